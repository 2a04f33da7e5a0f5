// The script that the server adds to each page. It reloads the page, or only its styles, and shows the site's errors.

/** What a page needs to know of the site. */
export interface Status {
  /** Changes with each batch of changes. */
  readonly state: number;
  /** The path of `baseUrl`. */
  readonly base: string;
  readonly errors: readonly string[];
}

/** The header that gives a page's shape, which is a digest of all but its links to style sheets. */
export const SHAPE_HEADER = "x-burin-shape";

/** It is ASCII, whatever the page's encoding. Hidden tabs hang up, since a browser opens only six connections to a host. */
export function clientScript(streamPath: string, { state, base }: Omit<Status, "errors">, shape: string): string {
  const given = JSON.stringify({ streamPath, state, base, shape });
  return String.raw`(() => {
  const page = ${given.replace(/[^ -;=-~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)};
  let source, overlay;

  const make = (parent, name, style, text) => {
    const element = parent.appendChild(document.createElement(name));
    element.style.cssText = "all:revert;box-sizing:border-box;" + style;
    element.textContent = text ?? "";
    return element;
  };
  const show = (errors) => {
    overlay?.remove();
    if (errors.length === 0) return;
    overlay = make(document.documentElement, "dialog", "width:min(60rem,100vw - 2rem);max-width:none;padding:1rem 1.5rem;" +
      "border:0;border-top:6px solid #e5533d;border-radius:6px;background:#1c1b1f;color:#f4f2ee;font:16px/1.5 system-ui;direction:ltr");
    overlay.setAttribute("aria-label", "Errors of the site");
    make(overlay, "button", "float:right;font:inherit", "Close").onclick = () => overlay.remove();
    make(overlay, "h2", "margin:0;font-size:1.2rem", "The site could not be built");
    for (const error of errors) make(overlay, "pre", "white-space:pre-wrap;overflow-wrap:anywhere;font:14px/1.5 ui-monospace,monospace", error);
    overlay.showModal();
  };

  const restyle = async () => {
    const response = await fetch(location.href);
    const links = (root) => [...root.querySelectorAll("link[rel~=stylesheet][href]")];
    const fresh = links(new DOMParser().parseFromString(await response.text(), "text/html"));
    const old = links(document).filter((link) => !link.isOutdated);
    if (response.headers.get("${SHAPE_HEADER}") !== page.shape || fresh.length !== old.length) return location.reload();
    for (const [place, link] of old.entries()) {
      const url = new URL(fresh[place].getAttribute("href"), document.baseURI);
      if (url.origin !== location.origin) continue;
      url.searchParams.set("reloaded", Date.now());
      const next = Object.assign(link.cloneNode(), { href: url });
      next.onload = next.onerror = () => link.remove();
      link.isOutdated = true;
      link.after(next);
    }
  };

  const listen = () => {
    source?.close();
    if (document.hidden) return;
    source = new EventSource(location.origin + page.streamPath + "?since=" + page.state);
    source.addEventListener("status", ({ data }) => {
      const { state, base, errors } = JSON.parse(data);
      page.state = state;
      if (base === page.base) return show(errors);
      source.close();
      location.replace(base + location.pathname.slice(page.base.length) + location.search + location.hash);
    });
    source.addEventListener("change", ({ data }) => {
      const others = JSON.parse(data).map(({ path }) => path).filter((path) => !/\.html$/i.test(path));
      if (others.length > 0 && others.every((path) => /\.(s?css|sass)$/i.test(path))) restyle().catch(() => location.reload());
      else location.reload();
    });
  };
  document.addEventListener("visibilitychange", listen);
  listen();
})();`;
}
