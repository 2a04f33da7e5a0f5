// Carries a plan out: removes, copies and renders the outputs that are not up to date.
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Settings } from "../project/config/settings.js";
import type { SnapshotLoader } from "../project/sources/loader.js";
import type { Warn } from "../system/problems.js";
import { inputDigests, listsPages } from "./cache/inputs.js";
import type { Ledger } from "./cache/ledger.js";
import type { Site } from "./content/page.js";
import type { Output } from "./output/output.js";
import type { Job, Plan } from "./output/plan.js";
import { redirectPage } from "./render/built-in-pages.js";
import type { PageRenderer } from "./render/page-renderer.js";
import type { Outcome } from "./render/reading.js";
import type { Renderer } from "./render/renderer.js";
import type { Report } from "./report.js";

/** How long rendering may keep a server's requests waiting. */
const MILLISECONDS_BETWEEN_TURNS = 50;

/** Told how many of the pages to render are done. */
export type Progress = (done: number, total: number) => void;

/** What lasts from one build of a site to the next. */
export interface Workshop {
  readonly settings: Settings;
  readonly loader: SnapshotLoader;
  readonly renderer: Renderer;
  readonly pages: PageRenderer;
  readonly output: Output;
  readonly ledger: Ledger;
  readonly warn: Warn;
}

type TextJob = Extract<Job, { kind: "page" | "redirect" }>;

/** The writing of one build. */
export class Publisher {
  readonly #workshop: Workshop;
  readonly #site: Site;
  readonly #plan: Plan;
  readonly #report: Report;

  constructor(workshop: Workshop, site: Site, plan: Plan, report: Report) {
    this.#workshop = workshop;
    this.#site = site;
    this.#plan = plan;
    this.#report = report;
  }

  /** Removes what Burin wrote earlier and the plan no longer has, unless `isSpared` says otherwise. */
  removeOrphans(isSpared: (name: string) => boolean): void {
    const { output } = this.#workshop;
    for (const name of output.names()) {
      if (this.#plan.has(name) || isSpared(name)) continue;
      this.#attempt(name, name, () => output.remove(name) && this.#report.result.removed.push(name));
    }
  }

  /** Copies the files that `isDue` picks. */
  copy(isDue: (name: string, source: string) => boolean): void {
    const { output, settings } = this.#workshop;
    for (const [name, { kind, source }] of this.#plan) {
      if (kind !== "copy" || !isDue(name, source)) continue;
      this.#attempt(source, name, () => {
        this.#report.result[output.copy(name, join(settings.src, source)) ? "copied" : "unchanged"].push(name);
      });
    }
  }

  /**
   * Renders the pages whose inputs have changed, and gives the number of those that it spared.
   * A page that `isDoubted` picks is also compared with DEST, where it may have been changed or deleted.
   */
  async render(isDoubted: (source: string) => boolean, onProgress: Progress | undefined): Promise<number> {
    const { settings, loader, renderer, output, ledger, warn } = this.#workshop;
    ledger.begin(inputDigests({ config: settings.config, loader, renderer, site: this.#site, plan: this.#plan }));
    const due: [string, TextJob][] = [];
    let spared = 0;
    for (const [name, job] of this.#plan) {
      if (job.kind === "clash") for (const source of job.sources) this.#report.fail(source, job.error, [name]);
      if (job.kind === "clash" || job.kind === "copy") continue;
      const entry = ledger.keep(name, (stamp) => !isDoubted(job.source) || output.keep(name, stamp));
      if (!entry) due.push([name, job]);
      else if (isDoubted(job.source)) this.#report.result.unchanged.push(name);
      for (const message of entry?.warnings ?? []) warn(message);
      if (entry) spared++;
    }
    let lastTurn = performance.now();
    for (const [place, [name, job]] of due.entries()) {
      const outcome = await this.#textOf(job);
      this.#attempt(job.source, name, () => this.#write(name, job, outcome));
      onProgress?.(place + 1, due.length);
      if (performance.now() - lastTurn < MILLISECONDS_BETWEEN_TURNS) continue;
      await setImmediate();
      lastTurn = performance.now();
    }
    return spared;
  }

  #textOf(job: TextJob): Promise<Outcome<string>> {
    const { renderer, pages } = this.#workshop;
    if (job.kind === "page") return pages.render(job.page);
    return renderer.attempt(undefined, () => {
      const url = renderer.links.withBase(job.url);
      return redirectPage(url, renderer.links.origin + url);
    });
  }

  #write(name: string, job: TextJob, outcome: Outcome<string>): void {
    const { output, ledger, warn } = this.#workshop;
    const warnings = [...new Set(outcome.warnings)];
    for (const message of warnings) warn(message);
    if ("error" in outcome) throw outcome.error;
    const inputs = [`output ${name}`, ...outcome.inputs];
    if (this.#lacksPages(job, inputs) && output.has(name)) return;
    this.#report.result[output.write(name, outcome.value) ? "written" : "unchanged"].push(name);
    ledger.record(name, { inputs, warnings, stamp: output.stampOf(name) });
  }

  /** Whether an output shows a list from which a broken page may be missing. Its last good state is the better one. */
  #lacksPages(job: TextJob, inputs: readonly string[]): boolean {
    const site = this.#site;
    if (site.problems.size === 0 || job.kind !== "page") return false;
    return job.page.variables !== undefined || inputs.some((input) => listsPages(input, site));
  }

  #attempt(source: string, name: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#report.fail(source, error, [name]);
    }
  }
}
