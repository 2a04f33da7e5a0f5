// The test `version`. Each scheme turns a version into a list, and lists are compared item by item.
import type { RenderContext } from "../../runtime/state/public-types.js";
import { type Declarations, Refusal } from "./signature.js";
import { isGiven, textOf } from "./values.js";

type Parts = (number | string)[];

/** Any text: its runs of digits, of lower-case letters and of other characters, with the dots left out. */
function loose(version: string): Parts {
  return (version.match(/\d+|[a-z]+|[^\da-z.]+/g) ?? []).map((part) => (/^\d/.test(part) ? Number(part) : part));
}

/** `1.2` or `1.2.3`, with an optional `a1` or `b1` that comes before the release. */
function strict(version: string): Parts | undefined {
  const match = /^(\d+)\.(\d+)(?:\.(\d+))?(?:([ab])(\d+))?$/.exec(version);
  if (!match) return undefined;
  const [, major, minor, patch = 0, stage = "z", serial = 0] = match;
  return [Number(major), Number(minor), Number(patch), stage, Number(serial)];
}

/** Semantic Versioning 2.0. In a pre-release, a number comes before any word. */
function semantic(version: string): Parts | undefined {
  const match = /^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([\da-z.-]+))?(?:\+[\da-z.-]+)?$/i.exec(version);
  if (!match) return undefined;
  const preRelease = match[4]?.split(".").flatMap((part) => (/^\d+$/.test(part) ? [0, Number(part)] : [1, part]));
  return [...match.slice(1, 4).map(Number), ...(preRelease ?? [2])];
}

const PEP_440 =
  /^v?(?:(\d+)!)?(\d+(?:\.\d+)*)(?:[-_.]?(a|b|c|rc|alpha|beta|pre|preview)[-_.]?(\d*))?(?:-(\d+)|[-_.]?(?:post|rev|r)[-_.]?(\d*))?(?:[-_.]?dev[-_.]?(\d*))?(?:\+([a-z\d._-]+))?$/;

/** Python's own scheme. The order is: development release, alpha, beta, candidate, release, post-release. */
function pep440(version: string): Parts | undefined {
  const match = PEP_440.exec(version.trim().toLowerCase());
  if (!match) return undefined;
  const [, epoch = 0, release, stage, serial = 0, shortPost, post = shortPost, dev, local = ""] = match;
  const numbers = release.split(".").map(Number);
  while (numbers.at(-1) === 0) numbers.pop();
  const finalRank = dev !== undefined && post === undefined ? 0 : 4;
  const rank = stage === undefined ? finalRank : ({ a: 1, b: 2 }[stage[0]] ?? 3);
  return [Number(epoch), ...numbers, -1, rank, Number(serial), Number(post ?? -1), Number(dev ?? Infinity), local];
}

const SCHEMES = new Map(Object.entries({ loose, strict, semver: semantic, semantic, pep440 }));

/** The orders for which each operator holds: -1 for less, 0 for equal, 1 for greater. */
const OPERATORS: readonly [names: string[], orders: number[]][] = [
  [["==", "=", "eq"], [0]],
  [["<", "lt"], [-1]],
  [[">", "gt"], [1]],
  [
    ["<=", "le"],
    [-1, 0],
  ],
  [
    [">=", "ge"],
    [0, 1],
  ],
  [
    ["!=", "<>", "ne"],
    [-1, 1],
  ],
];

function compare(a: Parts, b: Parts): number | undefined {
  const index = a.findIndex((part, at) => part !== b[at]);
  if (index < 0 || index >= b.length) return Math.sign(a.length - b.length);
  if (typeof a[index] !== typeof b[index]) return undefined;
  return a[index] < b[index] ? -1 : 1;
}

function isVersion(
  context: RenderContext,
  value: unknown,
  other: unknown,
  operator: unknown = "eq",
  isStrict: unknown = false,
  type: unknown = null,
): boolean {
  const orders = OPERATORS.find(([names]) => names.includes(context.str(operator)))?.[1];
  if (!orders) throw new Refusal(`has no operator ${context.repr(operator)}; use ==, !=, <, <=, > or >=`);
  const name = isGiven(type) ? context.str(type) : context.truthy(isStrict) ? "strict" : "loose";
  const scheme = SCHEMES.get(name);
  if (!scheme) throw new Refusal(`has no version_type "${name}"; use ${[...SCHEMES.keys()].join(", ")}`);
  const [a, b] = [value, other].map((version) => {
    const parts = context.truthy(version) ? scheme(textOf(context, version)) : undefined;
    if (!parts) throw new Refusal(`cannot read ${context.repr(version)} as a ${name} version`);
    return parts;
  });
  const order = compare(a, b);
  if (order !== undefined) return orders.includes(order);
  throw new Refusal(`cannot order ${context.repr(value)} and ${context.repr(other)}: a letter stands against a number`);
}

export const VERSION_TESTS: Declarations = {
  "version(version, operator?, strict?, version_type?)": isVersion,
  "version_compare(version, operator?, strict?, version_type?)": isVersion,
};
