// The sidebar and the table of contents.
const sidebar = document.querySelector(".site-sidebar");

/** Scrolls a list, and not the page, until one of its links can be seen. */
function reveal(link, list) {
  const top = link.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (top < 0 || top > list.clientHeight - link.offsetHeight) list.scrollTop += top - list.clientHeight / 2;
}

/** While the sidebar covers the page, the focus stays in it. */
function holdFocusInMenu() {
  const covered = document.querySelectorAll(".site-skip, .site-top, .site-page");
  sidebar.addEventListener("beforetoggle", ({ newState }) => {
    for (const part of covered) part.inert = newState === "open";
  });
  sidebar.addEventListener("toggle", ({ newState }) => {
    const current = sidebar.querySelector("[aria-current]") ?? sidebar.querySelector("a");
    (newState === "open" ? current : document.querySelector(".site-open-menu"))?.focus();
  });
  matchMedia("(width < 60rem)").addEventListener("change", () => sidebar.togglePopover(false));
}

/** Marks the section that is being read in the table of contents. */
function followHeadings(contents) {
  const links = [...contents.querySelectorAll("a")];
  const headings = links.map((link) => document.getElementById(decodeURIComponent(link.hash.slice(1))));
  let current;
  const update = () => {
    // The last sections of a page may be too short ever to reach the top.
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const isAbove = (heading, line) => heading?.offsetParent && heading.getBoundingClientRect().top < line;
    const target = headings.findIndex((heading) => heading?.matches(":target") && !isAbove(heading, 0));
    const last = headings.findLastIndex((heading) => isAbove(heading, isAtEnd ? innerHeight : 130));
    const reached = links[isAtEnd && target >= 0 ? target : last];
    if (reached === current) return;
    current?.removeAttribute("aria-current");
    current = reached;
    current?.setAttribute("aria-current", "location");
    contents.querySelector("summary span")?.replaceChildren(current?.textContent ?? "");
    if (current) reveal(current, contents);
  };
  for (const type of ["scroll", "hashchange"]) addEventListener(type, update, { passive: true });
  update();
}

for (const contents of document.querySelectorAll(".site-contents")) followHeadings(contents);
holdFocusInMenu();
