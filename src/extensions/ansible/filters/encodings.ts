// Base64, hashes, UUIDs and URLs.
import { createHash, getHashes } from "node:crypto";
import { unescape as decodePercents } from "node:querystring";
import type { RenderContext } from "../../../runtime/state/public-types.js";
import { type Declarations, Refusal } from "../signature.js";
import { requireText, textOf } from "../values.js";

/** The namespace that Ansible makes its UUIDs in. */
const UUID_NAMESPACE = "361E6D51-FAEC-444A-9079-341386DA8E2E";
const ENCODINGS = new Map<string, BufferEncoding>([
  ["utf8", "utf8"],
  ["ascii", "utf8"],
  ["utf16le", "utf16le"],
  ["latin1", "latin1"],
  ["iso88591", "latin1"],
]);

function encodingOf(context: RenderContext, name: unknown = "utf-8"): BufferEncoding {
  const encoding = ENCODINGS.get(context.str(name).toLowerCase().replace(/[-_]/g, ""));
  if (!encoding) throw new Refusal(`does not know the encoding ${context.repr(name)}; use utf-8, utf-16-le or latin-1`);
  return encoding;
}

function hash(context: RenderContext, value: unknown, type: unknown = "sha1"): string {
  const name = context.str(type).toLowerCase().replace("_", "-");
  const algorithm = name === "blake2b" ? "blake2b512" : name === "blake2s" ? "blake2s256" : name;
  if (!getHashes().includes(algorithm)) throw new Refusal(`does not know the algorithm ${context.repr(type)}`);
  return createHash(algorithm).update(textOf(context, value)).digest("hex");
}

/** A UUID of version 5. */
function toUuid(context: RenderContext, value: unknown, namespace: unknown = UUID_NAMESPACE): string {
  const prefix = Buffer.from(context.str(namespace).replace(/[-{}]/g, ""), "hex");
  if (prefix.length !== 16) throw new Refusal(`needs a UUID as its namespace, not ${context.repr(namespace)}`);
  const bytes = createHash("sha1").update(prefix).update(textOf(context, value)).digest();
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString("hex", 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** The parts of a URL as they are written. `URL` would normalise them, and refuse a relative one. */
function urlsplit(context: RenderContext, value: unknown, part: unknown = ""): unknown {
  const pattern = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
  const [, scheme = "", netloc = "", path, query = "", fragment = ""] = pattern.exec(requireText(context, value)) ?? [];
  const at = netloc.lastIndexOf("@");
  const [, username = null, password = null] = at < 0 ? [] : (/^([^:]*)(?::(.*))?/s.exec(netloc.slice(0, at)) ?? []);
  const [, address, name, port] = /^(?:\[([^\]]*)\]|([^:]*))(?::(.*))?/s.exec(netloc.slice(at + 1)) ?? [];
  if (port && !/^\d+$/.test(port)) throw new Refusal(`cannot read the port "${port}"`);
  const hostname = (address ?? name).toLowerCase() || null;
  const parts = { fragment, hostname, netloc, password, path, port: port ? Number(port) : null, query };
  const all: Record<string, unknown> = { ...parts, scheme: scheme.toLowerCase(), username };
  if (!context.truthy(part)) return all;
  if (!Object.hasOwn(all, context.str(part))) throw new Refusal(`knows no part ${context.repr(part)} of a URL`);
  return all[context.str(part)];
}

export const ENCODING_FILTERS: Declarations = {
  "b64encode(encoding?)": (context, value, encoding) => {
    const bytes = Buffer.from(textOf(context, value), encodingOf(context, encoding));
    context.reserve(Math.ceil(bytes.length / 3) * 4);
    return bytes.toString("base64");
  },
  "b64decode(encoding?)": (context, value, encoding) => {
    const digits = textOf(context, value).replace(/[^A-Za-z\d+/=]/g, "");
    const spare = digits.replaceAll("=", "").length % 4;
    if (spare === 1 || !digits.endsWith("=".repeat((4 - spare) % 4))) throw new Refusal("got Base64 that is cut short");
    return Buffer.from(digits, "base64").toString(encodingOf(context, encoding));
  },
  "hash(hashtype?)": hash,
  "checksum()": hash,
  "sha1()": hash,
  "md5()": (context, value) => hash(context, value, "md5"),
  "to_uuid(namespace?)": toUuid,
  "urldecode()": (context, value) => decodePercents(textOf(context, value).replaceAll("+", " ")),
  "urlsplit(query?)": urlsplit,
};
