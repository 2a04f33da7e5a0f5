// The search box. It asks Pagefind's index, or looks through the sidebar's titles if the site was built without one.
const RESULTS_AT_ONCE = 6;

const box = document.querySelector(".search");
const [input, status, list, more] = ["input", "[role=status]", "ul", "button"].map((part) => box.querySelector(part));

let index;
/** The results that are not shown yet. Each is a function, as Pagefind fetches a result when it is asked for. */
let waiting = [];

function loadIndex() {
  index ??= import(box.dataset.index).catch(() => null);
  return index;
}

async function searchText(pagefind, query) {
  const { results } = await pagefind.search(query);
  return results.map((result) => async () => {
    const page = await result.data();
    // Lead to the section that has the most matches.
    const [section = page] = page.sub_results.toSorted((a, b) => b.locations.length - a.locations.length);
    const titles = new Set([page.meta.title, section.title].filter(Boolean));
    return { url: section.url, title: [...titles].join(" › "), excerpt: section.excerpt };
  });
}

function searchTitles(query) {
  const words = query.toLowerCase().split(/\s+/);
  return [...document.querySelectorAll(".sidebar a")]
    .filter((link) => words.every((word) => link.textContent.toLowerCase().includes(word)))
    .map((link) => () => ({ url: link.href, title: link.textContent, excerpt: "" }));
}

function itemFor({ url, title, excerpt }) {
  const item = document.createElement("li");
  const link = item.appendChild(document.createElement("a"));
  link.href = url;
  link.appendChild(document.createElement("strong")).textContent = title;
  // Pagefind escapes the excerpt, and marks the words that match.
  link.appendChild(document.createElement("span")).innerHTML = excerpt;
  return item;
}

async function takeItems(results) {
  const found = await Promise.all(results.splice(0, RESULTS_AT_ONCE).map((load) => load()));
  return found.map(itemFor);
}

async function search() {
  const query = input.value.trim();
  const pagefind = await loadIndex();
  const results = !query ? [] : pagefind ? await searchText(pagefind, query) : searchTitles(query);
  const summary = results.length > 0 ? `${box.dataset.found} ${results.length}.` : box.dataset.none;
  const items = await takeItems(results);
  if (query !== input.value.trim()) return;
  waiting = results;
  status.textContent = query && (pagefind ? summary : `${summary} ${box.dataset.titlesOnly}`);
  list.replaceChildren(...items);
  more.hidden = waiting.length === 0;
}

function clear() {
  input.value = "";
  search();
}

box.hidden = false;
input.addEventListener("focus", loadIndex);
input.addEventListener("input", search);
list.addEventListener("click", clear);

more.addEventListener("click", async () => {
  const results = waiting;
  const items = await takeItems(results);
  if (results !== waiting) return;
  list.append(...items);
  items[0]?.firstChild.focus();
  more.hidden = waiting.length === 0;
});

box.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  const stops = [input, ...list.querySelectorAll("a"), more];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === "Enter" && event.target === input) {
    list.querySelector("a")?.click();
  } else if (event.key === "Escape") {
    input.focus();
    clear();
  }
});

document.addEventListener("keydown", (event) => {
  const isTyping = event.target.isContentEditable || event.target.matches("input, textarea, select");
  if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  input.focus();
});
