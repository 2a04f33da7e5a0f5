title: My project
description: How to install and use this project.
language: en

# Links at the end of the sidebar, each like { title: Source, url: "https://example.com/source" }.
links: []

# With this, each page links to its source. The page's path is added to the end.
# edit_url: https://example.com/my-project/edit/main/

# The sidebar follows the folders, unless you list the pages here. Pages that you leave out come last.
# sidebar:
#   - index.md
#   - title: First steps
#     children: [guide/writing.md, guide/publishing.md]
