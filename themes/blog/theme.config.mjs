// A blog: posts, tags, an archive and a feed.
const MOST_IN_MENU = 5;
const IN_POSTS = /(?:^|\/)(?:_?posts?|blog)\//;

/** A page that stands alone at the root of its language, as "About" does. */
const isAtRoot = (page) => /^[^/]+(?:\/_?index)?$/.test(page.translation_key ?? page.path.replace(/\.\w+$/, ""));
const isDated = (page) => page.date instanceof Date;
const isMissing = (page) => /\/404(?:\.html|\/)$/.test(page.url);
/** An index stands for its folder, unless it is a dated post with its files beside it. */
const isSection = ({ path, date, parent, children }) =>
  /(?:^|\/)(?:_?index|readme)\./i.test(path) && (!parent || path.includes("_index.") || (!date && children.length > 0));

/** The posts among the pages of a language, newest first. */
function postsIn(pages) {
  const own = pages.filter((page) => page.url && !page.from_theme && !isSection(page) && !isMissing(page));
  const hasFolder = own.some(({ path }) => IN_POSTS.test(path));
  // With no such folder, a root full of pages is the blog, even if they have no dates.
  const isFlat = !hasFolder && own.filter((page) => isAtRoot(page) && !isDated(page)).length > MOST_IN_MENU;
  const isPost = (page) =>
    IN_POSTS.test(page.path) || (isAtRoot(page) ? !hasFolder && (isFlat || isDated(page)) : isDated(page));
  const timeOf = (page) => (isDated(page) ? page.date.getTime() : -Number.MAX_VALUE);
  return own.filter(isPost).sort((a, b) => timeOf(b) - timeOf(a));
}

const known = new WeakMap();

/** Each page asks for this, so it is worked out once for a list of pages. */
function postSet(site, language) {
  const pages = site.variable("pages", language);
  if (!known.has(pages)) known.set(pages, new Set(postsIn(pages)));
  return known.get(pages);
}

/** What the menu holds when the site does not give one. */
function outline(site, language) {
  const posts = postSet(site, language);
  const isListed = (page) => page.url && !page.from_theme && !posts.has(page) && isAtRoot(page);
  const pages = site.variable("pages", language).filter((page) => isListed(page) && !isMissing(page));
  const links = pages
    .filter((page) => page.url !== (language ? `/${language}/` : "/"))
    .map(({ title, url }) => ({ title, url }));
  return { has_tags: site.variable("taxonomies", language).tags.length > 0, pages: links.slice(0, MOST_IN_MENU) };
}

export default {
  theme: "../base",
  feed: true,
  plugins: [
    {
      name: "the blog theme",
      filters: { posts: (_site, pages) => postsIn(pages) },
      variables: { blog_outline: outline },
      properties: { is_post: (site, page) => postSet(site).has(page) },
    },
  ],
};
