/** @type {import("burin/site").SiteConfig} */
export default {
  copy: ["assets/"],
  environment: { trimBlocks: true, lstripBlocks: true },
  filters: {
    reading_time: (words) => `${Math.max(1, Math.round(words / 200))} min read`,
  },
};
