title: Top bar
description: The name and the menu in a bar above each page
group: layout
order: 30
default: true
when: has('web') || has('workspace')
into: "{{web_dir}}"
