// The lines that open a block of the writers' syntax, as MkDocs, VitePress, Docusaurus and kramdown spell them.

/** The parts of the writers' syntax that are in force for a text. */
export interface Extensions {
  readonly admonitions?: boolean | undefined;
  readonly tabs?: boolean | undefined;
  readonly math?: boolean | undefined;
  readonly definitionLists?: boolean | undefined;
  readonly markdownInHtml?: boolean | undefined;
  /** Whether lines that start with a colon are left to a plugin. */
  readonly leavesColons?: boolean | undefined;
}

/** What the first line of a container says. */
export interface Marker {
  readonly role: "admonition" | "details" | "tab" | "code-group" | "plain" | "definition";
  /** The kind of admonition, and any further classes. */
  readonly classes: readonly string[];
  /** In Markdown. Without one, an admonition shows its kind. */
  readonly title?: string | undefined;
  /** Whether details start open, or a tab starts chosen. */
  isOpen?: boolean;
  /** Whether a tab starts a new set, even right after another tab. */
  startsSet?: boolean;
  /** The marks that end it. Without them, its body is indented. */
  readonly closer?: string;
  /** Whether the line is ordinary text unless the container is closed. */
  readonly needsCloser?: boolean;
  /** Whether the line is ordinary text unless it has a body, as `??? Why is that` is. */
  readonly needsBody?: boolean;
}

const ADMONITION = /^(!!!|\?\?\?\+?) ?([\w-]+(?: +[\w-]+)*)?(?: *(?:"(.*)"|'(.*)'))?$/;
/** Further words are classes, unless they start with a capital, or are so many that they must be a sentence. */
const WITH_BARE_TITLE =
  /^(!!!|\?\?\?\+?) ?(?:([a-z][\w-]*) +(?=\p{Lu}|(?:\S+ +){3})|(?=\p{Lu}(?:\S* ){3}))([^"]*[^"'])$/u;
const TAB = /^===([+!]{0,2}) +"(.*)"$/;
const COLONS = /^(:{3,}) *([a-z][\w-]*)(?:\[(.*)\]| +([^{].*?))?(?: *\{(.*)\})?$/i;
const SLASHES = /^(\/{3,}) *([a-z][\w-]*)(?: *\| *(.*))?$/i;
const KINDS = new Set(
  "note tip important warning caution info danger abstract success question failure bug example quote".split(" "),
);

/** A container with an indented body. */
function indented(text: string, { admonitions, tabs }: Extensions): Marker | undefined {
  const tab = tabs && TAB.exec(text);
  if (tab) {
    return { role: "tab", classes: [], title: tab[2], isOpen: tab[1].includes("+"), startsSet: tab[1].includes("!") };
  }
  const line = text.replace(/(?<=^[!?+]+ ?)\w+/, (kind) => (KINDS.has(kind.toLowerCase()) ? kind.toLowerCase() : kind));
  const [, marks, words, double, single] = (admonitions && (WITH_BARE_TITLE.exec(line) ?? ADMONITION.exec(text))) || [];
  const title = double ?? single;
  if (words === undefined && (title === undefined || marks === "!!!")) return undefined;
  const classes = words?.toLowerCase().split(/ +/) ?? ["details"];
  const needsBody = !/["']$/.test(text) && (classes.length > 1 || !KINDS.has(classes[0]));
  return { role: marks === "!!!" ? "admonition" : "details", classes, title, isOpen: marks === "???+", needsBody };
}

/** A container between two lines of colons or slashes. */
function fenced(text: string, { admonitions, tabs }: Extensions): Marker | undefined {
  const [, closer, word, first, second, attributes = ""] = COLONS.exec(text) ?? SLASHES.exec(text) ?? [];
  if (!closer) return undefined;
  const name = word.toLowerCase();
  const title = first ?? second ?? /\btitle="([^"]*)"/.exec(attributes)?.[1];
  const hasSlashes = closer.startsWith("/");
  const marker = { classes: [name], title, closer, needsCloser: hasSlashes };
  if (name === "code-group" || (name === "tab" && title)) return tabs ? { ...marker, role: name } : undefined;
  if (!admonitions) return undefined;
  if (name === "details") return { ...marker, role: "details", isOpen: /\bopen\b/.test(attributes) };
  if (name === "html") return { ...marker, role: "plain", classes: title?.match(/(?<=\.)[\w-]+/g) ?? [], title: "" };
  if (KINDS.has(name) || (hasSlashes && !name.endsWith("caption"))) return { ...marker, role: "admonition" };
  return { ...marker, role: "plain", classes: [word], needsCloser: true };
}

/** The container that a line opens, if it opens one. The line has no white space around it. */
export function markerOf(text: string, extensions: Extensions): Marker | undefined {
  if (text.length > 1000) return undefined;
  if (/^(?:!!!|\?\?\?|===)/.test(text)) return indented(text, extensions);
  return /^(?::::|\/\/\/)/.test(text) ? fenced(text, extensions) : undefined;
}

/** Reads a setting from the indented lines under `/// details`. Says whether the line was one. */
export function readSetting(marker: Marker, text: string): boolean {
  const [, name, value] = /^ {4}(open|select|new|type|attrs): *(.*)$/.exec(text) ?? [];
  const isOn = /^true/i.test(value);
  if (name === "open" || name === "select") marker.isOpen = isOn;
  if (name === "new") marker.startsSet = isOn;
  if (name === "type" && /^[\w-]+$/.test(value)) Object.assign(marker, { classes: [value] });
  return name !== undefined;
}
