// Each conversion numbers its footnotes and names its headings by itself, so that its result can be cached.
// When a page has several, the ids that an earlier one took are renamed in the later ones.

const FOOTNOTE_ID = /\sid="((?:[\w-]*-)?fn(?:ref)?-[^"]*|footnote-label)"/g;
const HEADING_ID = /<h[1-6] id="(?!footnote-label")([^"]*)"/g;
const ID_OR_LINK = /(\s(?:id="|aria-describedby="|href="#))([^"]*)/g;

function idsIn(html: string, pattern: RegExp): string[] {
  return Array.from(html.matchAll(pattern), (match) => match[1]);
}

/** Whether some HTML has footnotes. */
export function hasFootnotes(html: string): boolean {
  return html.includes("footnote-label");
}

/** The ids of footnotes and headings on one page. */
export class PageIds {
  /** Each id that is taken, with the last number that was added to it. */
  readonly #taken = new Map<string, number>();
  readonly #headingsByHtml = new Map<string, Map<string, string>>();

  /** The ids of the first conversion are looked for only once there is a second, which most pages lack. */
  #claimFirst: (() => void) | undefined;
  #count = 0;

  /** The HTML with ids that no earlier conversion has, and with its own links to them changed to match. */
  claim(html: string, headingIds: boolean): string {
    if (++this.#count === 1) {
      this.#claimFirst = () => this.#claim(html, headingIds);
      return html;
    }
    if (this.#count === 2) this.#claimFirst?.();
    return this.#claim(html, headingIds);
  }

  #claim(html: string, headingIds: boolean): string {
    const renamed = this.#rename(hasFootnotes(html) ? idsIn(html, FOOTNOTE_ID) : []);
    if (headingIds && html.includes(' id="')) {
      // A page may convert a text once for its table of contents and once to show it. Both need the same ids.
      const headings = this.#headingsByHtml.get(html) ?? this.#rename(idsIn(html, HEADING_ID));
      this.#headingsByHtml.set(html, headings);
      for (const [id, name] of headings) renamed.set(id, name).set(inUrl(id), inUrl(name));
    }
    if (renamed.size === 0) return html;
    return html.replace(ID_OR_LINK, (_, start: string, id: string) => start + (renamed.get(id) ?? id));
  }

  /** Takes the ids, and gives new names for those that were taken already. */
  #rename(ids: readonly string[]): Map<string, string> {
    const taken = this.#taken;
    const clashes = new Set(ids.filter((id) => taken.has(id)));
    for (const id of ids) if (!clashes.has(id)) taken.set(id, 0);
    const renamed = new Map<string, string>();
    for (const id of clashes) {
      let number = (taken.get(id) as number) + 1;
      while (taken.has(`${id}-${number}`)) number++;
      taken.set(id, number).set(`${id}-${number}`, 0);
      renamed.set(id, `${id}-${number}`);
    }
    return renamed;
  }
}

function inUrl(id: string): string {
  return id.replace(/[^\0-\x7f\p{Cs}]+/gu, encodeURI);
}
