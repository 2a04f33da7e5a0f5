/** @type {import("burin/site").SiteConfig} */
export default {
  // The address that you publish at. It can have a path, as in "https://example.com/blog/".
  baseUrl: "https://example.com/",

  content: true,
  src: ".",
  dest: "_site",
  render: ["feed.xml", "sitemap.xml", "robots.txt"],
  exclude: ["README.md"],
  environment: { trimBlocks: true, lstripBlocks: true },
};
