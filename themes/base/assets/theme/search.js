// The search dialog. It asks the built-in search, or Pagefind where the site was built with that.
const dialog = document.querySelector(".site-search");
const [input, status, list] = ["input", "[role=status]", "[role=listbox]"].map((part) => dialog.querySelector(part));
const settings = dialog.dataset;

/** A worker, with a promise that is rejected when it fails. That ends every query which is still waiting for it. */
function startWorker() {
  const worker = new Worker(settings.worker, { type: "module" });
  const failure = new Promise((_, reject) => {
    worker.onerror = worker.onmessage = reject;
  });
  return { worker, failure };
}

let running;

/** After a failure the worker is dropped, so that the next query tries the network again. */
async function builtIn(query) {
  running ??= startWorker();
  const { worker, failure } = running;
  const { port1, port2 } = new MessageChannel();
  const answer = new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
  worker.postMessage({ query, library: settings.library, index: settings.index }, [port2]);
  try {
    return await Promise.race([answer, failure]);
  } catch (error) {
    worker.terminate();
    if (running?.worker === worker) running = undefined;
    throw error;
  }
}

async function pagefind(query) {
  const { results } = await (await import(settings.pagefind)).search(query);
  const pages = await Promise.all(results.slice(0, 20).map((result) => result.data()));
  const textOf = (html) => new DOMParser().parseFromString(`<pre>${html}`, "text/html").body.textContent;
  const weightOf = ({ title, locations }) =>
    locations.length + (title.toLowerCase().includes(query.toLowerCase()) ? 1e6 : 0);
  const resultOf = (page) => {
    const [{ url, title, excerpt } = { ...page, ...page.meta }] = page.sub_results.toSorted(
      (a, b) => weightOf(b) - weightOf(a),
    );
    const within = title === page.meta.title ? "" : page.meta.title;
    return { url, page: within, heading: [title], excerpt: excerpt.split(/<\/?mark>/).map(textOf) };
  };
  return { results: pages.map(resultOf) };
}

const find = settings.pagefind ? pagefind : builtIn;

/** An element with pieces of text, of which every second one is marked. */
function element(name, pieces) {
  const made = document.createElement(name);
  made.append(...pieces.map((piece, place) => (place % 2 ? element("mark", [piece]) : piece)));
  return made;
}

function optionFor({ url, page, heading, excerpt }, place) {
  const link = Object.assign(document.createElement("a"), { href: url, id: `burin:result-${place}`, tabIndex: -1 });
  link.role = "option";
  link.append(element("strong", heading), element("small", [page]), element("span", excerpt));
  return link;
}

const selected = () => list.querySelector("[aria-selected=true]");

function select(option) {
  selected()?.removeAttribute("aria-selected");
  option?.setAttribute("aria-selected", "true");
  input.setAttribute("aria-activedescendant", option?.id ?? "");
}

function show(results, message) {
  list.replaceChildren(...results.map(optionFor));
  list.hidden = results.length === 0;
  list.scrollTop = 0;
  input.ariaExpanded = String(!list.hidden);
  status.textContent = message;
  select(list.firstElementChild);
}

/** The search for what the box holds now. It gives true once its results are shown. */
let latest;

async function search() {
  const query = input.value.trim();
  const isCurrent = () => query === input.value.trim();
  if (!query) return show([], "");
  if (list.hidden) status.textContent = settings.searching;
  try {
    const { results, isApproximate } = await find(query);
    if (!isCurrent()) return false;
    const summary = isApproximate ? settings.approximate : `${settings.found} ${results.length}`;
    show(results, results.length > 0 ? summary : settings.none);
    return true;
  } catch {
    if (isCurrent()) show([], settings.failed);
    return false;
  }
}

/** Starts the loading. A failure is shown when there is a query. */
function prepare() {
  find("").catch(() => {});
}

function open() {
  if (!dialog.open) dialog.showModal();
  input.select();
  prepare();
}

input.addEventListener("input", () => {
  latest = search();
});

input.addEventListener("keydown", async (event) => {
  if (event.isComposing) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    const options = [...list.children];
    select(options.at((options.indexOf(selected()) + step) % options.length));
    selected()?.scrollIntoView({ block: "nearest", container: "nearest" });
  } else if (event.key === "Enter") {
    event.preventDefault();
    if (list.hidden) latest = search();
    if ((await latest) && dialog.open) selected()?.click();
  } else if (event.key === "Escape") {
    // Otherwise the first press would only empty the box.
    event.preventDefault();
    dialog.close();
  }
});

list.addEventListener("pointermove", ({ target }) => select(target.closest("a") ?? selected()));

dialog.addEventListener("click", ({ target, ctrlKey, metaKey }) => {
  if (target === dialog || (target.closest("a, button") && !ctrlKey && !metaKey)) dialog.close();
});

const button = document.querySelector(".site-search-button");
button?.addEventListener("pointerenter", prepare, { once: true });
button?.addEventListener("click", open);

document.addEventListener("keydown", (event) => {
  const [target] = event.composedPath();
  const isTyping =
    target.isContentEditable || target.matches?.("textarea, select, input:not([type=radio], [type=checkbox])");
  if (event.ctrlKey || event.metaKey ? event.key !== "k" : event.key !== "/" || isTyping) return;
  event.preventDefault();
  open();
});
