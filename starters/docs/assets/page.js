// Small comforts. Every page can be read, and every link followed, without this script.

/** Scrolls a list, and not the page, until one of its links can be seen. */
function reveal(link, list) {
  const top = link.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (top < 0 || top > list.clientHeight - link.offsetHeight) list.scrollTop += top - list.clientHeight / 2;
}

function revealCurrentPage() {
  const sidebar = document.querySelector(".sidebar");
  const current = sidebar.querySelector("[aria-current]");
  if (!current) return;
  reveal(current, sidebar);
  sidebar.addEventListener("toggle", () => reveal(current, sidebar));
}

/** Marks the section that is being read in the table of contents. */
function followHeadings() {
  const contents = document.querySelector(".contents.beside");
  if (!contents) return;
  const links = [...contents.querySelectorAll("a")];
  const headingOf = (link) => document.getElementById(link.getAttribute("href").slice(1));
  let current;
  const update = () => {
    const reached = links.findLast((link) => headingOf(link)?.getBoundingClientRect().top < 120);
    if (reached === current) return;
    current?.removeAttribute("aria-current");
    current = reached;
    current?.setAttribute("aria-current", "location");
    if (current) reveal(current, contents);
  };
  addEventListener("scroll", update, { passive: true });
  update();
}

function addCopyButtons() {
  if (!navigator.clipboard) return;
  for (const block of document.querySelectorAll("article pre")) {
    const frame = Object.assign(document.createElement("div"), { className: "code" });
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
    button.setAttribute("aria-live", "polite");
    button.addEventListener("click", async () => {
      await navigator.clipboard.writeText(block.textContent.trimEnd());
      button.textContent = "Copied";
      setTimeout(() => {
        button.textContent = "Copy";
      }, 1500);
    });
    block.replaceWith(frame);
    frame.append(block, button);
  }
}

revealCurrentPage();
followHeadings();
addCopyButtons();
