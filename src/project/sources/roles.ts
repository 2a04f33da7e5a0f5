// What becomes of each file of SRC, under Engrave's rules and in a content site.

import { basename } from "node:path";
import { isMarkdownName } from "../../loaders/kinds.js";
import { isEditorBackup, isHidden, nameWithin } from "../../system/paths.js";
import { isSiteTemplate } from "../config/dialect.js";
import type { SourceFile } from "../config/plugin.js";
import { CACHE_FOLDER, type Sources } from "../config/settings.js";

/** In a content site, the files of this folder are copied as they are to the root of DEST. */
export const PUBLIC_FOLDER = "public/";

/** The macros of this folder can be called with no import. */
export const COMPONENTS_FOLDER = "_components/";

const PACKAGE_FILE =
  /^(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|deno\.(?:jsonc?|lock))$/;
/** What version control and file managers leave in a folder. */
const LITTER = /(?:^|\/)(?:\.git|\.hg|\.svn|\.DS_Store|\.gitkeep|Thumbs\.db|desktop\.ini)$/;
/** Pictures, fonts, sound, video, style sheets and PDFs. */
const FOR_BROWSERS =
  /\.(?:a?png|jpe?g|jfif|gif|webp|avif|jxl|svgz?|ico|bmp|woff2?|ttf|otf|eot|mp[34]|m4[av]|og[agv]|opus|wav|flac|aac|webm|mov|vtt|css|pdf)$/i;
const PICTURE = /\.(?:a?png|jpe?g|jfif|gif|webp|avif|svg|tiff?|hei[cf])$/i;
/** No browser reads these. */
const ONLY_SOURCE = /\.(?:s[ac]ss|less|[cm]?tsx?|jsx)$/i;
/** What hosts, browsers and crawlers ask for at the root, though no page names it. */
const FOR_HOSTS =
  /^(?:CNAME|_redirects|_headers|_routes\.json|\.nojekyll|\.htaccess|(?:robots|humans|ads|app-ads|llms|security|keybase)\.txt|(?:sitemap|browserconfig|BingSiteAuth|opensearch)\.xml|(?:manifest|staticwebapp\.config)\.json|[^/]*\.webmanifest|(?:sw|service-?worker)\.js|(?:google|yandex_)[\da-f]{16}\.html|[\da-f]{32}\.txt|apple-app-site-association|\.well-known\/.*)$/;
const SECRET =
  /(?:^|\/)(?:id_(?:rsa|dsa|ecdsa|ed25519)(?:_[^/.]*)?|\.env(?:[.-][^/]*|rc)?|\.(?:npmrc|netrc|pgpass|htpasswd)|credentials(?:\.json)?|(?:client_secret|service[-_]?account)[^/]*\.json)$|\.(?:env|pem|key|ppk|p8|p12|pfx|jks|keystore|kdbx)$/i;
/** Notes for the people and programs that work on a project. In lower case, such a name may well be a manual's page. */
const NOTES_AT_TOP = /^(?:TODOS?|NOTES|PLAN|SCRATCH|PULL_REQUEST_TEMPLATE|ISSUE_TEMPLATE|[Tt]odo)\.(?:md|MD|markdown)$/;
const NOTES_ANYWHERE = /(?:^|\/)(?:AGENTS?|CLAUDE|GEMINI)(?:\.local|\.override)?\.md$/;

/** What names the files of one theme, past those of the site and of other themes. */
export function prefixOf(theme: string): string {
  return `@${basename(theme)}/`;
}

/** Whether a file or folder whose name starts with a dot is passed over. */
export function isSkippedEntry({ config }: Sources, name: string): boolean {
  if (name.endsWith(CACHE_FOLDER)) return true;
  if (!config.content) return !config.dotfiles;
  const isAskedFor = /^(?:public\/|static\/|\.well-known$|\.nojekyll$)/.test(name);
  return LITTER.test(name) || !(config.dotfiles || isAskedFor);
}

/** Whether a file is a script that gives a variable, and may be run. */
export function isDataScript({ config }: Sources, name: string): boolean {
  return config.content === true && config.runsCode && !config.isAdopted && /^_data\/.*\.m?[jt]s$/.test(name);
}

/** Whether a file gives front matter to the pages of its folder. */
export function isDefaultsFile({ config }: Sources, name: string): boolean {
  if (!config.content || name.startsWith(PUBLIC_FOLDER)) return false;
  return /(^|\/)_defaults\.(ya?ml|json|toml)$/.test(name);
}

/** Whether a file of a content site is there to build the site with, and not to be published. */
function isMaterial({ roots, config }: Sources, name: string, path: string): boolean {
  if (isHidden(name) || PACKAGE_FILE.test(name) || config.layers.includes(path)) return true;
  return roots.some(
    (root) =>
      !config.themes.includes(root) && path.startsWith(root) && nameWithin(roots[0], root) && nameWithin(root, path),
  );
}

function isPage({ config, render }: Sources, name: string): boolean {
  return isSiteTemplate(name, config.dialect) || render.some((pattern) => pattern.test(name));
}

function contentRole(sources: Sources, name: string, path: string): SourceFile["role"] {
  if (name.startsWith(PUBLIC_FOLDER)) return "file";
  if (FOR_HOSTS.test(name)) return sources.render.some((pattern) => pattern.test(name)) ? "page" : "file";
  if (isMaterial(sources, name, path)) return "none";
  if (isPage(sources, name) || isMarkdownName(name)) return "page";
  if (sources.config.imports.includes(path)) return "linked";
  return FOR_BROWSERS.test(name) || (name.startsWith("assets/") && !ONLY_SOURCE.test(name)) ? "file" : "linked";
}

/** Whether a file is a picture, by its name. */
export function isPictureName(name: string): boolean {
  return PICTURE.test(name);
}

/** Whether a file is expected at its own address, whatever links to it and whatever else is made of it. */
export function hasFixedAddress(name: string): boolean {
  return /^(?:public|static)\/|^(?:favicon|apple-touch-icon)[^/]*$/.test(name) || FOR_HOSTS.test(name);
}

/** Whether a file is a key, or holds passwords, by its name. */
export function isSecret(name: string): boolean {
  return SECRET.test(name);
}

/** Whether `--copy` names a file. */
export function isNamedByCopy({ copy, config }: Sources, name: string): boolean {
  return copy.some((pattern) => pattern.test(name)) && !isSiteTemplate(name, config.dialect);
}

/** Whether a file of a content site is private by its name or that of its real `path`, and no pattern says otherwise. */
export function isPrivate(sources: Sources, name: string, path: string): boolean {
  if (!sources.config.content) return false;
  if (isSecret(name) || isSecret(basename(path))) return !isNamedByCopy(sources, name) && !isPage(sources, name);
  return (NOTES_AT_TOP.test(name) || NOTES_ANYWHERE.test(name)) && !isPage(sources, name);
}

/** What becomes of a file that is not excluded, once the plugins have had their say. `path` is its real path. */
export function claim(sources: Sources, name: string, path: string, isFromTheme: boolean): SourceFile {
  const { content, plugins = [] } = sources.config;
  const file: SourceFile = { path: name, isFromTheme, role: "none", name };
  if (isEditorBackup(name) || (content && LITTER.test(name))) return file;
  if (content && name.startsWith(PUBLIC_FOLDER)) file.name = name.slice(PUBLIC_FOLDER.length);
  if (content && !isPrivate(sources, name, path)) file.role = contentRole(sources, name, path);
  else if (!content && !isHidden(name) && isPage(sources, name)) file.role = "page";
  for (const plugin of plugins) plugin.claim?.(file);
  if (file.role === "page") return file;
  if (isNamedByCopy(sources, name)) file.role = "file";
  else if (content && (isSecret(name) || isSecret(basename(path)))) file.role = "none";
  return file;
}
