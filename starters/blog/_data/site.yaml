title: My blog
description: Notes on what I am making, reading and learning.

# The name in the footer and the feed. Without one, they show the title.
author: ""

# The language of the pages, and how dates are written.
language: en
date_format: "%-d %B %Y"

menu:
  - { title: Posts, url: / }
  - { title: Tags, url: /tags/ }
  - { title: About, url: /about/ }
