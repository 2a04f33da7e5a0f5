// Writes what templates read as a TypeScript interface. src/environment/view-mistakes.ts checks data against it.
import { covers } from "./branches.js";
import type { DataPath, Step, Use } from "./paths.js";
import { traceData } from "./variables.js";
import type { Analysed, Surroundings, Walk } from "./walk.js";

const HEADER = `// Written by \`burin types\`. Run it again rather than editing this file.
/* eslint-disable */
// biome-ignore-all lint: generated
// biome-ignore-all format: generated
`;

/** The file imports nothing, so that it serves `burin` and `burin/runtime` alike. */
const VOCABULARY = `// An environment reads the keys that start with "~". No data has them.
type Open = { [other: string]: any };
/** The template reads these keys. */
type Has<Fields> = Fields & Open & { "~has"?: [Fields] };
/** It loops over the value. */
type Each<Item> = (unknown extends Item ? string | Open : Iterable<Item>) & { "~each"?: [Item] };
/** It loops over the value under some condition. */
type MaybeEach<Item> = (string | number | Open) & { "~maybeEach"?: [Item] };
/** It reads the values of a dict or list, by a number, a computed key, items() or values(). */
type Values<Value> = (string | Open) & { "~values"?: [Value] };
/** It calls the value. */
type Returns<Result> = ((...args: any[]) => Result) & { "~returns"?: [Result] };
/** It uses these members, which the named Python types have built in. */
type Builtin<Members> = (string | number | Open) & { "~builtin"?: [Members] };
/** What each block reads when it is rendered alone. */
type Blocks<Needs> = { "~blocks"?: [Needs] };

export {};
`;

const DECLARED = `/** The template names this type for its data. */
type Is<Data> = ([unknown] extends [Data] ? unknown : Data) & { "~is"?: [[unknown] extends [Data] ? unknown : Data] };
/** It renders these templates, whose reads must fit the types that they name. */
type Uses<Entries> = { "~uses"?: [Entries] };

/** The name of each template that names a type, that type, and all that the template reads. */
`;

const LONGEST_LINE = 80;

export function quoteKey(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

export function objectType(members: readonly string[]): string {
  if (members.length === 0) return "{}";
  const line = `{ ${members.join("; ")} }`;
  if (line.length <= LONGEST_LINE && !line.includes("\n")) return line;
  return `{\n${members.map((member) => `  ${member.replaceAll("\n", "\n  ")};\n`).join("")}}`;
}

export function byKey(a: DataPath, b: DataPath): number {
  return a.key < b.key ? -1 : 1;
}

/** `date.year` needs a key `year` only if the value is no date. */
export function isBuiltin({ builtinOf, depth }: DataPath): boolean {
  return builtinOf.length > 0 && depth > 1;
}

export function builtinsOf(keys: readonly DataPath[]): string | false {
  const members = keys
    .filter(isBuiltin)
    .map(({ key, builtinOf }) => `${quoteKey(key)}: ${builtinOf.map((type) => `"${type}"`).join(" | ")}`);
  return members.length > 0 && `Builtin<${objectType(members)}>`;
}

/** The types that together say what is done with the value at a path. */
function partsOf(path: DataPath, walk: Walk): string[] {
  const children = [...path.children.values()];
  const keys = children.filter(({ step }) => step === "key").sort(byKey);
  const fields = keys
    .filter(({ isMethod }) => !isMethod)
    .map((key) => `${quoteKey(key.key)}${key.isRequired && !isBuiltin(key) ? "" : "?"}: ${typeOf(key, walk)}`);
  const inner = (step: Step): string | undefined => {
    const child = children.find((each) => each.step === step);
    return child && typeOf(child, walk);
  };
  const [item, value, result] = [inner("item"), inner("value"), inner("result")];
  const loops = path.isAlways("loop");
  const isOnlyCalled = children.length === 1 && path.isAlways("open");
  return [
    (fields.length > 0 || !path.parent) && `Has<${objectType(fields)}>`,
    builtinsOf(keys.filter(({ isRequired }) => isRequired)),
    item && (loops || item !== "unknown") && `${loops ? "Each" : "MaybeEach"}<${item}>`,
    value && value !== "unknown" && `Values<${value}>`,
    result && isOnlyCalled && `Returns<${result}>`,
  ].filter((part) => typeof part === "string");
}

function typeOf(path: DataPath, walk: Walk): string {
  const parts = partsOf(path, walk);
  if (parts.length === 0) return "unknown";
  const { isStrict, isChainable } = walk.surroundings;
  // Any condition may stand for "the value is there", so only what every render does can rule a missing value out.
  // The values of a dict or tuple are of several kinds, and no view says which of them is read.
  const inEveryRender = (...uses: Use[]): boolean =>
    path.step !== "value" &&
    !path.isInPicked &&
    (isStrict || !isChainable) &&
    covers(path.branchesOf(uses), [walk.always]);
  const isEntered = inEveryRender("open", "loop");
  // A member of null is just undefined, so `author.name or "nobody"` takes a null author, but not an undefined one.
  const refusesNull = isEntered && [...path.children.values()].some(({ isRequired }) => isRequired);
  const refusesUndefined = isChainable ? refusesNull : inEveryRender("open") || (isEntered && isStrict);
  return `${parts.join(" & ")}${refusesNull ? "" : " | null"}${refusesUndefined ? "" : " | undefined"}`;
}

function interfaceOf(name: string, types: ReadonlyMap<string, string>): string {
  const members = [...types.keys()]
    .sort()
    .map((key) => `  ${JSON.stringify(key)}: ${types.get(key)?.replaceAll("\n", "\n  ")};\n`);
  return `interface ${name} {\n${members.join("")}}\n`;
}

/** The templates that name a type, as far as views have used them. */
export interface Declared {
  readonly entries: ReadonlyMap<string, string>;
  /** A reference to the entry of a template, if it names a type. */
  entryOf(template: Analysed): string | undefined;
}

/** The type of a template's data, with that of each of its blocks. */
export function viewOf(template: Analysed, surroundings: Surroundings, declared?: Declared): string {
  const dataOf = (walk: Walk): string => {
    const entries = [...walk.templates].flatMap((each) => declared?.entryOf(each) ?? []);
    return [...partsOf(walk.data, walk), ...(entries.length > 0 ? [`Uses<${entries.join(" | ")}>`] : [])].join(" & ");
  };
  const whole = traceData(template, surroundings);
  const blocks = [...whole.blocks]
    .sort()
    .map((name) => `${quoteKey(name)}: ${dataOf(traceData(template, surroundings, name))}`);
  if (whole.hasUnknownParent) blocks.push("[other: string]: any");
  const entry = declared?.entryOf(template);
  const parts = [dataOf(whole), entry && `Is<${entry}[1]>`, blocks.length > 0 && `Blocks<${objectType(blocks)}>`];
  return parts.filter(Boolean).join(" & ");
}

/** The text of a declaration file, from each template's name and {@link viewOf}. */
export function declareViews(views: ReadonlyMap<string, string>, declared?: Declared): string {
  const comment = "/** What each template reads from its data. Use it as `new Environment<Views>(...)`. */";
  const named = declared?.entries.size ? `${DECLARED}${interfaceOf("Declared", declared.entries)}\n` : "";
  return `${HEADER}\n${comment}\nexport ${interfaceOf("Views", views)}\n${named}${VOCABULARY}`;
}
