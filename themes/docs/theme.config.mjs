// A manual: a sidebar, a table of contents on each page, and search.
export default { theme: "../base", navigation: true, search: "built-in", lastCommit: true };
