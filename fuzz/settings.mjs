// The data and the environment options that a generated template is rendered with.
import fc from "fast-check";

const text = fc.constantFrom("a", "", "Ann", "bob", "<x>&\"'", "a b,c", " pad\n", "Zoë 😀", "12", "one two\nthree <x>");
const integer = fc.integer({ min: -3, max: 12 });
// The data crosses JSON, where a whole float would become an int.
const fraction = fc.constantFrom(0.5, -1.25, 2.675, 1e-5, 1234.5678);
const scalar = fc.oneof(text, integer, fraction, fc.boolean(), fc.constant(null));
const record = (fields, requiredKeys) => fc.record(fields, { noNullPrototype: true, requiredKeys });
const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 4 });
const dict = record({ b: scalar, a: scalar, Z: scalar }, []);
const anything = fc.oneof(scalar, scalar, list(scalar), dict);
const branch = (children) => record({ name: text, children });

const user = record({
  name: text,
  age: integer,
  city: fc.constantFrom("Oslo", "oslo", "Rome"),
  admin: fc.boolean(),
  tags: list(text, 1),
  home: record({ zip: integer }),
});

export const contexts = record({
  a: anything,
  b: anything,
  x: scalar,
  s: text,
  t: text,
  n: integer,
  i: integer,
  f: fraction,
  ok: fc.boolean(),
  xs: list(integer),
  ws: list(text),
  d: dict,
  user,
  users: list(user, 1),
  tree: fc.array(branch(fc.array(branch(fc.constant([])), { maxLength: 2 })), { maxLength: 2 }),
});

const DELIMITERS = {
  blockStartString: "<%",
  blockEndString: "%>",
  variableStartString: "<%=",
  variableEndString: "=>",
  commentStartString: "<#",
  commentEndString: "#>",
};

/** Each group of options, with its chance in percent. */
const OPTIONS = [
  [45, { autoescape: true }],
  [25, { trimBlocks: true }],
  [25, { lstripBlocks: true }],
  [15, { keepTrailingNewline: true }],
  [5, { newlineSequence: "\r\n" }],
  [5, { lineStatementPrefix: "%", lineCommentPrefix: "##" }],
  [5, DELIMITERS],
  [8, { undefined: "chainable" }],
  [8, { undefined: "debug" }],
  [8, { undefined: "strict" }],
];

/** The groups of options for one case. They stay apart so that shrinking can drop each by itself. */
export function optionGroups(random) {
  return OPTIONS.filter(([chance]) => random.nextInt(0, 99) < chance).map(([, group]) => group);
}

/** A delimiter such as `{%` as the options spell it. */
export function spell(delimiter, options) {
  return options[Object.keys(DELIMITERS)[["{%", "%}", "{{", "}}", "{#", "#}"].indexOf(delimiter)]] ?? delimiter;
}
