/** @type {import("burin/site").SiteConfig} */
export default {
  theme: "blog",
  src: ".",
  dest: "_site",
  // Before you publish, add baseUrl: the address that the blog will have. The feed and the sitemap need it.
  site: {
    title: "My blog",
    description: "Notes on what I am making, reading and learning.",
  },
};
