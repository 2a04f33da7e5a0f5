// How `Environment<Views>` checks the names and data of renders. This file has types only.
import type { RenderData } from "../runtime/state/public-types.js";
import type { Mistakes, Part } from "./view-mistakes.js";

/** The views of an environment that was given none: any name, with any data. */
// biome-ignore lint/suspicious/noExplicitAny: only `any` lets a typed environment stand in for an untyped one
export type Untyped = any;

/** The data of a render, which is `undefined` if it was left out. */
export type GivenData = RenderData | undefined;

/** The names of the templates. */
export type ViewName<Views> = keyof Views & string;

/** What the templates of these names need. */
export type View<Views, Name> = unknown extends Views ? Untyped : Views[Name & keyof Views];

/** The blocks of a view, with what each needs. Those of a view that was written by hand are not known. */
type BlocksOf<Need> = unknown extends Need
  ? Untyped
  : Part<Need, "~blocks"> extends [infer Blocks]
    ? Blocks
    : Part<Need, "~has"> extends [unknown]
      ? Record<never, never>
      : Untyped;

/** The names of a view's blocks. */
export type BlockName<Need> = ViewName<BlocksOf<Need>>;

/** What a block needs when it is rendered alone. */
export type BlockView<Need, Block> = View<BlocksOf<Need>, Block>;

/**
 * `Wrong` unless `Found` is `never`. In generic code, where TypeScript cannot work `Found` out, it takes the index
 * for a `string`, and so lets the call pass. A conditional type would refuse every such call.
 */
type Unless<Found, Wrong> = { [other: string]: unknown; wrong: Wrong }[[Found] extends [never] ? string : "wrong"];

/** No data has this type, so TypeScript reports the call, and shows what is wrong. */
type Refused<Found> = Unless<Found, { mistake: Found }>;

/** Without a view there is nothing to check. */
type Typed<Need> = unknown extends Need ? never : Need;

/** A union of views gives the mistakes of each. */
type MistakesIn<Data, Need, Async> = Need extends unknown ? Mistakes<Data, Need, "", Async> : never;

/** Those of the views that `burin types` did not write. */
type WrittenByHand<Need> = Need extends unknown ? (Part<Need, "~has"> extends [unknown] ? never : Need) : never;

/** What else the data of a render must be. A view that was written by hand is an ordinary type. */
type Fits<Data, Need, Async> = Unless<WrittenByHand<Typed<Need>>, Need> &
  Refused<MistakesIn<Exclude<Data, undefined>, Typed<Need>, Async>>;

/** The mistakes of a call that passes no data. */
type MistakesWithoutData<Data, Need> = Need extends unknown
  ? 0 extends 1 & Data
    ? never
    : [Data] extends [undefined]
      ? Part<Need, "~has"> extends [unknown]
        ? Mistakes<Record<never, never>, Need, "", false>
        : Record<never, never> extends Need
          ? never
          : "the data is missing"
      : never
  : never;

/** Refuses a call that leaves out data which the view needs. It goes on a parameter that every call has. */
export type UnlessDataIsMissing<Data, Need> = Refused<MistakesWithoutData<Data, Typed<Need>>>;

/**
 * `Plain` if there are no views. A method then has no type parameter in its signature, so that code which overrides,
 * wraps or replaces it sees an ordinary one. The index keeps it callable where `Views` is itself a type parameter.
 */
type IfTyped<Views, Checked, Plain> = { typed: Checked; plain: Plain }[unknown extends Views ? "plain" : "typed"];

/** The name of a template or block, as a parameter. */
export type NameFor<Views, Name> = IfTyped<Views, Name, string>;

/** The data of a render, as a parameter. */
export type DataFor<Views, Data, Need, Async> = IfTyped<Views, Data & Fits<Data, Need, Async>, RenderData>;
