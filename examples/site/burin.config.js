/** @type {import("burin/site").SiteConfig} */
export default {
  content: true,
  environment: { trimBlocks: true, lstripBlocks: true },
  filters: {
    reading_time: (words) => `${Math.max(1, Math.round(words / 200))} min read`,
  },
  pure: ["reading_time"],
};
