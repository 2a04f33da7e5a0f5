# The name and the sidebar of the site that manual.mjs builds.
title: Burin
description: Jinja2 for JavaScript, with Markdown and a static site builder.

sidebar:
  - { title: Overview, page: README.md }
  - playground/index.html
  - title: Sites
    children:
      [
        docs/tutorial.md,
        docs/content.md,
        docs/site.md,
        docs/themes.md,
        docs/plugins.md,
        docs/pictures-and-assets.md,
        docs/data.md,
      ]
  - title: Templates
    children: [docs/language.md, docs/builtins.md, docs/markdown.md, docs/extensions.md, docs/translations.md]
  - title: Programs
    children: [docs/api.md, docs/frameworks.md, docs/chat.md, docs/security.md]
  - title: Tools
    children: [docs/cli.md, docs/configuration-files.md, docs/checking.md]
  - title: Moving to Burin
    children: [docs/differences.md, docs/from-nunjucks.md, docs/from-other-builders.md]
  - title: The project
    children: [docs/performance.md, docs/architecture.md, CHANGELOG.md]
  - "..."
