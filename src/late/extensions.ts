export { extras } from "../extensions/extras/extras.js";
export { fragmentCache } from "../extensions/fragment-cache.js";
export { extractMessages } from "../extensions/i18n/extract.js";
export { i18n } from "../extensions/i18n/i18n.js";
