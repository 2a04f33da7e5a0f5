// `asset(path)`: the URL of a file with a hash in its name, compiled and bundled if it needs that.
import { TemplateRuntimeError } from "../../../errors/errors.js";
import type { Plugin } from "../../../project/config/plugin.js";
import { textOf } from "../../../runtime/values/markup.js";
import { whenReady } from "../../../support/promises.js";
import { withBasePath } from "../base-path.js";
import { findFile } from "../find-file.js";
import { publishAsset } from "./publish.js";

export const assets: Plugin = {
  name: "asset",
  globals: {
    asset(site, given: unknown) {
      const path = textOf(given);
      const name = path === undefined ? undefined : findFile(site, path);
      if (name === undefined) {
        const hint = 'Give the path of a file of the site, as in asset("assets/site.css").';
        throw new TemplateRuntimeError(`asset() found no file at ${JSON.stringify(path ?? null)}`, { hint });
      }
      return whenReady(publishAsset(site, name), (url) => withBasePath(site, url));
    },
  },
};
