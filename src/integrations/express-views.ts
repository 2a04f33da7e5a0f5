// The type of Express's `res.render` under the `Views` of `burin types`. This file has types only.
import type { Fits, GivenData, UnlessDataIsMissing, ViewName } from "../environment/views.js";

/** The names by which Express finds a file: with its ending, without it, and by its folder if it is an index. */
type Spellings<File, Ending extends string> =
  | File
  | (File extends `${infer Stem}${Ending}` ? Stem | (Stem extends `${infer Folder}/index` ? Folder : never) : never);

/** The view that a name means. */
type Meant<Views, Name extends string, Ending extends string> = Views[keyof Views &
  (Name extends keyof Views
    ? Name
    : `${Name}${Ending}` extends keyof Views
      ? `${Name}${Ending}`
      : `${Name}/index${Ending}`)];

/** Gets the error, or the output. */
type Callback = (error: Error, html: string) => void;

/**
 * `res.render`, checked against `Views`. `Locals` is what `app.locals` and `res.locals` give every view, and `Ending`
 * is that of the `view engine`. The file that `burin types --express` writes puts it in the place of Express's own.
 */
export type Render<Views, Locals, Ending extends string> = <
  Name extends Spellings<ViewName<Views>, Ending>,
  Data extends GivenData = undefined,
>(
  view: Name & UnlessDataIsMissing<Data extends Callback ? undefined : Data, Meant<Views, Name, Ending>, Locals>,
  data?: Callback | (Data & Fits<Data, Meant<Views, Name, Ending>, true, Locals>),
  callback?: Callback,
) => void;
