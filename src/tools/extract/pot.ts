// Gathers the uses of messages into a `.pot` file, the blank catalog from which translators start.
import { type GetTextTranslation, po } from "gettext-parser";
import { isPercentFormat } from "../../extensions/i18n/catalog/placeholders.js";
import type { ExtractedMessage } from "../../extensions/i18n/extract.js";
import type { Warn } from "../../system/problems.js";

/** One use of a message. */
export interface Use extends ExtractedMessage {
  readonly file: string;
  readonly comments: readonly string[];
}

/**
 * The blanks are those that `msginit` and translators' editors fill in. They add `Plural-Forms` too, whose usual blank
 * `msgfmt --check` refuses. There is no date, so that the same templates give the same file.
 */
const HEADERS = {
  "Project-Id-Version": "PACKAGE VERSION",
  "PO-Revision-Date": "YEAR-MO-DA HO:MI+ZONE",
  "Last-Translator": "FULL NAME <EMAIL@ADDRESS>",
  "Language-Team": "LANGUAGE <LL@li.org>",
  Language: "",
  "MIME-Version": "1.0",
  "Content-Type": "text/plain; charset=UTF-8",
  "Content-Transfer-Encoding": "8bit",
};

const placeOf = ({ file, line }: Use): string => `${file}:${line}`;

/** Why a catalog cannot hold a message, if it cannot. */
function obstacle({ context = "", message, plural }: Use): string | undefined {
  if (message === "" || plural === "") return "it is empty";
  const text = context + message + (plural ?? "");
  return text.includes("\0") || text.includes("\x04") ? "it has a character that catalogs reserve" : undefined;
}

function entryOf(uses: readonly Use[], warn: Warn): GetTextTranslation {
  const [{ context, message }] = uses;
  const [first, ...others] = uses.filter((use) => use.plural !== undefined);
  for (const use of others.filter(({ plural }) => plural !== first.plural)) {
    warn(`${placeOf(use)}: ${JSON.stringify(message)} has another plural at ${placeOf(first)}, and that one is kept`);
  }
  const plural: string | undefined = first?.plural;
  const lines = (texts: string[]): string => [...new Set(texts)].join("\n");
  return {
    ...(context && { msgctxt: context }),
    msgid: message,
    ...(plural && { msgid_plural: plural }),
    msgstr: plural ? ["", ""] : [""],
    comments: {
      extracted: lines(uses.flatMap((use) => use.comments)),
      reference: lines(uses.map(placeOf)),
      flag: isPercentFormat([message, plural ?? ""]) ? "python-format" : "",
    },
  };
}

/** The text of a `.pot` file with one entry for each message, in the order of first use. */
export function writePot(uses: readonly Use[], warn: Warn): { text: string; messages: number } {
  const groups = new Map<string, Use[]>();
  for (const use of uses) {
    const reason = obstacle(use);
    const key = `${use.context ?? ""}\x04${use.message}`;
    if (reason) warn(`${placeOf(use)}: the message is left out, as ${reason}`);
    else if (!groups.get(key)?.push(use)) groups.set(key, [use]);
  }
  const entries = Array.from(groups.values(), (group) => entryOf(group, warn));
  const header = { msgid: "", msgstr: [""], comments: { flag: "fuzzy" } };
  // The writer takes the context and id from each entry. Numbers as keys keep the order.
  const translations = { "": { "": header, ...Object.fromEntries(entries.entries()) } };
  return {
    text: po.compile({ charset: "utf-8", headers: HEADERS, translations }).toString(),
    messages: entries.length,
  };
}

/** Whether a text is a file of `writePot` in which nobody has translated anything. */
export function isBlankCatalog(text: string): boolean {
  const headerOf = (catalog: string): string => catalog.replaceAll("\r", "").split("\n\n", 1)[0].trim();
  const isTranslated = /^msgstr(?:\[\d+\])? (?!""\s*$(?!\s*"))/m.test(text.replace(/^msgstr ""/m, ""));
  return !isTranslated && headerOf(text) === headerOf(writePot([], () => {}).text);
}
