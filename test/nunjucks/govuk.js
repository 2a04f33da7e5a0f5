// The components of GOV.UK Frontend with their fixtures, as the package ships them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export const GOVUK = join(dirname(createRequire(import.meta.url).resolve("govuk-frontend/package.json")), "dist");

/** Each fixture with the source of a page that calls its component's macro. */
export function govukFixtures() {
  const components = join(GOVUK, "govuk/components");
  return readdirSync(components).flatMap((component) => {
    const file = join(components, component, "fixtures.json");
    if (!existsSync(file)) return [];
    const macro = /\{%-? macro (\w+)/.exec(readFileSync(join(components, component, "macro.njk"), "utf8"))[1];
    const source = `{% from "govuk/components/${component}/macro.njk" import ${macro} %}{{ ${macro}(params) }}`;
    const { fixtures } = JSON.parse(readFileSync(file, "utf8"));
    return fixtures.map(({ name, options, html }) => ({ component, name, macro, source, params: options, html }));
  });
}
