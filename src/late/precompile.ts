export { precompile } from "../precompiled/precompile.js";
