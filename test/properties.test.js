// What must hold for every template, checked on the fuzzer's generator without Python.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cases } from "../fuzz/cases.mjs";
import { DictLoader, Environment, TemplateError, TemplateSyntaxError } from "../src/index.js";

const SEED = 20_261;
const TIMEOUT = 120_000;

function compile({ template, templates = {}, options }) {
  const loader = new DictLoader(templates);
  return new Environment({ autoescape: false, ...options, loader, limits: { valueSize: 1_000_000 } }).fromString(
    template,
  );
}

/** The output, or the name of the `TemplateError`. Any other exception fails the test. */
async function outcome(render) {
  try {
    return { output: await render() };
  } catch (error) {
    // No function of a user's runs here, so a cause is an exception from inside the engine.
    if (!(error instanceof TemplateError) || error.cause !== undefined) throw error;
    return { error: error.name };
  }
}

/** Templates change their data, so each render gets a copy. */
function dataOf(testCase) {
  return structuredClone(testCase.context ?? {});
}

function rendered(testCase) {
  return outcome(() => compile(testCase).render(dataOf(testCase)));
}

function promised(data) {
  return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, Promise.resolve(value)]));
}

async function collect(chunks) {
  let text = "";
  for await (const chunk of chunks) text += chunk;
  return text;
}

/** Checks a property, and gives the share of runs for which `check` said that it had something to look at. */
async function holds(arbitrary, numRuns, check) {
  let telling = 0;
  const property = fc.asyncProperty(arbitrary, async (value) => {
    if (await check(value)) telling++;
  });
  await fc.assert(property, { seed: SEED, numRuns });
  return telling / numRuns;
}

describe("generated templates", { timeout: TIMEOUT }, () => {
  test("throw only TemplateErrors, and most of them render", async () => {
    expect(await holds(cases(), 1500, async (testCase) => "output" in (await rendered(testCase)))).toBeGreaterThan(0.8);
  });

  test.each([
    ["renderAsync", (template, data) => template.renderAsync(data)],
    ["renderAsync on promises", (template, data) => template.renderAsync(promised(data))],
    ["stream", (template, data) => collect(template.stream(data))],
    ["stream on promises", (template, data) => collect(template.stream(promised(data)))],
  ])("give the same through %s as through render", async (_, render) => {
    await holds(cases(), 400, async (testCase) => {
      expect(await outcome(() => render(compile(testCase), dataOf(testCase)))).toEqual(await rendered(testCase));
    });
  });

  test("never let data out unescaped under autoescape", async () => {
    // Only the data holds "<x>". Left out is what an author writes to turn escaping off or to undo it.
    // Jinja2 also trusts the margin that `indent` adds to markup, and whatever the filter of a block gives.
    const trusting = /safe|autoescape|striptags|indent\(\$str|default\(s, true|wordwrap\(\$width, \$flag, \$str/;
    const share = await holds(cases({ without: trusting }), 1500, async (testCase) => {
      const context = { ...testCase.context, a: "<x>", s: "a <x> b", t: "<x>" };
      const { output = "" } = await rendered({
        ...testCase,
        context,
        options: { ...testCase.options, autoescape: true },
      });
      expect(output).not.toMatch(/<x>/i);
      return output.includes("&lt;x&gt;");
    });
    expect(share).toBeGreaterThan(0.3);
  });
});

describe("damaged templates", { timeout: TIMEOUT }, () => {
  const splinter = fc.constantFrom("", "", " ", "\n", "{{", "}}", "{%", "%}", "{#", "loop", ..."()[]{}'\"|.,:=*-\\😀");
  const damage = fc.record({ at: fc.noBias(fc.nat()), removed: fc.nat(6), inserted: splinter });

  test("compile, or throw a TemplateSyntaxError with a position inside the source", async () => {
    const share = await holds(fc.tuple(cases(), damage), 1500, async ([testCase, { at, removed, inserted }]) => {
      const characters = [...testCase.template];
      const template = characters.toSpliced(at % (characters.length + 1), removed, inserted).join("");
      try {
        compile({ ...testCase, template });
      } catch (error) {
        if (!(error instanceof TemplateSyntaxError)) throw error;
        const line = template.split(/\r\n?|\n/)[error.line - 1];
        expect(error.column).toBeGreaterThanOrEqual(1);
        expect(error.column).toBeLessThanOrEqual([...line].length + 1);
        return false;
      }
      await rendered({ ...testCase, template });
      return true;
    });
    expect(share).toBeGreaterThan(0.1);
    expect(share).toBeLessThan(0.9);
  });
});

describe("the format languages", { timeout: TIMEOUT }, () => {
  const FORBIDDEN = ["constructor", "__proto__", "prototype", "toString", "valueOf", "call", "__class__"];
  const PROTOTYPES = [Object, Array, String, Number, Function, Map, Date].map((maker) => maker.prototype);
  const members = () => PROTOTYPES.map((prototype) => Object.entries(Object.getOwnPropertyDescriptors(prototype)));
  const joined = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(""));
  const noise = fc.string({ unit: fc.constantFrom(..."{}[]()%.:!*019asrdf😀\ud800\n"), maxLength: 8 });
  const formats = (field) =>
    fc.array(fc.oneof(field, field, field, noise), { maxLength: 2 }).map((parts) => parts.join(""));
  const spec = joined(..."<^=+-#0,_.*z38", "99999999999", "{}", "😀");
  const type = fc.constantFrom("", "", ..."sradxXobceEfgGn%");
  const path = joined(".a", "[a]", "[0]", ".real", ...FORBIDDEN.flatMap((name) => [`.${name}`, `[${name}]`]));
  const rarely = (arbitrary) => fc.oneof(fc.constant(""), fc.constant(""), arbitrary);
  const braces = fc
    .tuple(fc.constantFrom("", "0", "a"), rarely(path), rarely(fc.constantFrom("!r", "!a", "!x")), rarely(spec), type)
    .map(([name, steps, conversion, options, kind]) => `{${name}${steps}${conversion}:${options}${kind}}`);
  const percent = fc
    .tuple(rarely(fc.constantFrom("a", ...FORBIDDEN).map((name) => `(${name})`)), rarely(spec), type)
    .map((parts) => `%${parts.join("")}`);
  const values = fc.oneof(
    fc.double(),
    fc.integer(),
    fc.bigInt(),
    fc.string(),
    fc.date(),
    fc.constantFrom(null, undefined, true, [1], { a: { a: 1 } }, new Map([["a", 1]]), Math.max),
  );

  test.each([
    ["f.format(v, v, a=v)", braces],
    ["(f|safe).format(v, v, a=v)", braces],
    ["f.format_map({'a': v})", braces],
    ["f % v", percent],
    ["(f|safe) % v", percent],
    ["f % {'a': v}", percent],
  ])("%s throws only TemplateErrors and leaves the prototypes alone", async (expression, field) => {
    const before = members();
    const template = compile({ template: `{{ ${expression} }}` });
    const share = await holds(fc.record({ f: formats(field), v: values }), 1500, async (data) => {
      const { output } = await outcome(() => template.render(data));
      expect(output ?? "").not.toContain("[native code]");
      return output !== undefined;
    });
    expect(share).toBeGreaterThan(0.05);
    expect(members()).toEqual(before);
  });

  test.each(FORBIDDEN)("no field reaches %s", (name) => {
    for (const v of [{}, [], "a", 1, new Map(), new Date(0), () => 1, new (class Thing {})()]) {
      for (const source of [
        `'{0.${name}}'.format(v)`,
        `'{0[${name}]}'.format(v)`,
        `'{${name}}'.format_map(v)`,
        `'%(${name})s' % v`,
      ]) {
        expect(() => compile({ template: `{{ ${source} }}` }).render({ v }), source).toThrow(TemplateError);
      }
    }
  });
});
