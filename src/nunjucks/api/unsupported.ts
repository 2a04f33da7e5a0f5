// The parts of Nunjucks that Burin lacks are errors that say so.
import { TemplateError } from "../../errors/errors.js";

export function unsupported(what: string, hint?: string): TemplateError {
  return new TemplateError(`${what} is not supported by burin/nunjucks`, { hint });
}

/** What the language, a test runner or a bundler asks of any object. */
const PROBES = /^(then|toJSON|inspect|nodeType|tagName|asymmetricMatch|hasAttribute|[_$@].*)$/;

/** An object whose members that are missing throw when they are read. */
export function orUnsupported<Members extends object>(name: string, members: Members): Members {
  return new Proxy(members, {
    get(target, key) {
      if (key in target || typeof key === "symbol" || PROBES.test(key)) return Reflect.get(target, key);
      throw unsupported(`${name}.${key}`);
    },
  });
}
