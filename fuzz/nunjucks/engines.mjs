// Renders one case, `{ files, options, compat }`, with Nunjucks or with Burin. The template to render is "main".

class Point {
  constructor() {
    this.x = 1;
    this.y = 2;
  }

  get sum() {
    return this.x + this.y;
  }

  scaled(factor) {
    return this.x * factor;
  }
}

/** New for each render, as templates change it. */
export function makeData() {
  return {
    a: "A<",
    b: 2,
    s: "Hello wide world",
    html: `<p class="x">It's <b>a</b> &amp; \\ <!-- c --></p>\n\n\n <br/> z`,
    lines: "one\n\n two\r\nthree\n",
    link: "see (www.a.com), https://b.org/x?y=1&z. me@c.net or d.org",
    padded: " \t pad  ded\n",
    ...{ n: 7, f: -2.567, zero: 0, yes: true, no: false, nil: null },
    nums: [3, 1, 2, 10],
    strs: ["b", "A", "<c>", "a"],
    rows: [["p", 1], ["q", 2, 3], ["r"]],
    users: [
      { name: "bo", age: 30, tags: ["x"], home: { city: "Oslo" }, on: true },
      { name: "Al", age: 4, tags: [], home: { city: "bern" }, on: false },
      { name: "Cy", age: 30, tags: ["y", "z"], home: { city: "Oslo" } },
    ],
    obj: { k: "v", B: 2, name: "<n>", a: null },
    empty: [],
    // An early date, as it may be taken for a width or a count.
    when: new Date(86),
    map: new Map([["k", 1]]),
    set: new Set([1, "a"]),
    point: new Point(),
  };
}

/** Text that tells apart the values that a function may be given. */
function describe(value) {
  if (Array.isArray(value)) return `[${value.map(describe)}]`;
  if (value?.constructor === Object)
    return `{${Object.entries(value).map(([key, item]) => `${key}:${describe(item)}`)}}`;
  return `${(typeof value)[0]}${value}`;
}

const wrap = {
  tags: ["wrap"],
  parse(parser, nodes) {
    const { value: tag } = parser.nextToken();
    const args = parser.parseSignature(null, true);
    parser.advanceAfterBlockEnd(tag);
    const body = parser.parseUntilBlocks("otherwise", "endwrap");
    let other = null;
    if (parser.skipSymbol("otherwise")) {
      parser.advanceAfterBlockEnd("otherwise");
      other = parser.parseUntilBlocks("endwrap");
    }
    parser.advanceAfterBlockEnd();
    return new nodes.CallExtension(this, "run", args, [body, other]);
  },
  run(_context, ...args) {
    const [body, other] = args.splice(-2);
    return `<${describe(args)}${body()}|${other?.()}>`;
  },
};

const stamp = {
  tags: ["stamp"],
  autoescape: false,
  parse(parser, nodes) {
    const { value: tag } = parser.nextToken();
    const args = parser.parseSignature(null, true);
    parser.advanceAfterBlockEnd(tag);
    return new nodes.CallExtension(this, "run", args);
  },
  run: (context, ...args) => `<${describe([context.lookup("a"), ...args])}>`,
};

function environmentOf(engine, { files, options }, more) {
  const loader = {
    getSource: (name) => (Object.hasOwn(files, name) ? { src: files[name], path: name } : null),
    isRelative: (name) => name.startsWith("./"),
    resolve: (_from, name) => name.slice(2),
  };
  const env = new engine.Environment(loader, { ...options, ...more });
  env.addFilter("show", (...args) => describe(args));
  env.addFilter("my.twice", (value) => [value, value]);
  env.addFilter("later", (value, done) => (more?.async ? setImmediate(done, null, value) : done(null, value)), true);
  env.addGlobal("echo", (...args) => describe(args));
  env.addTest("big", (value) => value > 2);
  env.addExtension("wrap", wrap);
  env.addExtension("stamp", stamp);
  return env;
}

async function outcomeOf(engine, { compat }, render) {
  const uninstall = compat ? engine.installJinjaCompat() : undefined;
  try {
    const text = await render();
    return typeof text === "string" ? { text } : { error: "nothing was rendered" };
  } catch (error) {
    return { error: String(error.message) };
  } finally {
    uninstall?.();
  }
}

/** Gives `{ text }` or `{ error }`. */
export function withNunjucks(nunjucks, sample) {
  return outcomeOf(nunjucks, sample, () => {
    const env = environmentOf(nunjucks, sample);
    // Nunjucks would throw the syntax error of an included template later, where nothing can catch it.
    for (const name of Object.keys(sample.files)) env.getTemplate(name, true);
    return env.render("main", makeData());
  });
}

export const MODES = {
  compiled: { mode: "compile" },
  interpreted: { mode: "interpret" },
  callback: { async: true, mode: "compile" },
  limited: { limits: { steps: 50_000_000 } },
};

export function withBurin(burin, sample, mode) {
  return outcomeOf(burin, sample, () => {
    const env = environmentOf(burin, sample, MODES[mode]);
    if (mode !== "callback") return env.render("main", makeData());
    return new Promise((resolve, reject) => {
      env.render("main", makeData(), (error, text) => (error ? reject(error) : resolve(text)));
    });
  });
}
