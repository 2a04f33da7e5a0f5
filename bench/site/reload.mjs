// Times the way from a saved file to the browser.
import { spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { findBrowser, launchBrowser } from "../../test/support/browser.js";

const SAVES = 9;

/** What a page's script does, without drawing: wait for the event, then fetch the page. */
async function withFetch(url, save) {
  const events = (await fetch(new URL("/__engrave/watch", url))).body.getReader();
  await events.read();
  const times = [];
  for (let turn = 0; turn < SAVES; turn++) {
    await setTimeout(200);
    const start = performance.now();
    const mark = save();
    do await events.read();
    while (!(await (await fetch(url)).text()).includes(mark));
    times.push(performance.now() - start);
  }
  await events.cancel();
  return times;
}

/** Until the new page has arrived in Chromium, by the page's own clock. */
async function withBrowser(path, url, save) {
  const browser = await launchBrowser(path);
  try {
    const page = await browser.newPage();
    await page.goto(url);
    const times = [];
    for (let turn = 0; turn < SAVES; turn++) {
      await setTimeout(500);
      const start = Date.now();
      await page.getByText(save()).waitFor();
      const arrival = () => performance.timeOrigin + performance.getEntriesByType("navigation")[0].responseEnd;
      times.push((await page.evaluate(arrival)) - start);
    }
    return times;
  } finally {
    await browser.close();
  }
}

/** Serves the blog in `cwd`, saves one file again and again, and gives the times in milliseconds. */
export async function timeReloads(cli, cwd) {
  const server = spawn(process.execPath, [cli, "server", "src", "served", "--port", "0"], {
    cwd,
    stdio: [0, "pipe", "ignore"],
  });
  try {
    const base = await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
      server.on("exit", () => reject(new Error("The server stopped")));
    });
    const url = `${base}posts/post-1/`;
    let saves = 0;
    const save = () => {
      const mark = `Save number ${++saves}.`;
      appendFileSync(join(cwd, "src/posts/post-1.md"), `\n${mark}\n`);
      return mark;
    };
    const path = findBrowser();
    return { fetch: await withFetch(url, save), browser: path && (await withBrowser(path, url, save)) };
  } finally {
    server.kill();
  }
}
