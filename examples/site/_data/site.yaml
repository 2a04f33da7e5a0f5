title: Plate & Press
tagline: Notes on cutting, inking and printing copper
menu:
  - { label: Notes, url: /blog/ }
  - { label: Tags, url: /tags.html }
  - { label: About, url: /about/ }
