// Stands in for src/compiler/warm-up.ts, so that a test which renders once runs generated code.
export const untilHot = (interpreted, _tree, generated) => generated() ?? interpreted;
