import * as pipeline from "./pipeline.js";

/** Gives the pipeline where modules can't be loaded synchronously, as in browsers. */
export default function loadPipeline(): typeof pipeline {
  return pipeline;
}
