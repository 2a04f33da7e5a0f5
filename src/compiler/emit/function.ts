// One generated function: its locals, what it reads from the context, and its `catch`.

import { inlineAccess } from "../../runtime/values/sandbox.js";
import { stepsFor } from "../common/translation.js";
import type { Buffer, Emitter } from "./emitter.js";
import { quote } from "./quote.js";

/** More locals than this go into an array, since V8 keeps all of a function's on the stack. */
const MOST_LOCALS = 1000;
const FEW_VARIABLES = 3;

/** What a function is for. A root or block is handed its sink; a `test` writes nothing. */
export type Role = "root" | "block" | "macro" | "test";

/**
 * In generated code `c` is the context, `p` the position, `o` the newest output and `a` what was set aside before it.
 * `t` and `u` hold a value only until the next subexpression starts.
 */
export class JsFunction {
  readonly role: Role;
  readonly buffer: Buffer = { name: "o", aside: "a" };
  /** Whether it can lead to itself, and so must count its depth. */
  calls = false;
  readonly #emitter: Emitter;
  readonly #locals: string[] = [];
  #spill: { name: string; count: number } | undefined;
  readonly #resolved = new Map<string, string>();

  constructor(emitter: Emitter, role: Role) {
    this.#emitter = emitter;
    this.role = role;
  }

  local(): string {
    if (this.#locals.length < MOST_LOCALS) {
      const name = this.#emitter.name("v");
      this.#locals.push(name);
      return name;
    }
    this.#spill ??= { name: this.#emitter.name("s"), count: 0 };
    return `${this.#spill.name}[${this.#spill.count++}]`;
  }

  /** The local that holds a variable of the context. All are read on entry, as nothing can change them meanwhile. */
  resolved(name: string): string {
    let local = this.#resolved.get(name);
    if (local === undefined) {
      local = this.local();
      this.#resolved.set(name, local);
    }
    return local;
  }

  /** Walks the layers of the context once, with a load for each variable, and asks the runtime for what is left. */
  #prologue(): string {
    let loads = "";
    const walked: string[] = [];
    let rest = "";
    for (const [name, local] of this.#resolved) {
      const key = quote(name);
      const ask = `${local}=${this.#emitter.use("resolve")}(c,${key},declared`;
      if (inlineAccess(name) === "none") {
        rest += `${ask},false);`;
        continue;
      }
      walked.push(`${local}===void 0`);
      loads += `if(${local}===void 0)${local}=t[${key}];`;
      // A function that is called needs the data as its `this`, which the runtime sees to.
      if (this.#emitter.called.has(name)) rest += `if(typeof ${local}!="object")${ask},${local}===void 0);`;
      else rest += `if(${local}===void 0)${ask},true);`;
    }
    // A partial often finds its few variables in the first layer.
    const unfinished = walked.length <= FEW_VARIABLES ? `&&(${walked.join("||")})` : "";
    return loads ? `for(u=c.scope;u!==void 0${unfinished};u=u.parent){t=u.plain;${loads}}${rest}` : rest;
  }

  /** Checks the output's size; in async code this is also where a stream or a signal gets its turn. */
  checkpoint({ name, aside }: Buffer): string {
    if (this.#emitter.settings.async) return `if(${name}.due())t=[yield][0];`;
    return `if(${name}.length>mark){${aside}=${this.#emitter.use("setAside")}(${aside},${name});${name}=""}`;
  }

  /** The whole function. `via` is the code for how it is named in a trace. */
  code(params: readonly string[], body: string, start: number, via: string): string {
    const emitter = this.#emitter;
    const { async, metered } = emitter.settings;
    const locals = [`p=${start}`, "t", "u", ...this.#locals];
    if (this.#spill) locals.push(`${this.#spill.name}=new Array(${this.#spill.count})`);
    let enter = metered ? `${emitter.use("spend")}(${stepsFor(body.length)});` : "";
    let leave = "";
    if (this.calls && this.role !== "test") {
      enter += `var r=${emitter.use("descend")}();`;
      leave = "r.depth--;";
      if (this.role === "root") {
        enter += "var page=r.page;r.page=c.name;";
        leave += "r.page=page;";
      }
    }
    if (this.role !== "test") {
      if (!async) locals.push('o=""', 'a=""');
      else if (this.role === "macro") locals.push(`o=new ${emitter.use("Sink")}`);
      if (async) leave = this.checkpoint(this.buffer) + leave + (this.role === "macro" ? "return o.text()" : "");
      else leave = `if(a!==""||o.length>mark)o=${emitter.use("setAside")}(a,o);${leave}return o`;
    }
    const handler = `throw ${emitter.use("failure")}(e,origin,p,${via})`;
    const code = `var ${locals.join()};try{${enter}${this.#prologue()}\n${body}${leave}}catch(e){${handler}}`;
    // The parentheses make V8 compile the function at once, rather than skim it now and parse it again later.
    return `(function${async ? "*" : ""}(${params.join()}){${code}})`;
  }
}
