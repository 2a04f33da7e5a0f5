// The errors for what cannot be built at all, which are known before anything is rendered.
import { TemplateError } from "../../errors/errors.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import { renderedName } from "../../project/config/dialect.js";
import { isHidden, shown } from "../../system/paths.js";
import { usualOutput } from "../model/addresses.js";
import type { Plan } from "./plan.js";
import type { Work } from "./publisher.js";

function whyNoPage({ config, settings, tree, model }: Work): string {
  const src = shown(settings.src);
  if (model.heldBack.length > 0)
    return `every page of ${src} is held back, as ${model.heldBack[0]} is; --drafts builds them`;
  if (model.pages.some(({ isFromTheme }) => !isFromTheme)) return `every page of ${src} has "permalink: false"`;
  const texts = tree.files.filter((name) => isMarkdownName(name) && !tree.fromTheme.has(name));
  const visible = texts.find((name) => !isHidden(name));
  if (visible && !config.content)
    return `${visible} is a page only in a content site: pass --theme docs, or --content for layouts of your own`;
  if (texts.length > 0 && !visible)
    return `a path with a part that starts with "_", as ${texts[0]} has, is not published`;
  return `${src} has no ${config.content ? "Markdown or " : ""}.html file${settings.exclude.length > 0 ? " that is not excluded" : ""}`;
}

/** Reports the sources that are broken or clash, and a site with no page. `brokenData` holds up every page. */
export function reportUnbuilt(work: Work, lastPlan: Plan | undefined, brokenData: TemplateError | undefined): void {
  const { config, tree, model, plan, report } = work;
  for (const [source, error] of [...tree.problems, ...model.problems]) {
    const last = [...(lastPlan?.pages ?? [])].flatMap(([name, page]) => (page.source === source ? name : []));
    const usual = config.content
      ? usualOutput(source, isMarkdownName(source), false, config.dialect)
      : renderedName(source, config.dialect);
    // Without its data, a permalink or a pagination fails for no fault of its own.
    report.fail(source, (config.content && model.problems.has(source) && brokenData) || error, [...last, usual]);
  }
  for (const { output, sources, error } of plan.clashes)
    for (const source of sources) report.fail(source, error, [output]);
  if (brokenData) {
    report.addError(brokenData);
    for (const [name, { source }] of plan.pages) report.fail(source, brokenData, [name]);
  }
  // A theme's own pages make a site that waits for its first post, but not one whose sources were all missed.
  const hasPage = [...plan.pages.values()].some(({ isFromTheme }) => !isFromTheme || config.configFile !== undefined);
  if (!hasPage && !report.hasErrors) report.addError(new TemplateError(`no page was built: ${whyNoPage(work)}`));
}
