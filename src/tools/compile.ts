// Precompiles a folder of templates, with the roots, config and escaping that a build would use.

import { components } from "../components/index.js";
import { syntaxOf } from "../environment/environment-options.js";
import { i18n } from "../extensions/i18n/i18n.js";
import { precompile } from "../precompiled/precompile.js";
import { isTemplateFile } from "../precompiled/template-files.js";
import type { Sources } from "../project/config/settings.js";
import { createEnvironment } from "../project/environment.js";
import { usesExpress } from "../project/packages.js";
import { SiteLoader } from "../project/sources/loader.js";
import { COMPONENTS_FOLDER } from "../project/sources/roles.js";
import { isHtml, shown } from "../system/paths.js";
import { UsageError, type Warn } from "../system/problems.js";

/** The text of a module for `burin/runtime`. An excluded or copied file is in it only if another template names it. */
export function compileSite(sources: Sources, warn: Warn): string {
  const { src, config, copy, exclude } = sources;
  const loader = new SiteLoader(sources);
  const syntax = syntaxOf(config.environment ?? {});
  const isWanted = (name: string): boolean =>
    (config.dotfiles === true || !/(^|\/)\./.test(name)) &&
    ![...exclude, ...(isHtml(name) ? [] : copy)].some((pattern) => pattern.test(name)) &&
    isTemplateFile(name, syntax, () => loader.load(name)?.source ?? "");
  const names = loader.list().filter(isWanted);
  if (names.length === 0) throw new UsageError(`SRC ${shown(src)} holds no templates`);
  // The module will run under a plain `i18n()`, not the command's, which takes calls in either style.
  const extensions = [...(config.language ? [i18n()] : []), ...(config.extensions ?? [])];
  // A site and an Express app have components with no config.
  const folders = [COMPONENTS_FOLDER, ...(!config.dialect && usesExpress(src) ? ["components/"] : [])];
  const folder = folders.filter((prefix) => names.some((name) => name.startsWith(prefix)));
  if (folder.length > 0 && !extensions.some(({ name }) => name === "components"))
    extensions.push(components({ folder }));
  return precompile(createEnvironment({ ...config, extensions }, { loader }), { names, onWarning: warn });
}
