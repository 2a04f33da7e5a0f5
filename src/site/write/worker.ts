// The entry of the worker thread that writes pages. For each batch it answers with the names that it could not write.
import { writeFileSync } from "node:fs";
import { sep } from "node:path";
import { workerData as dest, parentPort } from "node:worker_threads";
import { replaceFile } from "../output/replace.js";
import type { Page } from "./background.js";

function fails([name, text]: Page): boolean {
  try {
    replaceFile(dest + sep + name, dest, (temporary) => writeFileSync(temporary, text), "-worker");
    return false;
  } catch {
    // The main thread tries again, and reports the error.
    return true;
  }
}

parentPort?.on("message", (batch: Page[]) => parentPort?.postMessage(batch.filter(fails).map(([name]) => name)));
