/** @type {import("burin/site").SiteConfig} */
export default {
  theme: "docs",
  src: ".",
  dest: "_site",
  // Before you publish, add baseUrl: the address that the site will have. The sitemap needs it.
  site: {
    title: "My project",
    description: "How to install and use this project.",
  },
};
