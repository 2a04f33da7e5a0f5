// Between the client's URIs and the real paths by which the projects know their files.
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { nameWithin, realPath } from "../../system/paths.js";

/** The real path of a local file. Another scheme has none, and nor has a `file:` URI of another host. */
export function pathOf(uri: string): string | undefined {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** The URI of a path as the client spells it. `known` has the URIs of its folders and documents, by their paths. */
export function uriOf(path: string, known: ReadonlyMap<string, string>): string {
  const real = realPath(path);
  // A folder may have been opened through a link, and an edit under its real path would go to a second buffer.
  const [top, uri] = [...known].find(([each]) => nameWithin(each, real) !== undefined) ?? [];
  const spelled = top && uri ? join(fileURLToPath(uri), nameWithin(top, real) ?? "") : real;
  return known.get(real) ?? pathToFileURL(spelled).href;
}
