// A sketch as the fragment of a URL, which no server sees: its JSON, deflated, in base64url.
import type { Sketch } from "../sketch.js";

/** A short link can unpack to gigabytes. */
const MOST_BYTES = 2_000_000;

export async function toFragment(sketch: Sketch): Promise<string> {
  const packed = new Blob([JSON.stringify(sketch)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function isSketch(value: Partial<Sketch> | null): value is Sketch {
  const { dialect, templates, data } = value ?? {};
  return (
    (dialect === "jinja" || dialect === "nunjucks") &&
    typeof data === "string" &&
    Array.isArray(templates) &&
    templates.every((each) => each?.name && typeof each.name === "string" && typeof each.source === "string") &&
    templates.length > 0 &&
    templates.length === new Set(templates.map(({ name }) => name)).size
  );
}

/** Fails if the fragment is cut short, is too large, or holds something else. */
export async function fromFragment(fragment: string): Promise<Sketch> {
  const bytes = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("The link holds too much");
      output.enqueue(chunk);
    },
  });
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  const sketch = await new Response(unpacked).json();
  if (!isSketch(sketch)) throw new TypeError("The link holds no templates");
  return sketch;
}
