// `burin render --ansible`: what Ansible's `template` module would write.
import { statSync } from "node:fs";
import { hostname, userInfo } from "node:os";
import { resolve } from "node:path";
import { UndefinedError } from "../../../errors/errors.js";
import { describe } from "../../../errors/report.js";
import { onLocalClock } from "../../../extensions/ansible/filters/time.js";
import { type FileRenderer, loaderWith, type RenderJob, type TemplateFile } from "../render-file.js";
import { readHeader } from "./header.js";
import { Templar } from "./templar.js";
import { readVariables, Unsafe } from "./variable-files.js";
import { Variables } from "./variables.js";

/** An error about a variable that Ansible takes from its inventory, or from the host. */
const FROM_INVENTORY =
  /(?:^| )(?:ansible_\w+|inventory_\w+|hostvars|groups|group_names|play_hosts) is undefined(?:$|\.)/;

/** The name of the user who runs the command, if the id is theirs. Node cannot look up another's. */
function ownerOf(uid: number): string | number {
  try {
    const user = userInfo();
    return user.uid === uid ? user.username : uid;
  } catch {
    // In a container, the user may have no entry in the list of users.
    return uid;
  }
}

/** The variables that the module sets for each template. */
function describeTemplate({ path }: TemplateFile, output: string | undefined): object {
  const stats = path !== "-" && statSync(path);
  return {
    template_path: path,
    template_destpath: output ?? null,
    template_host: hostname(),
    template_run_date: onLocalClock(new Date()),
    ...(stats && {
      template_fullpath: resolve(path),
      template_mtime: onLocalClock(stats.mtime),
      template_uid: ownerOf(stats.uid),
    }),
  };
}

/** Reads the variables of a job. Those from the environment hold no templates. */
export async function createAnsibleRenderer(job: RenderJob): Promise<FileRenderer> {
  const { config, variables: given, output: dest, warn } = job;
  const written = await readVariables(config.layers, warn);
  return (file) => {
    const { name, source } = file;
    const { options, bodyStart } = readHeader({ name, source });
    const loader = loaderWith(file, bodyStart);
    const fixed = Object.entries({ ...given, ansible_managed: "Ansible managed", ...describeTemplate(file, dest) });
    const all = new Map([...fixed.map(([key, value]) => [key, new Unsafe(value)] as const), ...written]);
    const variables = new Variables(all, config, loader);
    try {
      return new Templar(config, { ...options, loader }).renderFile(name, source.slice(bodyStart), variables.data);
    } catch (error) {
      if (!(error instanceof UndefinedError && FROM_INVENTORY.test(error.reason))) throw error;
      error.hint = "Burin reads no inventory and gathers no facts. Give this variable in a data file, or with -D.";
      throw describe(error);
    }
  };
}
