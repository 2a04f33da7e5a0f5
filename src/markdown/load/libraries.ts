// package.json says what "#pipeline" is: pipeline.ts, or pipeline-none.ts in a bundle that leaves the libraries out.
export { loadHtmlParser, loadSlugger, loadUnified } from "#pipeline";
