// Fuzzes Markdown: `node fuzz/markdown.mjs --help`. A crash in the native parser ends its process, so the texts are
// converted in a child process with a cap on memory and time, and this one names the text that was in hand.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Command } from "commander";

const whole = (text) => Number.parseInt(text, 10);
const { seed, documents, floods, size, megabytes, seconds } = new Command("node fuzz/markdown.mjs")
  .option("--seed <number>", "decides the texts", whole, Date.now() % 1e6)
  .option(
    "--documents <count>",
    "short texts, which must leave no mark of Burin's and make no tag when untrusted",
    whole,
    20_000,
  )
  .option("--floods <count>", "long repetitive texts, which must give HTML or a LimitError", whole, 300)
  .option("--size <characters>", "the length of a flood", whole, 200_000)
  .option("--megabytes <count>", "the cap on the child's memory", whole, 2048)
  .option("--seconds <count>", "the cap on the time for one text", whole, 60)
  .parse()
  .opts();

const script = fileURLToPath(new URL("markdown-child.mjs", import.meta.url));
const node = [process.execPath, `--max-old-space-size=${megabytes >> 1}`, script, seed, documents, floods, size];
// Node's own flag does not count what an addon allocates. On Linux the limit on the data segment does.
const capped = ["sh", "-c", `ulimit -d ${megabytes * 1024} && exec "$@"`, "sh", ...node];
const [program, ...args] = process.platform === "linux" ? capped : node;
const child = spawn(program, args.map(String), { stdio: ["ignore", "pipe", "inherit"] });
const closed = new Promise((resolve) => child.on("close", (code, signal) => resolve(signal ?? code)));
const watchdog = setTimeout(() => child.kill("SIGKILL"), seconds * 1000);

let inHand;
let [texts, faults] = [0, 0];
for await (const line of createInterface({ input: child.stdout })) {
  const { starts, fault, note } = JSON.parse(line);
  watchdog.refresh();
  if (starts) [inHand, texts] = [starts, texts + 1];
  if (fault) faults++;
  if (fault || note) console.log(fault ? `${JSON.stringify(inHand)}\n${fault}\n` : note);
}
clearTimeout(watchdog);
const status = await closed;
if (status !== 0) {
  faults++;
  console.log(`${JSON.stringify(inHand)}\nThe process ended with ${status}\n`);
}
console.log(`Seed ${seed}: ${texts} texts, ${faults} faults`);
process.exitCode = faults > 0 ? 1 : 0;
