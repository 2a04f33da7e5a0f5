// Renders a text as Ansible does, whether it is a template file or the value of a variable.
import type { Environment } from "../../../environment/environment.js";
import type { EnvironmentOptions } from "../../../environment/environment-options.js";
import { ansible } from "../../../extensions/ansible/ansible.js";
import type { Config } from "../../../project/config/load.js";
import { createEnvironment } from "../../../project/environment.js";
import type { RenderContext } from "../../../runtime/state/public-types.js";

/** Makes a strict undefined fail wherever it lies in a list or dict, rather than print as the word "Undefined". */
function refuseUndefined(context: RenderContext, value: unknown, seen: Set<unknown>): void {
  if (typeof value !== "object" || seen.has(value)) return;
  seen.add(value);
  const type = context.type(value);
  if (type === "Undefined") context.str(value);
  const members = type === "list" || type === "tuple" ? context.items(value) : (context.entries(value)?.flat() ?? []);
  for (const member of members) refuseUndefined(context, member, seen);
}

/** None prints as nothing, and a range or a view of a dict prints as a list. */
function finalize(context: RenderContext, value: unknown): unknown {
  const printed = /^(?:range|generator|dict_\w+)$/.test(context.type(value)) ? context.items(value) : value;
  refuseUndefined(context, printed, new Set());
  return printed ?? "";
}

/** An environment with the settings of Ansible's `template` module. The config's and then `options` lie over them. */
export function createAnsibleEnvironment(config: Config, options: EnvironmentOptions): Environment {
  const environment: EnvironmentOptions = {
    trimBlocks: true,
    autoescape: false,
    undefined: "strict-chainable",
    finalize: { run: finalize, context: true, raw: true },
    ...config.environment,
  };
  const extensions = [ansible(), ...(config.extensions ?? [])];
  return createEnvironment({ ...config, strict: false, environment, extensions }, options);
}

function countFinalNewlines(text: string): number {
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return text.length - end;
}

/** Jinja drops a template's last newline. Ansible adds newlines until the output ends in as many as the source. */
export function restoreNewlines(output: string, source: string, newline = "\n"): string {
  return output + newline.repeat(Math.max(0, countFinalNewlines(source) - countFinalNewlines(output)));
}
