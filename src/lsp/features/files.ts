// The names of files, as a template writes them.

import { posix } from "node:path";
import type { TemplateFile } from "../../check/file.js";
import { TemplateError } from "../../errors/errors.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import { markdownCandidates } from "../../markdown/resolve.js";
import { isSiteTemplate } from "../../project/config/dialect.js";
import { findLayout } from "../../tools/check/layouts.js";
import type { View } from "../workspace/view.js";

export type FileRole = "template" | "markdown" | "layout";

const NO_TEXT = /^_data\/|\.(png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf|pdf|zip|mp[34]|webm)$/i;

export function fileNames({ file, project, templates }: View, role: FileRole): string[] {
  const names = project.list().filter((name) => name !== file.name && !NO_TEXT.test(name));
  const { dialect } = templates.compiler.grammar;
  if (role === "layout") return names.filter((name) => /(^|\/)_/.test(name) && isSiteTemplate(name, dialect));
  if (role === "template") return names.sort((a, b) => Number(isMarkdownName(a)) - Number(isMarkdownName(b)));
  const folder = posix.dirname(`/${file.name}`);
  return names.filter(isMarkdownName).map((name) => posix.relative(folder, `/${name}`));
}

export function fileNamed(view: View, role: FileRole, written: string): TemplateFile | undefined {
  const { file, templates } = view;
  if (role === "template") return view.template(written);
  if (role === "layout") return templates.get(findLayout(written, templates) ?? "");
  try {
    const names = markdownCandidates(written, file.name, file.name);
    return names.map((name) => templates.get(name)).find(Boolean);
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}
