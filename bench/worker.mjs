// One engine's process. It holds all the cases, so that the engine's shared helpers see many shapes of data.
import { CASES } from "./cases.mjs";
import { meanMicroseconds } from "./timing.mjs";

const engine = process.argv[2];
const runs = new Map();

const commands = {
  /** Sets a case up and gives its output. With `repeat`, each call does its work that many times. */
  async prepare({ name, repeat = 1 }) {
    const run = await CASES[name](engine);
    if (!run) return null;
    const repeated = () => {
      for (let index = 1; index < repeat; index++) Buffer.byteLength(run());
      return run();
    };
    runs.set(name, repeat > 1 ? repeated : run);
    return run();
  },
  async warmUp({ name, milliseconds }) {
    const start = process.cpuUsage();
    while (process.cpuUsage(start).user < milliseconds * 1000) await meanMicroseconds(runs.get(name), 50);
  },
  time: ({ name, milliseconds }) => meanMicroseconds(runs.get(name), milliseconds),
};

process.on("message", async (message) => {
  try {
    process.send({ value: await commands[message.command](message) });
  } catch (error) {
    process.send({ error: `${engine}, ${message.name}: ${error.stack ?? error}` });
  }
});
