/** For each name, a function that requires it. scripts/build/node.mjs writes the module. */
declare const listed: Record<string, () => unknown>;
export default listed;
