// Small comforts. Every page can be read, and every link followed, without this script.
const root = document.documentElement;
const labels = document.querySelector("script[data-copy]").dataset;
const inText = (selector) => document.querySelectorAll(`.site-text :is(${selector})`);

function iconElement(name, className, icon, label) {
  const element = Object.assign(document.createElement(name), { className, ariaLabel: label, title: label });
  element.dataset.siteIcon = icon;
  return element;
}

/** A choice is kept only while it differs from the system's, so switching back follows the system again. */
function switchSchemes() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const preferred = () => (system.matches ? "dark" : "light");
  const button = document.querySelector(".site-scheme");
  const apply = (scheme) => {
    root.dataset.scheme = scheme;
    button?.setAttribute("aria-pressed", String(scheme === "dark"));
  };
  apply(root.dataset.scheme);
  system.addEventListener("change", () => apply(localStorage.getItem("burin:scheme") ?? preferred()));
  button?.addEventListener("click", () => {
    apply(root.dataset.scheme === "dark" ? "light" : "dark");
    if (root.dataset.scheme === preferred()) localStorage.removeItem("burin:scheme");
    else localStorage.setItem("burin:scheme", root.dataset.scheme);
  });
}

function linkHeadings() {
  for (const heading of inText("h2[id], h3[id], h4[id], h5[id], h6[id]")) {
    if (heading.matches(".sr-only, summary *, a *")) continue;
    const link = iconElement("a", "site-anchor", "link", labels.anchor);
    link.href = `#${encodeURIComponent(heading.id)}`;
    // Otherwise the link's label would be read out as a part of each heading.
    heading.ariaLabel ??= heading.textContent;
    heading.append(link);
  }
}

/** Copies by selecting, which also works on a page that is not served over HTTPS and leaves out a shell's prompts. */
function copy(block) {
  getSelection().selectAllChildren(block);
  const isCopied = document.execCommand("copy");
  if (isCopied) getSelection().removeAllRanges();
  return isCopied;
}

function addCopyButtons() {
  for (const block of inText("pre:not(.mermaid)")) {
    const frame = Object.assign(document.createElement("div"), { className: "site-code" });
    const button = iconElement("button", "site-button", "copy", labels.copy);
    const show = (icon, label) => {
      button.dataset.siteIcon = icon;
      button.title = button.ariaLabel = label;
    };
    button.type = "button";
    button.addEventListener("click", () => {
      if (!copy(block)) return;
      show("done", labels.copied);
      setTimeout(show, 1500, "copy", labels.copy);
    });
    block.replaceWith(frame);
    frame.append(block, button);
  }
}

/** Lets the keyboard reach, and so scroll, whatever is wider than the page. */
function reachWideBlocks() {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  for (const block of inText('pre, table, math[display="block"]')) observer.observe(block);
}

/** Choosing "Windows" or "pnpm" once chooses it in each set of tabs, on this page and on the next. */
function linkTabs() {
  const tabs = [...inText(".markdown-tab-label input")];
  const nameOf = (tab) => tab.parentElement.textContent.trim();
  const choose = (name) => {
    for (const tab of tabs) if (nameOf(tab) === name) tab.checked = true;
  };
  for (const tab of tabs) {
    tab.addEventListener("change", () => {
      const { top } = tab.getBoundingClientRect();
      choose(nameOf(tab));
      scrollBy(0, tab.getBoundingClientRect().top - top);
      sessionStorage.setItem("burin:tab", nameOf(tab));
    });
  }
  const revealTarget = () => {
    const target = document.querySelector(".markdown-tab :target");
    if (!target) return;
    target.closest(".markdown-tab").previousElementSibling.click();
    target.scrollIntoView();
  };
  addEventListener("hashchange", revealTarget);
  addEventListener("load", revealTarget);
  if (tabs.length > 0) choose(sessionStorage.getItem("burin:tab"));
}

/** Folds a list that lies over the page, once the reader has chosen from it or has left it. */
function foldWhenDone(menu) {
  for (const type of ["click", "focusin", "keydown"]) {
    document.addEventListener(type, ({ target, key }) => {
      const isChoice = type === "click" && target.closest("a");
      if (!menu.open || (menu.contains(target) && !isChoice && key !== "Escape")) return;
      if (key) menu.querySelector("summary").focus();
      menu.open = false;
    });
  }
}

switchSchemes();
linkHeadings();
for (const box of inText(".task-list-item input")) box.ariaLabel = box.parentElement.textContent;
addCopyButtons();
reachWideBlocks();
for (const menu of document.querySelectorAll(".site-languages, details.site-contents")) foldWhenDone(menu);
// This is last, since a browser that is set to store nothing throws when the storage is read.
linkTabs();
