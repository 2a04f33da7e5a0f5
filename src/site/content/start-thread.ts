// The entry of a thread that converts Markdown. It sets the cache of compiled code up, and only then loads the rest.
import { useCodeCache } from "../../system/code-cache.js";

useCodeCache("build");
import("./conversion-thread.js").then(({ convertForMainThread }) => convertForMainThread());
