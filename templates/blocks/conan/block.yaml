title: Conan
description: A Conan 2 recipe, to fetch dependencies and to package the project
group: features
order: 54
when: has('cpp')
licenses: [{ name: conan, license: MIT }]
fills:
  readme_commands: "- `conan create . -s compiler.cppstd=20`: builds, tests and packages it with Conan"
