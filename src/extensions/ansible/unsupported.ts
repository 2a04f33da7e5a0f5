// What Ansible has and a template engine cannot give. Each is an error only when it runs, and the error says why.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Definitions } from "./signature.js";

const PASS_IT_IN = "Work the value out beforehand, and pass it in as a variable.";

function refusing(kind: string, names: string, why: string, collections = ["ansible.builtin"]): Definitions {
  const definitions: Definitions = {};
  for (const name of names.split(/\s+/)) {
    const run = (): never => {
      throw new TemplateRuntimeError(`Ansible's ${kind} "${name}" is not supported${why}`, { hint: PASS_IT_IN });
    };
    definitions[name] = run;
    for (const collection of collections) definitions[`${collection}.${name}`] = run;
  }
  return definitions;
}

const NETWORK = `cidr_merge hwaddr ip4_hex ipaddr ipcut ipmath ipsubnet ipv4 ipv6 ipv6form ipwrap macaddr
  network_in_network network_in_usable next_nth_usable nthhost previous_nth_usable reduce_on_network slaac usable_range`;
const READS_MACHINE = ", as a template cannot read files or the environment";

export const UNSUPPORTED_FILTERS: Definitions = {
  ...refusing("network filter", NETWORK, "", ["ansible.utils", "ansible.netcommon"]),
  ...refusing("filter", "expanduser expandvars fileglob realpath", READS_MACHINE),
  ...refusing("filter", "password_hash to_datetime unvault vault", ""),
  ...refusing("filter", "json_query", "", ["community.general"]),
};

export const UNSUPPORTED_TESTS: Definitions = {
  ...refusing("network test", "in_network in_any_network ip ip_address ipv4 ipv4_address ipv6 ipv6_address", "", [
    "ansible.utils",
  ]),
  ...refusing("test", "directory exists file link link_exists mount same_file", READS_MACHINE),
};

function lookup(name: unknown): never {
  throw new TemplateRuntimeError(`Ansible's lookups, such as "${name}" here, are not supported`, { hint: PASS_IT_IN });
}

export const UNSUPPORTED_FUNCTIONS: Definitions = { lookup, query: lookup, q: lookup };
