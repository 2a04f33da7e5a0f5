import { expect, test } from "vitest";
import { Environment, extras } from "../../src/index.js";
import { compilePattern } from "../../src/project/config/patterns.js";

const env = new Environment({ output: "text", extensions: [extras()] });

// The results are those of Python 3.11's re.sub.
test.each([
  ["a-b c", "(\\w)-(\\w)", "\\2\\1", "ba c"],
  ["2024-03", "(?P<y>\\d+)-(?P<m>\\d+)", "\\g<m>/\\g<y> \\g<0> $1 $&", "03/2024 2024-03 $1 $&"],
  ["ABab", "(?i)a", "x", "xBxb"],
  ["é_1 ü!", "\\w+", "w", "w w!"],
  ["é a", "(?a)\\w", "w", "é w"],
  ["é_a b-c", "[\\W_]+", "-", "é-a-b-c"],
  ["a_é!", "[^\\W_]", "x", "x_x!"],
  ["éa a", "\\ba\\b", "x", "éa x"],
  ["a\n", "a$", "x", "x\n"],
  ["a\n", "a\\Z", "x", "a\n"],
  ["a\nb\r", "(?m)^.", ">", ">\n>\r"],
  ["a\rb\n", ".", "x", "xxx\n"],
  ["a\nb", "(?s)a.b", "x", "x"],
  ["a{b}-#", "{b}\\-\\#", "", "a"],
  ["a]^b", "[]^]", "x", "axxb"],
  ["aaaa", "a{,3}", "x", "xxx"],
  ["abab", "(?P<x>ab)(?P=x)", "1", "1"],
  ["aa1", "(a)\\1", "\\n\\\\", "\n\\1"],
  ["b", "(a)?b", "[\\1]", "[]"],
  ["abc", "x*", "-", "-a-b-c-"],
  ["😀😀", "^.", "x", "x😀"],
  ["ab", "(?x) a  # first\n b", "x", "x"],
  ["a1 b2", "(?<=a)\\d|b(?!1)", "", "a 2"],
  ["<a><b>", "<.+?>", "x", "xx"],
  ["٣3", "\\d", "d", "dd"],
  ["a.b/c", "[\\.\\/]", " ", "a b c"],
  ["a\x1c\x85\ufeffb", "\\s", "_", "a__\ufeffb"],
  ["a\u00a0 b", "(?a)[^\\S]", "_", "a\u00a0_b"],
  ["٣3a", "[\\D3]", "x", "٣xx"],
  ["A\nb", "(?i)(?s)a.B", "x", "x"],
  ["Ab AB éb", "(?i:[aÉ])b", "x", "x AB x"],
  ["Ab AB", "(?i)a(?-i:b)", "x", "x AB"],
  ["aAb", "(?i:[^a])|c", "x", "aAx"],
  ["a\nb\n", "(?s:a.)b.?", "x", "x\n"],
  ["A!", "\\101[\\41]", "x", "x"],
  ["ab", "(?x) a # not [ a set\n [b]", "x", "x"],
  ["+,-.", "[+--]", "x", "xxx."],
])("%j, %j", (text, pattern, replacement, result) => {
  expect(env.renderString("{{ text|regex_replace(pattern, replacement) }}", { text, pattern, replacement })).toBe(
    result,
  );
});

test("flags and the count are keywords", () => {
  const source = "{{ text|regex_replace('^a', 'x', ignorecase=true, multiline=true, count=2) }}";
  expect(env.renderString(source, { text: "A\na\na" })).toBe("x\nx\na");
});

test.each([
  ["(?>a)", "atomic groups are not supported"],
  ["a*+", "possessive repeats are not supported"],
  ["(a)(?(1)b)", "conditional groups are not supported"],
  ["a(?i)", "must stand at the start"],
  ["[]", "is not finished"],
  ["[^]", "is not finished"],
])("%s is refused", (pattern, cause) => {
  expect(() => env.renderString("{{ 'a'|regex_replace(pattern) }}", { pattern })).toThrow(cause);
});

test("the patterns of site flags are read in the same way", () => {
  const matches = (pattern, path) => compilePattern("--copy", pattern).test(path);
  expect([matches("\\d+/", "٣3/a"), matches("(?a)\\d+/", "٣3/a"), matches("caf\\b", "café")]).toEqual([
    true,
    false,
    false,
  ]);
  expect(matches("[\\w-.]+$", "a-b.c")).toBe(true);
});
