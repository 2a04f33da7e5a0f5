/**
 * Most builds end within a second, before what V8 optimises in the background has repaid the processor time. This has
 * it wait ten times as long, which takes an eighth off a build of 1,000 pages. Only V8 11 (Node 20) has the flag.
 */
export function tuneForShortRun(): void {
  if (process.versions.v8.startsWith("11."))
    process.getBuiltinModule("node:v8").setFlagsFromString("--interrupt-budget=1500000");
}
