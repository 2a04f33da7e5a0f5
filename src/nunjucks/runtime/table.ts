import { spend } from "../../runtime/state/limits.js";

/** A search of more variables than this counts as a step for each so many. */
const VARIABLES_PER_STEP = 32;

/**
 * Variables as names and values in turn. A frame has a handful, and a render makes many frames. Searching an array
 * is then quicker than making a `Map`.
 */
export type Table = unknown[];

/** The index of a variable's value, or 0 if the table has no such name. */
export function placeIn(table: Table | undefined, name: string): number {
  if (table === undefined) return 0;
  if (table.length > 2 * VARIABLES_PER_STEP) spend(table.length / (2 * VARIABLES_PER_STEP));
  for (let index = 0; index < table.length; index += 2) if (table[index] === name) return index + 1;
  return 0;
}

export function valueIn(table: Table | undefined, name: string): unknown {
  const place = placeIn(table, name);
  return place === 0 ? undefined : (table as Table)[place];
}

/** The table with a variable set. It is a new one only if there was none. */
export function withValue(table: Table | undefined, name: string, value: unknown): Table {
  if (table === undefined) return [name, value];
  const place = placeIn(table, name);
  if (place === 0) table.push(name, value);
  else table[place] = value;
  return table;
}
