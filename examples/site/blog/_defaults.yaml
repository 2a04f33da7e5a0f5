layout: post
permalink: "/blog/{{ page.slug }}.html"
