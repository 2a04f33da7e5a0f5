import { describe, expect, test } from "vitest";
import { Environment, extras, LimitError, UndefinedError } from "../../src/index.js";

const data = { when: new Date("2024-03-05T23:30:00Z"), html: "<b>\n&" };
const render = (expression, options, values = data) =>
  new Environment({ output: "text", extensions: [extras()], ...options }).renderString(`{{ ${expression} }}`, values);

test.each([
  [String.raw`"a\r\nb\rc<"|nl2br`, "a<br>\nb<br>\nc<"],
  ["none|nl2br ~ missing|linebreaks ~ 2.0|nl2br", "2.0"],
  [String.raw`"\na\r\nb\n \n\nc\n"|linebreaks`, "<p>a<br>b</p>\n\n<p>c</p>"],
  ["when|date", "2024-03-05"],
  ["when|date('%-d %b %H:%M %Z', 'Europe/Berlin')", "6 Mar 00:30 CET"],
  ["when|date('%H:%M %z', zone='-03:30')", "20:00 -0330"],
  ["'2024-07-01T12:00:00Z'|date('%H %Z %:z', 'America/New_York')", "08 EDT -04:00"],
  ["'2024-03-05T10:00+02:00'|date('%H:%M %z')", "10:00 +0200"],
  ["'2024-03-05 10:00:00.25'|date('%H %f')", "10 250000"],
  ["'2024-03-05'|date('%d', 'America/Los_Angeles')", "05"],
  ["1709681400|date('%F %R') ~ 1709681400000|date(' %F') ~ 0|date(' %Y')", "2024-03-05 23:30 2024-03-05 1970"],
  ["(7200 / 2)|date('%R', missing) ~ (1,)|pluralize ~ range(2)|pluralize", "01:00s"],
  ["none|date ~ missing|date ~ ''|timesince", ""],
  ["'2023-01-31'|timesince(when)", "1 year, 1 month"],
  ["'2024-02-20'|timesince(when, 3)", "2 weeks, 23 hours"],
  ["'2024-01-31'|timesince('2024-03-01', units=6)", "1 month, 1 day"],
  ["'2024-03-05T23:28:30Z'|timesince(now=when)", "1 minute"],
  ["'2030-01-01'|timesince(when)", "0 minutes"],
  ["'Joel is a slug'|truncatechars(7)", "Joel i…"],
  ["'😀e\u0301😀'|truncatechars(3) ~ '😀😀😀'|truncatechars(2) ~ 'a'|truncatechars(0)", "😀e\u0301😀😀…"],
  ["'abcdefgh'|truncatechars(6, end='...')", "abc..."],
  ["'Joel is a slug'|truncatewords(2) ~ '|a b'|truncatewords(2)", "Joel is …|a b"],
  ["[1|yesno, []|yesno, none|yesno, missing|yesno]|join(' ')", "yes no maybe no"],
  ["[1|yesno('y,n'), none|yesno('y,n'), none|yesno('y,n,m'), 0|yesno('a,b', 'c'), 0|yesno(no='x')]|join", "ynmcx"],
  ["[0|pluralize, 1|pluralize, 1.0|pluralize, [1]|pluralize, {}|pluralize, '1'|pluralize]|join(',')", "s,,,,s,"],
  ["[2|pluralize('es'), 1|pluralize('y,ies'), 2|pluralize('y', 'ies'), 2|pluralize(plural='x')]|join", "esyiesx"],
  ["' Crème — Brûlée, l’Œuf & Straße_1! '|slugify", "creme-brulee-loeuf-strasse_1"],
  ["'Привет, Мир й'|slugify(allow_unicode=true)", "привет-мир-й"],
  ["'<em>A</em> &amp; B'|safe|slugify", "a-b"],
])("%s", (expression, output) => expect(render(expression)).toBe(output));

test("timesince counts up to the present by default", () => {
  expect(render("t|timesince(units=1)", {}, { t: Date.now() - 2.5 * 3_600_000 })).toBe("2 hours");
});

describe("under autoescape", () => {
  test.each([
    ["html|nl2br", "&lt;b&gt;<br>\n&amp;"],
    ["html|safe|nl2br", "<b><br>\n&"],
    ["html|linebreaks", "<p>&lt;b&gt;<br>&amp;</p>"],
    ["html|truncatechars(3)", "&lt;b…"],
    ["html|e|truncatechars(3)", "&lt;b…"],
    [`'<p><a href="x y">one<br> two</a> three</p>'|safe|truncatewords(1, '>')`, '<p><a href="x y">one&gt;</a></p>'],
    ["'<i>ab</i>cd'|safe|truncatechars(4)", "<i>ab</i>cd"],
    ["1|yesno('<,>') ~ 2|pluralize('<')", "&lt;&lt;"],
    ["when|date('<%Y>')", "&lt;2024&gt;"],
    ["html|regex_replace('b', '<i>')", "&lt;&lt;i&gt;&gt;\n&amp;"],
    [String.raw`html|safe|regex_replace('(<b>)', '\\1<')`, "<b>&lt;\n&"],
    [String.raw`html|regex_replace('(b)', '<i>\\1</i>'|safe)`, "&lt;<i>b</i>&gt;\n&amp;"],
    ["{'<': 1}|debug", "dict = {&#39;&lt;&#39;: 1}\n  &lt;: int = 1"],
  ])("%s", (expression, output) => expect(render(expression, { autoescape: true })).toBe(output));
});

test.each([
  ["'soon'|date", "'soon' is not a date"],
  ["'2023-02-30'|date", "is not a date"],
  ["when|date('%H', 'Mars/Base')", 'Unknown time zone "Mars/Base"'],
  ["'a'|truncatechars", "must be a whole number"],
  ["when|timesince(units=0)", "from 1 up"],
  ["'many'|pluralize", "needs a number"],
  ["'a'|regex_replace('(')", "is not valid"],
  [String.raw`'a'|regex_replace('a', '\\2')`, "group 2"],
])("%s is refused", (expression, message) => expect(() => render(expression)).toThrow(message));

test.each(["nl2br", "date", "timesince", "pluralize", "yesno", "slugify", "truncatewords(1)"])(
  "%s names a strict undefined",
  (filter) => {
    expect(() => render(`missing|${filter}`, { undefined: "strict" })).toThrow(UndefinedError);
    expect(() => render(`missing|${filter}`, { undefined: "strict" })).toThrow(/: "?missing"? is undefined/);
  },
);

describe("debug", () => {
  test("lists a promise without waiting for it", async () => {
    const data = { late: { a: new Promise(() => {}), b: 1 } };
    expect(await new Environment({ extensions: [extras()] }).renderStringAsync("{{ late|debug }}", data)).toBe(
      "Object = … holds a promise\n  a: Promise = …\n  b: int = 1",
    );
  });

  class User {
    #secret = "hidden";
    name = "Ann";
    get size() {
      return this.#secret.length;
    }
    greet() {}
  }

  test("the filter lists what a template can reach", () => {
    expect(render("user|debug", {}, { user: new User() }).split("\n").toSorted()).toEqual([
      "  greet: function = <function>",
      "  name: str = 'Ann'",
      "  size: int = 6",
      "User = <User object>",
    ]);
    expect(render("[2.0|debug, (1,)|debug, missing|debug]|join(';')")).toBe(
      "float = 2.0;tuple = (1,);Undefined = Undefined",
    );
  });

  test("the tag lists data, locals and globals, escaped", () => {
    const env = new Environment({ autoescape: true, extensions: [extras()] });
    const listing = env.renderString("{% for n in [1] %}{% debug %}{% endfor %}", { v: "<" });
    expect(listing).toContain("v: str = &#39;&lt;&#39;");
    expect(listing).toContain("\nn: int = 1");
    expect(listing).toContain("range: function");
  });
});

describe("limits", () => {
  test.each([
    "('\n' * 900)|nl2br",
    "('a\n' * 400)|linebreaks",
    "('a' * 100)|regex_replace('a', 'b' * 100)",
    "when|date('%5000d')",
    "when|date('%c' * 100)",
    "('\ufdfa' * 100)|slugify(true)",
  ])("%j passes valueSize", (expression) => {
    expect(() => render(expression, { limits: { valueSize: 1000 } })).toThrow(LimitError);
  });

  const limits = { steps: 100_000 };

  test.each(["(a+)+$", "(a|a)*$", "a*a*a*a*a*a*a*a*b", "(.*){9}x", "(?:a?){40}a{40}"])(
    "%s is refused before it runs",
    (pattern) => {
      expect(() => render("text|regex_replace(pattern)", { limits }, { text: `${"a".repeat(40)}!`, pattern })).toThrow(
        LimitError,
      );
    },
  );

  test("ordinary patterns fit in a step limit", () => {
    const text = "some  words here ".repeat(200);
    expect(render(String.raw`text|regex_replace('(\\w+)\\s+', '\\1')`, { limits }, { text })).toBe(
      "somewordshere".repeat(200),
    );
  });
});
