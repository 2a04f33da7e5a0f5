layout: page

# Pages are templates, so they can print {{ site.title }}. To take all their text as it is written:
# jinja: false
