// Compiled by scripts/check-package.mjs against an installed copy, with no types of Node and no skipLibCheck.
import { type ast, DictLoader, Environment, extras, Markup, precompile, type Template, TemplateError } from "burin";
import { chatTemplate } from "burin/chat";
import { engine } from "burin/express";
import { Environment as Precompiled } from "burin/runtime";
import { build } from "burin/site";
import { burin } from "burin/vite";

const env = new Environment({ loader: new DictLoader({}), extensions: [extras()] });
env.addFilter("bold", (text: string) => new Markup(`<b>${text}</b>`));
export const tree: ast.Root = env.parse("");
export const text: string = precompile(env);
export const line: number | undefined = new TemplateError("").line;

// A class is one and the same through every entry.
export const templates: Template[] = [chatTemplate(""), new Precompiled({ templates: { format: 1 } }).getTemplate("a")];
engine({ setup: (each: Environment) => each.addGlobal("a", 1) });
export const rest = [build, burin({ trimBlocks: true })];

// @ts-expect-error: options are checked
new Environment({ trimBlock: true });
// @ts-expect-error: precompiled templates have no compiler
new Precompiled({ templates: { format: 1 } }).renderString("");
