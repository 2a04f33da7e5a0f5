/** @type {import("burin/site").SiteConfig} */
export default {
  // The address that you publish at. It can have a path, as in "https://example.com/docs/".
  baseUrl: "https://example.com/",

  // Searching the text of the pages needs Pagefind: npm install --save-dev pagefind
  // Until it is installed, the search box finds pages by their titles.
  search: "auto",

  content: true,
  src: ".",
  dest: "_site",
  render: ["sitemap.xml", "robots.txt"],
  environment: { trimBlocks: true, lstripBlocks: true },
};
