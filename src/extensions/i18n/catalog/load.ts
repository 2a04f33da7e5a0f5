// Makes the translations of the `i18n` extension from a catalog file.
import { checkOptions, FUNCTION, TEXT } from "../../../support/options.js";
import type { Translations } from "../gettext.js";
import { charsetOf, decode } from "./charset.js";
import { catalogError, describeFault, type Entry, type Fault } from "./entry.js";
import { isMo, readMo } from "./mo.js";
import { placeholderFault } from "./placeholders.js";
import { type PluralRule, pluralRule } from "./plural-forms.js";
import { readPo } from "./po.js";

/** The options of {@link loadCatalog}. */
export interface CatalogOptions {
  /** The name of the file, for messages. */
  name?: string;
  /** Gets a message for each faulty translation, which is then left out. Without it, such a translation is an error. */
  onWarning?: (message: string) => void;
}

type Content = string | Uint8Array | ArrayBuffer;

function read(content: Content, name: string | undefined): { entries: Entry[]; faults: Fault[] } {
  if (typeof content === "string") return readPo(content, name, (escaped) => decode(escaped, "utf-8", name));
  if (!ArrayBuffer.isView(content) && !(content instanceof ArrayBuffer)) {
    throw new TypeError("loadCatalog() takes the text of a .po file, or the bytes of a .po or .mo file");
  }
  const bytes = ArrayBuffer.isView(content)
    ? Buffer.from(content.buffer, content.byteOffset, content.byteLength)
    : Buffer.from(content);
  if (isMo(bytes)) return { entries: readMo(bytes, name), faults: [] };
  const charset = charsetOf(bytes);
  return readPo(decode(bytes, charset, name), name, (escaped) => decode(escaped, charset, name));
}

function ruleOf(entries: readonly Entry[], name: string | undefined): PluralRule {
  const header = entries.find(({ context, message }) => context === "" && message === "")?.forms[0];
  try {
    return pluralRule(/^\s*Plural-Forms\s*:(.*)/im.exec(header?.text ?? "")?.[1].trim());
  } catch (error) {
    const reason = `The Plural-Forms of the header cannot be used: ${(error as Error).message}`;
    throw catalogError([{ reason, line: header?.line }], name);
  }
}

function faultsOf(entry: Entry, rule: PluralRule): Fault[] {
  const { message, plural, forms } = entry;
  const subject = `The translation of ${JSON.stringify(message.length > 60 ? `${message.slice(0, 60)}…` : message)}`;
  // Forms past the last are never chosen, and some translation services write one for fractions.
  if (plural !== undefined && forms.length < rule.size) {
    const reason = `${subject} has ${forms.length} of the ${rule.size} forms that Plural-Forms asks for`;
    return [{ reason, line: forms[0].line }];
  }
  return forms.slice(0, rule.size).flatMap(({ text, line }, index) => {
    const fault = text && placeholderFault(entry, text, plural !== undefined && rule.isForFew(index));
    return fault ? [{ reason: `${subject} ${fault}`, line }] : [];
  });
}

/**
 * Reads a gettext catalog: the text of a `.po` file, or the bytes of a `.po` or `.mo` file. Give the result to `i18n()`
 * or to a render as `translations`. Fuzzy and empty entries are skipped. Throws a `TemplateError` with the line of
 * each translation whose placeholders do not match its message.
 */
export function loadCatalog(content: Content, options: CatalogOptions = {}): Required<Translations> {
  checkOptions(options, { name: TEXT, onWarning: FUNCTION });
  const { name, onWarning } = options;
  const { entries, faults } = read(content, name);
  const rule = ruleOf(entries, name);
  const keyOf = (context: string, message: string): string => `${context}\x04${message}`;
  const usable = new Map<string, Entry>();
  for (const entry of entries) {
    if (entry.message === "" || entry.flags.includes("fuzzy") || entry.forms.every(({ text }) => text === "")) continue;
    const found = faultsOf(entry, rule);
    faults.push(...found);
    if (found.length === 0) usable.set(keyOf(entry.context, entry.message), entry);
  }
  faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (faults.length > 0 && !onWarning) throw catalogError(faults, name);
  for (const fault of faults) onWarning?.(describeFault(fault, name));

  const find = (context: string, message: string, count: number): string | undefined => {
    const entry = usable.get(keyOf(context, message));
    if (entry?.plural === undefined) return count === 1 ? entry?.forms[0].text : undefined;
    return entry.forms[rule.formFor(count)]?.text || undefined;
  };
  return {
    gettext: (message) => find("", message, 1),
    ngettext: (singular, _plural, count) => find("", singular, count),
    pgettext: (context, message) => find(context, message, 1),
    npgettext: (context, singular, _plural, count) => find(context, singular, count),
  };
}
