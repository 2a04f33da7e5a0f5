import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { Environment, FunctionLoader } from "../../src/index.js";
import { chunksOf, environment, thrownBy } from "../support/render.js";

const later = (value) => sleep(0, value);

async function* feed(...items) {
  for (const item of items) yield await later(item);
}

function setUp() {
  const env = environment(
    {
      base: "<{% block a %}{{ p }}{% endblock %}>",
      part: "{{ p }}{{ x }}",
      lib: "{% set v = get(3) %}{% macro m(a=get(4)) %}{{ a }}{{ caller() if caller }}{% endmacro %}",
      "doc.md": "*{{ get(p) }}*",
    },
    { output: "text" },
  );
  env
    .addGlobal("get", later)
    .addGlobal("json", JSON.stringify)
    .addFilter("double", (n) => later(n * 2))
    .addTest("big", (n) => later(n > 1));
  const data = {
    p: later(1),
    user: later({ name: later("Ann"), load: () => later([1]) }),
    list: [later(2), 1],
    rows: [
      { n: later(2) },
      {
        get n() {
          return later(1);
        },
      },
    ],
    nested: { a: [later(1)] },
    items: feed(1, 2, 3),
  };
  return [env, data];
}

const EVERYWHERE = [
  ["{{ p + 1 }} {{ user.name }} {{ user.load()[0] }} {{ list[0] }} {{ p is defined }}", "2 Ann 1 2 True"],
  ["{% if p|double is big %}{{ get(none) }}{% endif %}", "None"],
  ["{% for x in items %}{{ x }}/{{ loop.length }}{{ ',' if not loop.last }}{% endfor %}", "1/3,2/3,3/3"],
  ["{% for x in items if x is big %}{{ loop.index }}{{ loop.nextitem }}{% else %}none{% endfor %}", "132"],
  ["{% for x in list %}{{ x }}{% endfor %}", "21"],
  ["{% for x in [[list]] recursive %}{{ loop(x) if x is iterable else x|double }}{% endfor %}", "42"],
  ["{% import 'lib' as lib %}{{ lib.v }}{% call lib.m() %}{{ p }}{% endcall %}", "341"],
  ["{% for x in [2] %}{% include get('part') %}{% endfor %}", "12"],
  ["{% extends get('base') %}{% block a %}{{ super() }}{{ get(2) }}{% endblock %}", "<12>"],
  ["{% set s %}{{ p }}{% endset %}{% filter replace(s, get('x')) %}{{ p }}{% endfilter %}", "x"],
  ["{{ items|map('double')|reject('big')|list }} {{ [1, 2]|map('double')|select('big')|join }}", "[] 24"],
  ["{{ items|first }} {{ 2 in items }} {{ items|list }}", "1 True [3]"],
  ["{{ items|batch(2)|list }}", "[[1, 2], [3]]"],
  [
    "{{ list|sort }} {{ list|sum }} {{ 2 in list }} {{ list }} {{ '%s' % list }} {{ '-'.join(list|map('string')) }}",
    "[1, 2] 3 True [2, 1] [2, 1] 2-1",
  ],
  [
    "{{ rows|sort(attribute='n')|map(attribute='n')|list }} {{ rows|sum('n') }} {{ rows|selectattr('n', 'big')|list|length }}",
    "[1, 2] 3 1",
  ],
  ["{{ nested|tojson }} {{ nested }}", "{\"a\": [1]} {'a': [1]}"],
  [
    "{% set a, b = list %}{{ a }}{{ b }} {{ range(*[1], **{}) }} {% for k, v in {'k': list}.items() %}{{ v|min }}{% endfor %}",
    "21 range(0, 1) 1",
  ],
  ["{{ json(**rows[0]) }} {{ json(k=1, **rows[1]) }}", '{"n":2} {"k":1,"n":1}'],
  [
    "{{ '{a}'.format(**nested) }} {{ '{n}'.format_map(rows[0]) }} {{ '{0[n]}'.format(rows[1]) }} {{ '%s'|format(list) }}",
    "[1] 2 1 [2, 1]",
  ],
  [
    "{{ list == [2, 1] }} {{ nested != {'a': [1]} }} {{ [1] < list < [3] }} {{ list is ne [2, 1] }} {{ [list]|select('eq', [2, 1])|list|length }}",
    "True False True False 1",
  ],
  ["{{ list.index(1) }} {{ list.count(2) }} {{ 2 is in list }}", "1 1 True"],
  ["{{ get(list|map('double')) }}", "[4, 2]"],
  ["{{ markdown('doc.md') }}", "<p><em>1</em></p>\n"],
];

describe("renderAsync", () => {
  test.each(EVERYWHERE)("%s", async (source, output) => {
    const [env, data] = setUp();
    expect(await env.renderStringAsync(source, data)).toBe(output);
    expect((await chunksOf(env.fromString(source).stream(setUp()[1]))).join("")).toBe(output);
  });

  test.each(EVERYWHERE)("a sync render of %s points to renderAsync", (source) => {
    const [env, data] = setUp();
    expect(thrownBy(() => env.renderString(source, data))).toMatchObject({
      name: "TemplateRuntimeError",
      hint: expect.stringContaining("renderAsync"),
    });
  });

  test("loaders may give promises", async () => {
    const sources = {
      page: "{% extends 'base' %}{% block a %}{% include ['no', 'part'] %}{% endblock %}",
      base: "[{% block a %}{% endblock %}]",
      part: "x",
    };
    const create = () => new Environment({ loader: new FunctionLoader((name) => later(sources[name])) });
    expect(await create().renderAsync("page")).toBe("[x]");
    expect((await create().getTemplateAsync("part")).render()).toBe("x");
    expect(() => create().render("page")).toThrow("renderAsync");
    await expect(create().renderAsync("no")).rejects.toMatchObject({ name: "TemplateNotFound" });
  });

  test("a rejection has a position and its cause, even if it comes while another promise is awaited", async () => {
    const cause = new Error("down");
    const failing = new Environment().renderStringAsync("{{ slow }}\n{{ bad }}", {
      slow: sleep(20, 1),
      bad: Promise.reject(cause),
    });
    await expect(failing).rejects.toMatchObject({ name: "TemplateRuntimeError", line: 2, column: 4, cause });
  });

  test("a nested promise may reject while another is awaited", async () => {
    const data = { d: { a: sleep(20, 1), b: [Promise.reject(new Error("down"))] } };
    await expect(new Environment().renderStringAsync("{{ d.a }}{{ d.b[0] }}", data)).rejects.toThrow("down");
  });

  test("a function gets a caller that it can await", async () => {
    const wrap = async ({ caller }) => `(${await later("a")}${await caller()})`;
    expect(
      await new Environment().renderStringAsync("{% call wrap() %}{{ p }}{% endcall %}", { wrap, p: later(1) }),
    ).toBe("(a1)");
  });

  test("renders that overlap keep their own settings", async () => {
    const source = "{{ get(1) }}{{ nothing }}";
    const results = await Promise.allSettled(
      ["strict", "debug", "default"].map((kind) =>
        new Environment({ undefined: kind }).renderStringAsync(source, { get: later }),
      ),
    );
    expect(results.map(({ value, reason }) => value ?? reason.name)).toEqual(["UndefinedError", "1{{ nothing }}", "1"]);
  });

  test.each([
    ["a wait", "{{ never }}"],
    ["a loop", "{% for i in range(10 ** 12) %}{% endfor %}"],
    ["a recursion", "{% macro f(n) %}{{ f(n - 1) ~ f(n - 1) if n }}{% endmacro %}{{ f(99) }}"],
    ["a search", "{{ -1 in range(10 ** 12)|map('abs') }}"],
    ["a filter", "{{ range(10 ** 12)|select('none')|list }}"],
  ])("a signal or a deadline ends %s", async (_, source) => {
    const data = { never: new Promise(() => {}) };
    const signal = AbortSignal.timeout(20);
    const aborted = await new Environment().renderStringAsync(source, data, { signal }).catch((error) => error);
    expect(aborted).toMatchObject({ name: "LimitError", line: 1, cause: signal.reason });
    const late = new Environment({ limits: { milliseconds: 20 } }).renderStringAsync(source, data);
    await expect(late).rejects.toMatchObject({ name: "LimitError", line: 1 });
  });

  test("a signal that is aborted already runs nothing", async () => {
    let ran = false;
    const run = () => {
      ran = true;
    };
    await expect(
      new Environment().renderStringAsync("{{ run() }}", { run }, { signal: AbortSignal.abort() }),
    ).rejects.toThrow("aborted");
    expect(ran).toBe(false);
  });
});

describe("stream", () => {
  const env = environment({
    base: "<head>{% block body %}{% endblock %}",
    page: "{% extends 'base' %}{% block body %}{% include 'rows' %}{% endblock %}",
    rows: "{% for row in rows|map('string') %}{{ row }},{% endfor %}",
  });

  test.each(["sync", "async"])("runs only as far as it is read, and closes a %s generator", async (kind) => {
    const state = { made: 0, closed: false };
    function* rows() {
      try {
        while (true) yield state.made++;
      } finally {
        state.closed = true;
      }
    }
    async function* asyncRows() {
      yield* rows();
    }
    const stream = env.stream("page", { rows: kind === "sync" ? rows() : asyncRows() });
    await stream.next();
    await stream.next();
    await sleep(10);
    const made = state.made;
    expect(made).toBeLessThan(10_000);
    await stream.return();
    await sleep(10);
    expect(state).toEqual({ made, closed: true });
  });

  test("sends what stands before a slow value", async () => {
    expect(await chunksOf(env.stream("page", { rows: later([1]) }))).toEqual(["<head>", "1,"]);
  });

  test("counts all chunks against outputSize", async () => {
    const template = new Environment({ limits: { outputSize: 100_000 } }).fromString(
      "{% for i in range(10 ** 9) %}x{% endfor %}",
    );
    await expect(chunksOf(template.stream())).rejects.toMatchObject({ name: "LimitError", line: 1 });
  });
});
