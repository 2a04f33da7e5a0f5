// Written by `burin types`. Run it again rather than editing this file.
/* eslint-disable */
// biome-ignore-all lint: generated
// biome-ignore-all format: generated

/** What each template reads from its data. Use it as `new Environment<Views>(...)`. */
export interface Views {
  "components/card.html": Has<{}>;
  "components/forms.html": Has<{}>;
  "contacts.html": Has<{
    appName: unknown;
    contacts: Each<Has<{ email: unknown; id: unknown; name: unknown }>> | undefined;
    draft?: Has<{ email?: unknown; name?: unknown }> | null | undefined;
    problem?: unknown;
    search?: unknown;
    total: unknown;
  }> & Uses<Declared["contacts.html"]> & Is<Declared["contacts.html"][1]> & Blocks<{
    count: Has<{ total: unknown }> & Uses<Declared["contacts.html"]>;
    form: Has<{
      draft?: Has<{ email?: unknown; name?: unknown }> | null | undefined;
      problem?: unknown;
    }> & Uses<Declared["contacts.html"]>;
    main: Has<{
      contacts: Each<Has<{ email: unknown; id: unknown; name: unknown }>> | undefined;
      draft?: Has<{ email?: unknown; name?: unknown }> | null | undefined;
      problem?: unknown;
      search?: unknown;
      total: unknown;
    }> & Uses<Declared["contacts.html"]>;
    rows: Has<{
      contacts: Each<Has<{ email: unknown; id: unknown; name: unknown }>> | undefined;
      total?: unknown;
    }> & Uses<Declared["contacts.html"]>;
  }>;
  "layout.html": Has<{ appName: unknown }> & Blocks<{ main: Has<{}> }>;
}

/** The template names this type for its data. */
type Is<Data> = ([unknown] extends [Data] ? unknown : Data) & { "~is"?: [[unknown] extends [Data] ? unknown : Data] };
/** It renders these templates, whose reads must fit the types that they name. */
type Uses<Entries> = { "~uses"?: [Entries] };

/** The name of each template that names a type, that type, and all that the template reads. */
interface Declared {
  "contacts.html": ["contacts.html", import("./types.js").ContactsPage, Has<{
    contacts: MaybeEach<Has<{ email: unknown; id: unknown; name: unknown }> | null | undefined> | null | undefined;
    draft: Has<{ email: unknown; name: unknown }> | null | undefined;
    problem: unknown;
    search: unknown;
    total: unknown;
  }> | null | undefined];
}

// An environment reads the keys that start with "~". No data has them.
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

import type { Render } from "burin/express";
import type { NextFunction, Request, Response } from "express";
import type { ParamsDictionary, RouteParameters } from "express-serve-static-core";

type Handler<Params> = (request: Request<Params>, response: Response, next: NextFunction) => unknown;
type Handlers<Params> = (Handler<Params> | Handler<Params>[])[];

declare module "express" {
  interface Response {
    render: Render<Views, Express.Locals, ".html">;
  }
}

declare module "express-serve-static-core" {
  interface IRouterMatcher<T, Method> {
    <Route extends string>(path: Route, ...handlers: Handlers<RouteParameters<Route>>): T;
    (path: RegExp | (string | RegExp)[], ...handlers: Handlers<ParamsDictionary>): T;
  }
  interface IRouterHandler<T, Route> {
    (...handlers: Handlers<RouteParameters<Route>>): T;
  }
}
