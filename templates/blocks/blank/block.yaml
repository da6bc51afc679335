title: Blank
description: No frame around the pages; the home page links to them
group: layout
order: 32
when: has('web') || has('workspace')
into: "{{web_dir}}"
