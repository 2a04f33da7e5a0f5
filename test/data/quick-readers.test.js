// Each quick reader may pass a text on to its library, but what it does read must be what the library would give.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSimpleToml } from "../../src/data/simple-toml.js";
import { parseSimpleYaml } from "../../src/data/simple-yaml.js";
import { parseFullToml } from "../../src/data/toml.js";
import { fingerprint } from "../../src/data/values.js";
import { parseFullYaml } from "../../src/data/yaml.js";

const RUNS = Number(process.env.RUNS ?? 5000);

/** Texts of a few lines, each of a start and then words, with a mark among them now and then. */
function texts(starts, words, marks) {
  const piece = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...words) }, fc.constantFrom(...marks));
  const scalar = fc.oneof(
    { weight: 3, arbitrary: piece },
    fc.array(piece, { maxLength: 3 }).map((parts) => parts.join("")),
  );
  const list = fc.array(scalar, { maxLength: 3 }).map((items) => `[${items.join(", ")}]`);
  const line = fc.tuple(fc.constantFrom(...starts), fc.oneof({ weight: 3, arbitrary: scalar }, list));
  return fc
    .array(line, { minLength: 1, maxLength: 4 })
    .map((lines) => `${lines.map((parts) => parts.join("")).join("\n")}\n`);
}

const YAML = texts(
  [
    "a: ",
    "b: ",
    "c-d: ",
    "e:\n  ",
    "f:\n- ",
    "g: >\n  ",
    "h: |-\n  ",
    "  i: ",
    "- j: ",
    "null: ",
    "- ",
    "  - ",
    "# ",
    "  ",
    "\n  ",
    "   ",
    "",
  ],
  [
    "a",
    "é b",
    "12",
    "007",
    "1.10",
    "-1",
    "True",
    "~",
    "2024-01-02",
    "2024-13-01",
    "/x",
    "a:b",
    '"q\\n"',
    "'q''r'",
    "",
    "{}",
  ],
  [
    '"',
    "'",
    ": ",
    " #",
    "#",
    ",",
    "[",
    "]",
    "{",
    "- ",
    "-",
    "*",
    "&",
    "|",
    ">",
    " ",
    ":",
    "\\",
    "\u00a0",
    "?",
    "\n",
    "---",
    "...",
  ],
);
const TOML = texts(
  ["a = ", "b=", " c-d = ", "e = ", "[t]\nf = ", "[a]\na = ", "1 = ", "# ", ""],
  [
    '"q\\n"',
    "'q\\'",
    "12",
    "true",
    "2024-01-02",
    "2024-02-30",
    "2024-01-02T03:04:05+01:00",
    '"""\na "b"\\\n c"""',
    "'''a'b'''",
  ],
  ['"', "'", '"""', " #", ",", "[", "]", " ", "\n", "\\", "0", "1.5", "\u00a0", "Z"],
);

test.each([
  ["YAML", YAML, parseSimpleYaml, parseFullYaml],
  ["TOML", TOML, parseSimpleToml, parseFullToml],
])("the quick reader of %s agrees with the library", (_, sources, quick, full) => {
  let taken = 0;
  const agrees = (source) => {
    const value = quick(source);
    if (value === undefined) return;
    taken++;
    expect(fingerprint(value)).toBe(fingerprint(full({ name: "a", source })));
  };
  fc.assert(fc.property(sources, agrees), { seed: 5, numRuns: RUNS });
  expect(taken).toBeGreaterThan(RUNS / 10);
});

test("the quick readers take what real posts have", () => {
  const yaml = `title: "A \\"b\\"" # note\ndescription: >-\n  One\n  two\nsummary: Three\n  four\nauthors:\n- name: Ann
  url: https://a.b/\nparams:\n  tags: [a, 'b, c']\naliases: [\n  /x,\n]\n`;
  expect(parseSimpleYaml(yaml)).toEqual({
    title: 'A "b"',
    description: "One two",
    summary: "Three four",
    authors: [{ name: "Ann", url: "https://a.b/" }],
    params: { tags: ["a", "b, c"] },
    aliases: ["/x"],
  });
  const toml = 'tags = [\n  "a",\n]\n\n[extra] # note\nnote = """\nb \\\n  c"""\n';
  expect(parseSimpleToml(toml)).toEqual({ tags: ["a"], extra: { note: "b c" } });
});
