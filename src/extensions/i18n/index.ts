/**
 * Reads gettext's `.po` and `.mo` catalogs, for the `i18n` extension.
 * @packageDocumentation
 */

export { type CatalogOptions, loadCatalog } from "./catalog/load.js";
export type { Translations } from "./gettext.js";
