// Under `module: node16`, a CommonJS file can import no ES module.
import { Environment } from "burin";
import nunjucks from "burin/nunjucks";

const front: nunjucks.Environment = nunjucks.configure({ autoescape: true });
export const texts: string[] = [new Environment().renderString("a"), front.renderString("a", {})];
