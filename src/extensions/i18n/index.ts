/**
 * Message catalogs.
 * @packageDocumentation
 */

export {};
