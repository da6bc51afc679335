title: Sidebar
description: The menu at the side, which becomes a top bar on a narrow screen
group: layout
order: 31
when: has('web') || has('workspace')
into: "{{web_dir}}"
