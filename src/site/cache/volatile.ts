// Which templates can give another page from the same files: those that reach the clock, chance or the user's code.
import { forEachNode } from "../../compiler/analyze/tree.js";
import type { Environment } from "../../environment/environment.js";
import { wholeLibrary } from "../../environment/library.js";
import type { Application, Node } from "../../parser/ast.js";
import type { Config } from "../config/load.js";

/** The built-ins that read the clock or chance, and those that list every variable. */
const BUILT_IN = ["random", "lipsum", "timesince", "debug"];
/** The filters that take the name of a filter or test, and which argument that is. */
const TAKES_NAME = new Map(Object.entries({ map: 0, select: 0, reject: 0, selectattr: 1, rejectattr: 1 }));

/** A pattern that finds any of these names in a template's text. It may also find what is no name. */
export function mentionPattern(names: readonly string[]): RegExp {
  const words = names.map((name) => name.replace(/\P{ID_Continue}/gu, "."));
  return new RegExp(`(?<![A-Za-z_])(?:${words.join("|")})(?!\\w)`, "u");
}

/** Whether the user's code can run in a page that does not name it. */
export function runsCodeUnnamed({ extensions, markdown, environment, filters, tests }: Config): boolean {
  const options = [...Object.values(markdown ?? {}), ...Object.values(environment ?? {})];
  const replaces = (own: object | undefined, builtIn: object): boolean =>
    Object.keys(own ?? {}).some((name) => Object.hasOwn(builtIn, name));
  return (
    Boolean(extensions?.length) ||
    options.some((value) => typeof value === "function" || (Array.isArray(value) && value.length > 0)) ||
    replaces(filters, wholeLibrary().filter) ||
    replaces(tests, wholeLibrary().test)
  );
}

/** The names of a config's filters, tests and globals. */
export function userNames({ filters, tests, globals }: Config): string[] {
  return Object.keys({ ...filters, ...tests, ...globals });
}

/** A test of a template's text, for the built-ins above and the given names. In doubt it says yes. */
export function volatilityTest(env: Environment, others: readonly string[]): (source: string) => boolean {
  const names = new Set([...BUILT_IN, ...others]);
  const pattern = mentionPattern([...names, ...TAKES_NAME.keys()]);
  const applies = ({ name, args }: Pick<Application, "name" | "args">): boolean => {
    const index = TAKES_NAME.get(name);
    if (names.has(name) || index === undefined) return names.has(name);
    const argument = args.positional[index];
    if (argument?.type !== "Literal") return Boolean(argument ?? args.spread);
    return applies({ name: String(argument.value), args: { ...args, positional: args.positional.slice(index + 1) } });
  };
  const reaches = (node: Node): boolean => {
    if (node.type === "Name") return names.has(node.name);
    if (node.type === "Filter" || node.type === "Test") return applies(node);
    return node.type === "Helper" ? node.name === "extras.debug" : "filters" in node && node.filters.some(applies);
  };
  return (source) => {
    // Most templates never spell such a name. Those that do are parsed, as it may be a word of their prose.
    if (!pattern.test(source)) return false;
    let isVolatile = false;
    try {
      forEachNode(env.parse(source), (node) => {
        isVolatile ||= reaches(node);
      });
    } catch {
      return true;
    }
    return isVolatile;
  };
}
