// The notation of the grammar. Alternatives are separated by a line break or by " ¦ ", and the first is the simplest.
//
//   $name        a hole for the rule `name`
//   $name@scope  the same, inside one of the scopes of statements.mjs
//   3× ...       three times as likely
//   ?flag ...    only where the flag is set; `?once` is at most once in a file
//   ∅ ↵ ␣ ⇥      nothing, a line break, a space, a tab

const SYMBOLS = { "∅": "", "↵": "\n", "␣": " ", "⇥": "\t", "␍": "\r" };

function alternative(line) {
  const [, weight = 1, guards, source] = /^(?:(\d+)× )?((?:\?\w+ )*)(.*)$/su.exec(line);
  const text = source.replace(/[∅↵␣⇥␍]/g, (symbol) => SYMBOLS[symbol]);
  return { weight: Number(weight), needs: guards.match(/\w+/g) ?? [], text };
}

/** Reads a tagged template as a list of alternatives. Backslashes are kept for Jinja to read. */
export function oneOf(strings) {
  const lines = strings.raw[0].split(/\n| ¦ /).map((line) => line.trim());
  return lines.filter(Boolean).map(alternative);
}
