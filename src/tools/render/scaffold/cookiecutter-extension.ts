// The filters, functions and tag that Cookiecutter gives every template.
import { randomInt, randomUUID } from "node:crypto";
import { dumpJson } from "../../../builtins/json.js";
import type { Extension } from "../../../environment/extension.js";
import { TemplateRuntimeError } from "../../../errors/errors.js";
import { slugify } from "../../../extensions/extras/text.js";
import type { TagHandler } from "../../../parser/tag.js";
import { strftime } from "../../../runtime/operators/strftime.js";
import type { RenderContext } from "../../../runtime/state/public-types.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

/** `{% now "utc", "%Y" %}`. The format may be left out. */
const nowTag: TagHandler = (parser) => {
  const zone = parser.expression();
  if (zone.type === "Arithmetic") parser.fail('The "now" tag cannot add or subtract a time', { at: zone });
  const format = parser.accept(",") ? parser.expression() : parser.build.literal("%Y-%m-%d");
  return parser.build.output(parser.build.call("cookiecutter.now", [zone, format]));
};

function now(zone: string, format: string): string {
  return strftime(new Date(), format, zone === "local" ? new Intl.DateTimeFormat().resolvedOptions().timeZone : zone);
}

/** Unlike Burin's own filter of this name, it takes a dot or an underscore as the end of a word. */
function slugifyWords(context: RenderContext, value: unknown, separator: unknown = "-", ...others: unknown[]): string {
  if (others.length > 0) throw new TemplateRuntimeError("slugify takes only a separator");
  const words = context
    .str(value)
    .replace(/(?<=\d),(?=\d)/g, "")
    .replace(/[^\p{L}\p{M}\p{N}]/gu, " ");
  return slugify(context, words).replaceAll("-", () => context.str(separator));
}

function randomText(context: RenderContext, length: number, punctuation = false): string {
  const chars = punctuation ? LETTERS + PUNCTUATION : LETTERS;
  context.reserve(length);
  return Array.from({ length }, () => chars[randomInt(chars.length)]).join("");
}

export function cookiecutterExtension(): Extension {
  const jsonify = (value: unknown, indent: unknown = 4): string =>
    dumpJson(value, { indent, sortKeys: true, ensureAscii: true });
  return {
    name: "cookiecutter",
    tags: { now: nowTag },
    helpers: { "cookiecutter.now": now },
    filters: {
      jsonify: { run: jsonify, params: ["indent"], raw: true },
      slugify: { run: slugifyWords, params: ["separator"], context: true, raw: true },
    },
    functions: {
      random_ascii_string: { run: randomText, params: ["length", "punctuation"], context: true },
      uuid4: () => randomUUID(),
    },
  };
}
