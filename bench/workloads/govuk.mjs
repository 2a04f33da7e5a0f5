// The fixtures of GOV.UK Frontend, a design system that is written for Nunjucks.
import { GOVUK, govukFixtures } from "../../test/nunjucks/govuk.js";

/** A function that renders every fixture once, each by a call of its own. With `waits`, the calls take callbacks, and there is a custom tag. */
export function allFixtures(nunjucks, waits) {
  const env = nunjucks.configure(GOVUK, { trimBlocks: true, lstripBlocks: true });
  if (waits) env.addExtension("note", { tags: ["note"], parse() {} });
  const templates = new Map();
  const jobs = govukFixtures().map(({ source, params }) => {
    if (!templates.has(source)) templates.set(source, nunjucks.compile(source, env));
    return [templates.get(source), { params }];
  });
  if (!waits) return () => jobs.map(([template, data]) => template.render(data)).join("");
  const render = ([template, data]) =>
    new Promise((resolve, reject) => template.render(data, (error, html) => (error ? reject(error) : resolve(html))));
  return async () => {
    const pages = [];
    for (const job of jobs) pages.push(await render(job));
    return pages.join("");
  };
}
