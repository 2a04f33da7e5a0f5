/** @type {import("burin/site").SiteConfig} */
export default {
  src: ".",
  dest: "_site",
  copy: [/.*\.(css|ico|svg|png|jpe?g|gif|webp|avif|woff2?|pdf|txt)$/i, "assets/"],
  exclude: ["node_modules/"],
};
