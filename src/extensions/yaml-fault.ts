import type * as Yaml from "yaml";

/**
 * The offset to show for a fault in some YAML. The library reports a quote that is never closed where it gave up
 * looking, which may be the end of the file, so that fault is moved to the opening quote.
 * The caller passes the library's `visit`, and so decides when the library is loaded.
 */
export function offsetOfFault(document: Yaml.Document, error: Yaml.YAMLError, visit: typeof Yaml.visit): number {
  let [offset] = error.pos;
  if (!/^Missing closing .quote/.test(error.message)) return offset;
  visit(document, {
    Scalar(_, { type, range }) {
      if (type?.startsWith("QUOTE") && range?.[1] === error.pos[0]) [offset] = range;
    },
  });
  return offset;
}
