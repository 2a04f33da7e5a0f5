// The kinds of URL that a page can hold.

/** Whether a URL starts at the root of its host, as `/about/` does. */
export function isRootRelative(url: string): boolean {
  return url[0] === "/" && url[1] !== "/";
}

/** Whether a URL names a scheme or a host. */
export function isAbsolute(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** A URL's path, and the query and fragment after it. The `#` of an entity such as `&#39;` starts no fragment. */
export function splitUrl(url: string): [path: string, rest: string] {
  const end = url.search(/\?|(?<!&)#/);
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
export function parseBaseUrl(baseUrl = "/"): { origin: string; path: string } {
  const { origin, pathname } = new URL(baseUrl, "http://localhost");
  return { origin: baseUrl[0] === "/" ? "" : origin, path: pathname.replace(/\/*$/, "/") };
}
