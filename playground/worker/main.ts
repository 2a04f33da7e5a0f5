import { failure, type Sketch } from "../sketch.js";
import { run } from "./run.js";

addEventListener("message", ({ data }: MessageEvent<Sketch>) => {
  try {
    postMessage(run(data));
  } catch (error) {
    postMessage(failure(String(error)));
  }
});
// The page does not count the time that this script took to arrive.
postMessage("ready");
