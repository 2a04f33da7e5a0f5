/**
 * The types of `burin/runtime/core`, `burin/runtime/filters`, `burin/runtime/tests` and `burin/runtime/globals`.
 * Only generated modules import those, so they declare nothing.
 * @packageDocumentation
 */
export {};
