// Finds a Chromium for the tests that need a real browser.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const MISSING = "no Chromium was found on PATH or in CHROMIUM_PATH";

/** The path of a browser, or `undefined`. `CHROMIUM_PATH` names one outright. */
export function findBrowser(env = process.env) {
  const onPath = (env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (env.CHROMIUM_PATH ? [env.CHROMIUM_PATH] : [...onPath, MAC_CHROME]).find(existsSync);
}

/** Starts the browser at a path, headless. The caller closes it. */
export async function launchBrowser(executablePath) {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}

/**
 * A browser for one test, closed when the test ends: `test("...", async (context) => { await browserFor(context) })`.
 * With none installed, the test is skipped and says so, or fails if `CI_REQUIRE_BROWSER` is set.
 */
export async function browserFor(context, env = process.env) {
  const path = findBrowser(env);
  if (!path) {
    if (env.CI_REQUIRE_BROWSER) throw new Error(`CI_REQUIRE_BROWSER is set, but ${MISSING}`);
    process.stderr.write(`Skipped the browser test "${context.task.name}": ${MISSING}\n`);
    context.skip(MISSING);
  }
  const browser = await launchBrowser(path);
  context.onTestFinished(() => browser.close());
  return browser;
}
