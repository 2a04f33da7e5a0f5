// What `burin types --express` adds to the declaration file.
//
// Express declares `render` to take any name and any data, and an interface can gain overloads but never lose one. So
// `Response` cannot be mended where it is declared. Routers get a first overload instead, whose handlers have a response
// of another type, and the `Response` that "express" exports, which has no members of its own, gets the checked method.

/** `ending` is that of the app's `view engine`, which a name may leave out. */
export function declareExpress(ending: string): string {
  return `
import type { Render } from "burin/express";
import type { NextFunction, Request, Response } from "express";
import type { ParamsDictionary, RouteParameters } from "express-serve-static-core";

type Handler<Params> = (request: Request<Params>, response: Response, next: NextFunction) => unknown;
type Handlers<Params> = (Handler<Params> | Handler<Params>[])[];

declare module "express" {
  interface Response {
    render: Render<Views, Express.Locals, ${JSON.stringify(ending)}>;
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
`;
}
