// Where Nunjucks keeps variables while a template runs.

import type { Context } from "../../runtime/calls/context.js";
import { isPromise, stepsOf, Task } from "../../runtime/state/task.js";
import { placeIn, type Table, valueIn, withValue } from "./table.js";
import { TemplateVariables } from "./variables.js";

/** The local variable that holds the innermost frame. Includes and blocks get it as they get any local. */
export const FRAME = "%frame";

/** The variables of one template, block, macro call or loop. One that is `undefined` counts as absent. */
export class Frame {
  declare readonly parent: Frame | undefined;
  declare readonly shared: TemplateVariables;
  /** Whether a `set` here stays here. One in a loop goes to the nearest frame that has the variable, however far. */
  declare readonly isolates: boolean;
  declare readonly isTopLevel: boolean;
  declare values: Table | undefined;

  constructor(parent: Frame | undefined, shared: TemplateVariables, isolates: boolean, isTopLevel = false) {
    this.parent = parent;
    this.shared = shared;
    this.isolates = isolates;
    this.isTopLevel = isTopLevel;
    this.values = undefined;
  }
}

/** The variables of the template in which a context's code runs. */
export function variablesOf(context: Context): TemplateVariables {
  for (let scope = context.scope; scope !== undefined; scope = scope.parent) {
    const frame = scope.plain[FRAME];
    if (frame instanceof Frame) return frame.shared;
  }
  return new TemplateVariables(context, undefined);
}

const NO_VALUES: Table = [undefined, undefined];

function holderOf(frame: Frame | undefined, name: string): Frame | undefined {
  for (let each = frame; each !== undefined; each = each.parent)
    if (valueIn(each.values, name) !== undefined) return each;
  return undefined;
}

function read(frame: Frame, name: string): unknown {
  for (let each: Frame | undefined = frame; each !== undefined; each = each.parent) {
    const value = valueIn(each.values, name);
    if (value !== undefined) return value;
  }
  return frame.shared.lookup(name);
}

/** A promise may have members of its own, which a dot would take for those of its value. A task has none. */
function asTask(value: unknown): unknown {
  return isPromise(value) ? new Task(stepsOf(() => value)) : value;
}

function declare(frame: Frame, name: string, value: unknown): void {
  if (value !== undefined || frame.values !== undefined) frame.values = withValue(frame.values, name, value);
}

/** What lowered templates call, as filters. */
export const FRAME_OPERATIONS = {
  /** A parent runs in the frame of its child. An include, or an import with context, sees the frames around it. */
  "%templateFrame"(this: Context, given: unknown, isShareable: boolean): Frame {
    const outer = given instanceof Frame ? given : undefined;
    if (outer?.shared.runsIn(this)) return outer;
    const shared = new TemplateVariables(this, this.exports === undefined ? outer?.shared : outer?.shared.snapshot());
    shared.isShareable = isShareable;
    return new Frame(outer, shared, this.exports === undefined, true);
  },
  "%loopFrame": (outer: Frame): Frame => new Frame(outer, outer.shared, false),
  "%innerFrame": (outer: Frame): Frame => new Frame(outer, outer.shared, true),
  "%macroFrame": (outer: Frame): Frame => new Frame(undefined, outer.shared, true),

  "%read": read,
  "%readShared": (frame: Frame, name: string): unknown => frame.shared.lookup(name),
  "%readLazily": (frame: Frame, name: string): unknown => asTask(read(frame, name)),
  "%readSharedLazily": (frame: Frame, name: string): unknown => asTask(frame.shared.lookup(name)),

  /** With "%place" and "%at", reads a variable without a search. A name that no frame has gives `undefined`. */
  "%table": (frame: Frame, name: string): Table => holderOf(frame, name)?.values ?? NO_VALUES,
  "%place": placeIn,
  "%at": (table: Table, place: number): unknown => table[place],

  "%declare": declare,
  "%set"(frame: Frame, name: string, value: unknown): void {
    declare((frame.isolates ? undefined : holderOf(frame, name)) ?? frame, name, value);
    if (frame.isTopLevel) frame.shared.export(name, value);
  },
  "%export": (frame: Frame, name: string, value: unknown): void => frame.shared.export(name, value),
  "%share": (frame: Frame, name: string, value: unknown): void => frame.shared.setVariable(name, value),

  "%box"(box: unknown[], value: unknown): unknown {
    box[0] = value;
    return value;
  },
  "%unbox": (box: readonly unknown[]): unknown => box[0],
  "%nothing": (): undefined => undefined,
};
