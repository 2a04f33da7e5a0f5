import type { Extension } from "../../environment/extension.js";
import { DICT_FILTERS } from "./filters/dicts.js";
import { ENCODING_FILTERS } from "./filters/encodings.js";
import { JSON_FILTERS } from "./filters/json.js";
import { LIST_FILTERS } from "./filters/lists.js";
import { LOGIC_FILTERS } from "./filters/logic.js";
import { NUMBER_FILTERS } from "./filters/numbers.js";
import { PATH_FILTERS } from "./filters/paths.js";
import { RANDOM_FILTERS } from "./filters/random.js";
import { REGEX_FILTERS, REGEX_TESTS } from "./filters/regex.js";
import { TEXT_FILTERS } from "./filters/text.js";
import { now, TIME_FILTERS } from "./filters/time.js";
import { YAML_FILTERS } from "./filters/yaml.js";
import { withSignatures } from "./signature.js";
import { TESTS } from "./tests.js";
import { UNSUPPORTED_FILTERS, UNSUPPORTED_FUNCTIONS, UNSUPPORTED_TESTS } from "./unsupported.js";
import { OMIT } from "./values.js";
import { VERSION_TESTS } from "./version.js";

/**
 * The everyday filters and tests of Ansible, such as `to_nice_yaml`, `combine` and `version`. As in Ansible, filters
 * such as `map` then give lists rather than generators. Lookups and network filters are errors that say so.
 */
export function ansible(): Extension {
  const filters = withSignatures({
    ...DICT_FILTERS,
    ...ENCODING_FILTERS,
    ...JSON_FILTERS,
    ...LIST_FILTERS,
    ...LOGIC_FILTERS,
    ...NUMBER_FILTERS,
    ...PATH_FILTERS,
    ...RANDOM_FILTERS,
    ...REGEX_FILTERS,
    ...TEXT_FILTERS,
    ...TIME_FILTERS,
    ...YAML_FILTERS,
  });
  return {
    name: "ansible",
    output: "text",
    filtersGiveLists: true,
    namePrefixes: ["ansible.builtin.", "ansible.legacy."],
    filters: { ...UNSUPPORTED_FILTERS, ...filters },
    tests: { ...UNSUPPORTED_TESTS, ...withSignatures({ ...TESTS, ...REGEX_TESTS, ...VERSION_TESTS }) },
    globals: { omit: OMIT },
    functions: {
      ...UNSUPPORTED_FUNCTIONS,
      now: { run: now, params: ["utc", "fmt"], context: true },
      undef: { run: () => undefined, params: ["hint"] },
    },
  };
}
