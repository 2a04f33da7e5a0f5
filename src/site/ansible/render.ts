// `burin render --ansible`: what Ansible's `template` module would write.
import { statSync } from "node:fs";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { NaiveDate } from "../../runtime/values/values.js";
import { type FileRenderer, loaderWith, type RenderJob, type TemplateFile } from "../commands/render-file.js";
import { readHeader } from "./header.js";
import { createAnsibleEnvironment, restoreNewlines } from "./templar.js";
import { readVariables, Unsafe } from "./variable-files.js";
import { Variables } from "./variables.js";

/** The variables that the module sets for each template. */
function describeTemplate({ path }: TemplateFile): object {
  const now = new Date();
  const aboutFile = path !== "-" && { template_fullpath: resolve(path), template_uid: statSync(path).uid };
  return {
    template_path: path,
    template_host: hostname(),
    template_run_date: new NaiveDate(now.getTime() - now.getTimezoneOffset() * 60_000),
    ...aboutFile,
  };
}

/** Reads the variables of a job. Those from the environment hold no templates. */
export async function createAnsibleRenderer({ config, variables: given, warn }: RenderJob): Promise<FileRenderer> {
  const written = await readVariables(config.layers, warn);
  return (file) => {
    const { name, source } = file;
    const { options, bodyStart } = readHeader({ name, source }, warn);
    const loader = loaderWith(file, bodyStart);
    const fixed = Object.entries({ ...given, ansible_managed: "Ansible managed", ...describeTemplate(file) });
    const all = new Map([...fixed.map(([key, value]) => [key, new Unsafe(value)] as const), ...written]);
    const variables = new Variables(all, config, loader, warn);
    try {
      const output = createAnsibleEnvironment(config, { ...options, loader }).render(name, variables.data);
      return restoreNewlines(output, source.slice(bodyStart), options.newlineSequence);
    } catch (error) {
      throw variables.explain(error);
    }
  };
}
