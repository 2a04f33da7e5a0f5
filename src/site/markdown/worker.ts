// The entry of a worker thread: it converts the Markdown that it is sent.
import { parentPort } from "node:worker_threads";
import { type ConversionKind, MarkdownConverter } from "../../markdown/converter.js";

const converter = new MarkdownConverter();

parentPort?.on("message", ([text, kind]: [string, ConversionKind]) => {
  let html: string | null;
  try {
    html = converter.convert(text, kind);
  } catch {
    // An error would lose its class on the way back, so the main thread converts again to throw its own.
    html = null;
  }
  parentPort?.postMessage(html);
});
