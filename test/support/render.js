import { DictLoader, Environment } from "../../src/index.js";

/** An environment over some templates. */
export function environment(templates = {}, options = {}) {
  return new Environment({ loader: new DictLoader(templates), ...options });
}

/** Renders a source, as text unless the options say otherwise. */
export function render(source, data, options) {
  return new Environment({ output: "text", ...options }).renderString(source, data);
}

/** The error that `work` throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

export async function chunksOf(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}
