declare const BURIN_VERSION: string | undefined;

/** The version of the package. The build fills it in. */
export const VERSION: string = typeof BURIN_VERSION === "string" ? BURIN_VERSION : "0.0.0-source";
