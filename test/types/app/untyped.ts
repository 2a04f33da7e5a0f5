// Code that names no `Views` takes any name and data, and may override, wrap or replace the methods.
import { Environment, type RenderData, type RenderOptions, type Template } from "burin";
import type { Environment as Runtime } from "burin/runtime";

interface User {
  name: string;
}
declare const user: User;
declare const name: string;
declare const maybe: RenderData | undefined;
const anything = JSON.parse("{}");
declare const runtime: Runtime;

const env = new Environment();
env.render(name);
env.render("page.html", user);
env.render("page.html", maybe);
env.render("page.html", undefined, { locale: "de" });
env.render(anything, anything);
env.render("page.html", new Map([["user", user]]));
env.render("page.html", { mistake: 1, format: (text: string) => text.trim(), later: Promise.resolve(1) });
env.renderBlock(name, name, user);
env.getTemplate(name).renderBlock(name);
env.fromString("{{ x }}").render();
runtime.render(name, user);

// @ts-expect-error a name is a string
env.render(1);
// @ts-expect-error data is an object
env.render("page.html", "text");
// @ts-expect-error data is an object
env.render("page.html", null);

export function generic<Name extends string, Data extends object>(view: Name, data: Data, partial?: Partial<Data>) {
  const template = env.getTemplate(view);
  return [
    env.render(view, data),
    env.render(view, partial),
    env.render(view, { ...data, user }),
    template.render(data),
  ];
}

export class Logged extends Environment {
  override render(view: string, data?: RenderData, options?: RenderOptions): string {
    return super.render(view, { ...data, user }, options);
  }
  override async renderAsync(view: string, data: Record<string, unknown> = {}): Promise<string> {
    return super.renderAsync(view, data);
  }
  override stream(...given: Parameters<Environment["stream"]>) {
    return super.stream(...given);
  }
  override renderBlock(view: string, block: string, data?: object): string {
    return super.renderBlock(view, block, data);
  }
  override getTemplate(view: string): Template {
    return super.getTemplate(`themes/${view}`);
  }
  override getTemplateAsync(view: string): Promise<Template> {
    return super.getTemplateAsync(view);
  }
}

export class Narrow extends Environment {
  override render(view: `${string}.html`, data?: User): string {
    return super.render(view, data);
  }
}

export const environments: Environment[] = [new Logged(), env.addGlobal("user", user)];
export const parameters: Parameters<Environment["render"]> = ["page.html", user, { locale: "de" }];
export const data: Parameters<Template["render"]>[0] = user;
export const block: Parameters<Template["renderBlock"]> = ["content", user];
export const template: ReturnType<Environment["getTemplate"]> = env.fromString("");
export const made: InstanceType<typeof Environment> = env;
made.render(name, user);
export const constructed = new Environment(...([{}] as ConstructorParameters<typeof Environment>));

export const bound: (view: string, data?: object) => string = env.render.bind(env);
env.render.bind(env)("page.html", user);
env.render.bind(env, "page.html")(user);
env.render.call(env, "page.html", user);
env.render.apply(env, ["page.html", user]);
template.render.call(template, user);
template.render.bind(template)(user);
export const pages: string[] = [user].map((each) => template.render(each));
export const templates: Template[] = [name].map(env.getTemplate, env);

const original = env.render;
env.render = (view, given, options) => original.call(env, view.toLowerCase(), { ...given, user }, options);
template.render = (given, options) => JSON.stringify([{ ...given }, options?.locale]);
export const stub: Pick<Environment, "render" | "getTemplate"> = {
  render: (view) => view,
  getTemplate: () => template,
};
export const renderer: { render(view: string, data: Record<string, unknown>): string } = env;
export class Fake implements Pick<Template, "render"> {
  render(given?: object): string {
    return String(given);
  }
}
