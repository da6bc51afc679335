title: API tests
description: Gives the API's tests an environment of their own
order: 70
when: has('server') && has('vitest')
into: "{{api_dir}}"
