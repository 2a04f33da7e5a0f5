// A fast-check arbitrary of whole cases: a template, the files that it names, data and options.
import fc from "fast-check";
import { files } from "./grammar/statements.mjs";
import { contexts, optionGroups } from "./settings.mjs";
import { grow, print, smaller } from "./tree.mjs";

/** The case for a draft, without the files and variables that nothing names. */
function caseOf({ trees, groups, data }) {
  const options = Object.assign({}, ...groups);
  const template = print(trees.main, options);
  const templates = {};
  let sources = template;
  for (const [name, tree] of Object.entries(trees)) {
    if (!sources.includes(`'${name}'`)) continue;
    templates[name] = print(tree, options);
    sources += ` ${templates[name]}`;
  }
  const names = new Set(sources.match(/\w+/g));
  const context = Object.fromEntries(Object.entries(data).filter(([name]) => names.has(name)));
  const optional = Object.entries({ templates, context, options }).filter(([, value]) => Object.keys(value).length > 0);
  return { template, ...Object.fromEntries(optional) };
}

function* smallerDrafts(draft) {
  for (const index of draft.groups.keys()) yield { ...draft, groups: draft.groups.toSpliced(index, 1) };
  for (const name of ["main", ...Object.keys(caseOf(draft).templates ?? {})]) {
    for (const tree of smaller(draft.trees[name])) yield { ...draft, trees: { ...draft.trees, [name]: tree } };
  }
}

class Cases extends fc.Arbitrary {
  #without;

  constructor(without) {
    super();
    this.#without = without;
  }

  generate(random) {
    const roll = (count) => random.nextInt(0, count - 1);
    const draft = { trees: {}, groups: optionGroups(random), data: contexts.generate(random, undefined).value };
    const options = Object.assign({}, ...draft.groups);
    const shared = [options.undefined, options.lineStatementPrefix && "lines"];
    let sources = "'main'";
    for (const [name, { rule, flags }] of Object.entries(files)) {
      if (!sources.includes(`'${name}'`)) continue;
      // Deep expressions go with shallow statements and the other way round, so that most cases render.
      const nesting = 1 + roll(name === "main" ? 3 : 1);
      const budget = { nesting, depth: roll(3) + (nesting === 1 && name === "main" ? 1 : 0) };
      const state = { ...budget, roll, flags: [...flags, ...shared], used: new Set(), without: this.#without };
      draft.trees[name] = grow(rule, state);
      sources += print(draft.trees[name], options);
    }
    return new fc.Value(caseOf(draft), draft);
  }

  canShrinkWithoutContext() {
    return false;
  }

  shrink(_, draft) {
    return fc.stream(smallerDrafts(draft)).map((next) => new fc.Value(caseOf(next), next));
  }
}

/** Cases in the format of test/cases, with no result. Alternatives of the grammar that match `without` are left out. */
export function cases({ without } = {}) {
  return new Cases(without);
}
