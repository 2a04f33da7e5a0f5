import { expect, test } from "vitest";
import { components, Environment } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";

const environments = [{}, { dialect }].map((options) => new Environment({ ...options, extensions: [components()] }));

const DATA = { text: `"'<&>`, map: new Map([["id", 1]]), link: "javascript:alert(1)" };

test.each([
  ["", ""],
  ['{"id": "a", "title": "b"}, {"ID": "c"}', ' ID="c" title="b"'],
  [
    '{"class": "a b"}, {"class": ["b", "c", none, false, ["d"]]}, {"class": {"e": true, "f": false, "g h": 1}}',
    ' class="a b c d e g h"',
  ],
  ['{"class": {"a": false}}', ""],
  ['{"disabled": false, "hidden": true, "id": none, "alt": "", "tabindex": 0}', ' hidden alt="" tabindex="0"'],
  ['{"disabled": true}, {"disabled": false}', ""],
  ['{"type": "button"}, {"type": missing}, missing, none', ' type="button"'],
  [
    "aria_hidden=true, aria_busy=false, aria_label=none, draggable=false",
    ' aria-hidden="true" aria-busy="false" draggable="false"',
  ],
  ['hx_get="/a", for_="b"', ' hx-get="/a" for="b"'],
  [
    '{"_": "a", "data-user_id": 1, ":class": "b", "viewBox": "0"}, map',
    ' _="a" data-user_id="1" :class="b" viewBox="0" id="1"',
  ],
  ["title=text, class=text", ' title="&#34;&#39;&lt;&amp;&gt;" class="&#34;&#39;&lt;&amp;&gt;"'],
  [`title='&amp;"'|safe`, ' title="&amp;&#34;"'],
  ['hx_vals={"a": [1, true]}', ' hx-vals="{&#34;a&#34;:[1,true]}"'],
  ['rel=["a", none, text]', ' rel="a &#34;&#39;&lt;&amp;&gt;"'],
  ['style={"top": 0, "color": none, "--a": "b;c:d"}', ' style="top: 0; --a: b\\00003bc\\00003ad"'],
])("attrs(%s)", (args, expected) => {
  for (const env of environments) expect(env.renderString(`<a{{ attrs(${args}) }}>`, DATA)).toBe(`<a${expected}>`);
});

test.each(["a b", "a=b", "a>", 'a"', "a/", "", "a\n"])("the name %j is refused", (name) => {
  const render = () => environments[0].renderString("<a{{ attrs(given) }}>", { given: { [name]: 1 } });
  expect(render).toThrow("cannot be the name of an attribute");
});

test("text in the place of a dict is refused", () => {
  expect(() => environments[0].renderString('<a{{ attrs("id=1") }}>')).toThrow("attrs() takes dicts");
});

test("a value is guarded as it would be in that attribute", () => {
  for (const env of environments) {
    const [written, printed] = ['<a href="{{ link }}">', "<a{{ attrs(href=link) }}>"].map((each) =>
      env.renderString(each, DATA),
    );
    expect(printed).toBe(written);
    expect(printed).not.toContain("javascript:");
  }
});

test("classes come from a filter, and values from promises", async () => {
  const source = '<a{{ attrs(id=id, class=["a", ""]|select) }}>';
  expect(await environments[0].renderStringAsync(source, { id: Promise.resolve(1) })).toBe('<a id="1" class="a">');
});
