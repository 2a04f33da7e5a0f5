title: Plate & Press
tagline: Notes on cutting, inking and printing copper
menu:
  - { label: Notes, path: blog/index.html }
  - { label: Tags, path: tags.html }
  - { label: About, path: about.html }
