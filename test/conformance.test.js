import { describe, expect, test } from "vitest";
import { warmUp } from "../fuzz/warm-up.mjs";
import * as burin from "../src/index.js";
import { caseFiles, expected, optionsFor, outcome, readCases } from "./support/cases.js";
import { thrownBy } from "./support/render.js";

async function joined(chunks) {
  let text = "";
  for await (const chunk of chunks) text += chunk;
  return text;
}

function again(template, data) {
  warmUp(template, data);
  return template.render(data);
}

const modes = {
  automatic: [{}, (template, data) => template.render(data)],
  sync: [{ mode: "compile" }, (template, data) => template.render(data)],
  again: [{ mode: "compile" }, again],
  async: [{ mode: "compile" }, (template, data) => template.renderAsync(data)],
  streamed: [{ mode: "compile" }, (template, data) => joined(template.stream(data))],
  interpreted: [{ mode: "interpret" }, again],
  "interpreted async": [{ mode: "interpret" }, (template, data) => template.renderAsync(data)],
  "interpreted and limited": [
    { mode: "interpret", limits: { steps: 1e8 } },
    (template, data) => joined(template.stream(data)),
  ],
  limited: [{ limits: { steps: 1e8 } }, (template, data) => template.render(data)],
};

function messageIn(mode, recorded) {
  const env = new burin.Environment({ ...optionsFor(burin, recorded), mode });
  return thrownBy(() => env.renderString(recorded.template, structuredClone(recorded.context ?? {}))).message;
}

describe.each(caseFiles)("%s", (file) => {
  test.each(readCases(file).map((recorded) => [recorded.name, recorded]))("%s", async (_, recorded) => {
    for (const [mode, [options, render]] of Object.entries(modes)) {
      const env = new burin.Environment({ ...optionsFor(burin, recorded), ...options });
      const result = await outcome(recorded, (data) => render(env.fromString(recorded.template), data));
      expect(result, `${mode}: ${recorded.template}`).toEqual(expected(recorded));
    }
    if (recorded.error) expect(messageIn("interpret", recorded)).toBe(messageIn("compile", recorded));
  });
});
