// Sets V8 up for a short run, and only then loads the command.
import { setFlagsFromString } from "node:v8";
import { useCodeCache } from "../system/code-cache.js";

// Node 20 has no middle compiler, and spends a quarter of a build optimising functions that will soon be done.
if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=600000");
useCodeCache(/^[a-z]{1,8}$/.exec(process.argv[2] ?? "")?.[0] ?? "other");
import("./main.js");
