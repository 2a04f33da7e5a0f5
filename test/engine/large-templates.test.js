// A template may be too large for the heap. Then it is refused, and the process lives on.
import { describe, expect, test } from "vitest";
import { capped } from "../support/capped.js";
import { environment, render } from "../support/render.js";

/** The start of a template, the part that is repeated, and its end. Each `§` becomes another number. */
const DENSE = {
  values: ["", "{{ x }}", ""],
  lines: ["", "<li>{% if x %}{{ x }}{% endif %} {{ d.k|upper }}</li>\n", ""],
  links: ["", '<a href="{{x}}">', ""],
  loops: ["", "{%for a in l if a recursive%}{%endfor%}", ""],
  blocks: ["", "{%block b§%}{{x}}{%endblock%}", ""],
  includes: ["", "{%include 'empty'%}", ""],
  "pieces of text": ["", "a{##}", ""],
  "one list": ["{{ [", "1,", "]|length }}"],
  "one list of names": ["{{ [", "v§,", "]|length }}"],
  "one comparison": ["{{ x", "<x", "}}"],
  "one target": ["{% if no %}{% set a", ",a§", " = l %}{% endif %}"],
};

const JOBS = ["check", "compile", "interpret", "compile async", "interpret async"];
const REFUSED = "LimitError: The template is too large for this process's heap of N MB";

/** Does each job, and gives "done" or its error. With `shrink`, a refused job is tried again on less, until it is not. */
async function attempts({ DictLoader, Environment }, { kind: [start, unit, end], size, jobs, shrink }) {
  const sourceOf = (length) => {
    const count = Math.floor(length / unit.replace("§", "123456").length);
    let number = 100_000;
    return start + unit.repeat(count).replaceAll("§", () => number++) + end;
  };
  const attempt = async (job, source) => {
    // The checker keeps its analyses through a weak reference, which holds until the event loop turns.
    await new Promise(setImmediate);
    const loader = new DictLoader({ source, empty: "" });
    const env = new Environment({
      loader,
      autoescape: true,
      mode: job.startsWith("interpret") ? "interpret" : "compile",
    });
    try {
      if (job !== "check")
        await env[job.endsWith("async") ? "renderAsync" : "render"]("source", { x: 1, l: [1], d: { k: "k" } });
      else for (const error of env.check("source").errors) throw error;
      return "done";
    } catch (error) {
      return `${error.name}: ${error.reason?.replace(/\d+ MB/, "N MB") ?? error.message}`;
    }
  };
  const outcomes = [];
  for (const job of jobs) {
    let outcome = await attempt(job, sourceOf(size));
    while (shrink && outcome.includes("heap")) {
      size *= shrink;
      outcome = await attempt(job, sourceOf(size));
    }
    outcomes.push(outcome);
  }
  return { outcomes, size };
}

describe("under a heap of 128 MB", () => {
  test.each(["values", "one list"])("5 MB of %s is refused", async (name) => {
    const jobs = JOBS.slice(0, 3);
    const { outcomes } = await capped(attempts, { kind: DENSE[name], size: 5e6, jobs }, { megabytes: 128 });
    expect(outcomes).toEqual(jobs.map(() => REFUSED));
  });

  test.each([
    ["lines that end in CRLF", ["", "a\r\n", "{{ x }}"], ["done", "done", "done"]],
    [
      "lines in a markdown tag",
      ["{% if no %}{% markdown %}", " a\n", "{% endmarkdown %}{% endif %}"],
      ["done", "done", "done"],
    ],
    ["control characters", ["’", "\x01", "{{ x }}"], ["done", REFUSED, REFUSED]],
    ["emoji before a mistake", ["", "😀", "{{ x|nope }}"], Array(3).fill(expect.stringContaining("nope"))],
  ])("5 MB of %s does not end the process", async (_, kind, expected) => {
    const { outcomes } = await capped(attempts, { kind, size: 5e6, jobs: JOBS.slice(0, 3) }, { megabytes: 128 });
    expect(outcomes).toEqual(expected);
  });
});

test.each(Object.keys(DENSE))("the most of %s that a small heap accepts does fit in it", async (name) => {
  const input = { kind: DENSE[name], size: 1e6, jobs: JOBS, shrink: 0.85 };
  const { outcomes, size } = await capped(attempts, input, { megabytes: 48 });
  expect(outcomes).toEqual(JOBS.map(() => "done"));
  expect(size).toBeGreaterThan(25_000);
  expect(size).toBeLessThan(input.size);
});

test("a larger heap renders what a smaller one refuses", async () => {
  const input = { kind: DENSE.lines, size: 1e6, jobs: ["compile"] };
  expect((await capped(attempts, input, { megabytes: 48 })).outcomes).toEqual([REFUSED]);
  expect((await capped(attempts, input, { megabytes: 256 })).outcomes).toEqual(["done"]);
});

test.each(["", "a", "aa"])("every line end of a long text that starts with %j is converted once", (start) => {
  expect(render(`${start}${"a\r\n".repeat(70_000)}.`)).toBe(`${start}${"a\n".repeat(70_000)}.`);
});

test("references are placed in one pass, also where they nest", () => {
  const page = "😀{% include 'a' %} {% include 'b' %}\r\n\n {% include 'c' if markdown('d') else 'e' %}";
  const places = environment({ page })
    .check("page")
    .references.map(({ names, line, column }) => `${names} ${line}:${column}`);
  expect(places).toEqual(["a 1:13", "b 1:31", "c 3:13", "e 3:39", "d 3:29"]);
});
