import { InvalidArgumentError } from "commander";

/** Parses a count. */
export function positiveInteger(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(text);
}

/** Makes a parser of names out of `known`, given with commas or by repeating the option. */
export const namesFrom =
  (known) =>
  (text, previous = []) => {
    const names = text.split(",");
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new InvalidArgumentError(`"${unknown}" is not one of ${known.join(", ")}.`);
    return [...new Set([...previous, ...names])];
  };
