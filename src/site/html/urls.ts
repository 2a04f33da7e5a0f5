// The kinds of URL that a page can hold.

/** Whether a URL starts at the root of its host, as `/about/` does. */
export function isRootRelative(url: string): boolean {
  return url[0] === "/" && url[1] !== "/";
}

/** Whether a URL names a scheme or a host. */
export function isAbsolute(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** A URL's path, and the query and fragment after it. */
export function splitUrl(url: string): [path: string, rest: string] {
  const end = url.search(/[?#]/);
  return end < 0 ? [url, ""] : [url.slice(0, end), url.slice(end)];
}

/** The root-relative form of a URL that stands in the page at `pageUrl`. It keeps the spelling of its parts. */
export function fromRoot(url: string, pageUrl: string): string {
  if (url[0] === "/" || isAbsolute(url)) return url;
  const [path, rest] = splitUrl(url);
  if (path === "") return pageUrl + rest;
  const segments = pageUrl.split("/").slice(1, -1);
  const steps = path.split("/");
  for (const step of steps) {
    if (step === "..") segments.pop();
    else if (step !== ".") segments.push(step);
  }
  if (/^\.\.?$/.test(steps[steps.length - 1])) segments.push("");
  return `/${segments.join("/")}${rest}`;
}

/** The two parts of `baseUrl`. The origin is empty if only a path was given, and the path ends in `/`. */
export interface BaseUrl {
  readonly origin: string;
  readonly path: string;
}

const parsed = new Map<string, BaseUrl>();

export function parseBaseUrl(baseUrl = "/"): BaseUrl {
  if (!parsed.has(baseUrl)) {
    const { origin, pathname } = new URL(baseUrl, "http://localhost");
    parsed.set(baseUrl, { origin: baseUrl[0] === "/" ? "" : origin, path: pathname.replace(/\/*$/, "/") });
  }
  return parsed.get(baseUrl) as BaseUrl;
}

/** A path with its percent escapes decoded. One that has a stray `%` is taken as it is. */
export function decodePath(path: string): string {
  try {
    return path.includes("%") ? decodeURIComponent(path) : path;
  } catch {
    return path;
  }
}

/** The URL of an output from the root of the site. An index goes by its folder. */
export function urlOf(output: string): string {
  const path = output.replace(/(^|\/)index\.(?:html|HTML)$/, "$1");
  return `/${/^[\w./-]*$/.test(path) ? path : path.split("/").map(encodeURIComponent).join("/")}`;
}

/** The outputs that a host may send for a path from the root of the site, in the order in which it tries them. */
export function outputsAt(path: string): string[] {
  const name = decodePath(path).slice(1);
  const folder = name === "" || name.endsWith("/") ? name : `${name}/`;
  return [name, `${folder}index.html`, `${folder}index.HTML`, `${name}.html`];
}

/** A published URL from the root of the site, without the base path. One that leads elsewhere gives `undefined`. */
export function withinSite(url: string, { origin, path: base }: BaseUrl): string | undefined {
  const local = origin !== "" && url.startsWith(origin + base) ? url.slice(origin.length) : url;
  const isInside = isRootRelative(local) && `${splitUrl(local)[0]}/`.startsWith(base);
  return isInside ? `/${local.slice(base.length)}` : undefined;
}

/** Whether a URL names another host or scheme than the site's. */
export function leadsElsewhere(url: string, { origin }: BaseUrl): boolean {
  return isAbsolute(url) && (origin === "" || !url.startsWith(origin));
}
