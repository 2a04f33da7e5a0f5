// What a thread that converts Markdown for the site builder does.
import { parentPort, workerData } from "node:worker_threads";
import { Environment } from "../../environment/environment.js";
import { headingIdsBy } from "../model/slug-rules.js";
import type { Job, Setup } from "./thread-protocol.js";
import { DONE, OPEN, TAKEN } from "./thread-protocol.js";

/** A text with a snippet, a warning or an error is left to the main thread, which knows its file. */
function giveUp(): never {
  throw new Error("This text needs the site");
}

/** Waits for the main thread's list of texts, and converts each one that no other thread has taken. */
export function convertForMainThread(): void {
  const { markdown, slugRule, limits, port }: Setup = workerData;
  const snippets = markdown.snippets === false ? undefined : giveUp;
  const headingIds = slugRule ? headingIdsBy(slugRule) : markdown.headingIds;
  const env = new Environment({ limits, markdown: { ...markdown, snippets, headingIds } });

  function convert(text: string, locale: string | undefined): string | undefined {
    try {
      return env.renderMarkdown({ text }, {}, { locale, onWarning: giveUp }) as string;
    } catch {
      return undefined;
    }
  }

  // The parser loads while the main thread is still reading the sources.
  convert("# Ready", undefined);

  parentPort?.once("message", ({ conversions, states }: Job) => {
    for (const [place, { text, locale }] of conversions.entries()) {
      if (Atomics.compareExchange(states, place, OPEN, TAKEN) !== OPEN) continue;
      port.postMessage([place, convert(text, locale)]);
      Atomics.store(states, place, DONE);
      Atomics.notify(states, place);
    }
  });
}
