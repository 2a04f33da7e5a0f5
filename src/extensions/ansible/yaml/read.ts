import * as library from "yaml";
import { readYaml, type YamlRules } from "../../read-yaml.js";
import { resolvePlain } from "./plain.js";

/** The value of each document in a text of YAML 1.1, as Ansible reads it. */
export function readAnsibleYaml(text: string, rules: Omit<YamlRules, "library" | "resolve">): unknown[] {
  return readYaml(text, { ...rules, library, resolve: resolvePlain });
}
