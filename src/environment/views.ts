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

/** The data of a render over the `Locals` that a framework gives every view. */
type Over<Locals, Data> = [keyof Locals] extends [never]
  ? Data
  : 0 extends 1 & Data
    ? Data
    : Omit<Locals, keyof Data> & Data;

/** What is wrong in templates that name a type, whatever the data is. A type that cannot be found is `any`. */
type InDeclared<Entry, Locals> = Entry extends [infer Name extends string, infer Type, infer Reads]
  ? [unknown] extends [Type]
    ? `the type that ${Name} names was not found`
    : `${Mistakes<Over<Locals, Type>, Reads, "", true> & string} from the type that ${Name} names`
  : never;

/** The keys that the type which a template names allows the data to lack. */
type Optional<Need> =
  Part<Need, "~is"> extends [infer Type]
    ? { [Key in keyof Type as Record<never, never> extends Pick<Type, Key> ? Key : never]: Type[Key] }
    : unknown;

/** A union of views gives the mistakes of each. */
type MistakesIn<Data, Need, Async, Locals> = Need extends unknown
  ?
      | Mistakes<Over<Over<Optional<Need>, Locals>, Data>, Need, "", Async>
      | (Part<Need, "~uses"> extends [infer Entry] ? InDeclared<Entry, Locals> : never)
  : never;

/** In a render that waits, any variable may be a promise. */
type Promised<Type, Async> = Async extends true ? { [Key in keyof Type]: Type[Key] | PromiseLike<Type[Key]> } : Type;

/** What is left of a type when some of its keys are given already. */
type Without<Type, Given> = Type extends unknown
  ? Omit<Type, keyof Given> & Partial<Pick<Type, keyof Given & keyof Type>>
  : never;

/** What the data must be, if the template names a type. */
type AsDeclared<Need, Async, Locals> =
  Part<Need, "~is"> extends [infer Type]
    ? Promised<[keyof Locals] extends [never] ? Type : Without<Type, Locals>, Async>
    : unknown;

/** Those of the views that `burin types` did not write. */
type WrittenByHand<Need> = Need extends unknown ? (Part<Need, "~has"> extends [unknown] ? never : Need) : never;

/** Those of the views whose templates name a type. */
type NamingType<Need> = Need extends unknown ? (Part<Need, "~is"> extends [unknown] ? Need : never) : never;

/** What else the data of a render must be. A view that was written by hand is an ordinary type. */
export type Fits<Data, Need, Async, Locals = unknown> = Unless<WrittenByHand<Typed<Need>>, Need> &
  Unless<NamingType<Typed<Need>>, AsDeclared<Need, Async, Locals>> &
  Refused<MistakesIn<Exclude<Data, undefined>, Typed<Need>, Async, Locals>>;

/** The mistakes of a call that passes no data. */
type MistakesWithoutData<Data, Need, Locals> = Need extends unknown
  ? 0 extends 1 & Data
    ? never
    : [Data] extends [undefined]
      ? Part<Need, "~has"> extends [unknown]
        ? Record<never, never> extends AsDeclared<Need, false, Locals>
          ? MistakesIn<Record<never, never>, Need, true, Locals>
          : "the data is missing"
        : Record<never, never> extends Need
          ? never
          : "the data is missing"
      : never
  : never;

/** Refuses a call that leaves out data which the view needs. It goes on a parameter that every call has. */
export type UnlessDataIsMissing<Data, Need, Locals = unknown> = Refused<MistakesWithoutData<Data, Typed<Need>, Locals>>;

/**
 * `Plain` if there are no views. A method then has no type parameter in its signature, so that code which overrides,
 * wraps or replaces it sees an ordinary one. The index keeps it callable where `Views` is itself a type parameter.
 */
type IfTyped<Views, Checked, Plain> = { typed: Checked; plain: Plain }[unknown extends Views ? "plain" : "typed"];

/** The name of a block, or a list of names, as a parameter. */
export type BlocksFor<Views, Block, Check> = IfTyped<
  Views,
  (Block | readonly Block[]) & Check,
  string | readonly string[]
>;

/** The name of a template, as a parameter. */
export type NameFor<Views, Name> = IfTyped<Views, Name, string>;

/** The data of a render, as a parameter. */
export type DataFor<Views, Data, Need, Async> = IfTyped<Views, Data & Fits<Data, Need, Async>, RenderData>;
