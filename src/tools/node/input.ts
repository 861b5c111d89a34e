import { Expression } from "../../../runtime/expression.js";
import { fromArgument, KERNEL } from "../../../runtime/from-js.js";
import { STRICT } from "../../../runtime/strict/module.js";
import { readJson } from "./json.js";
import { readSource } from "./read.js";

function linesOf(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** A JSON file's value, or one pair for each line of any other file. */
export async function readInput(path: string, isStrict = false): Promise<Expression> {
  const { filename, source: text } = await readSource(path);
  return /\.json$/i.test(path)
    ? new Expression(readJson({ name: filename, text }, isStrict))
    : new Expression(fromArgument(linesOf(text), "input", isStrict ? STRICT : KERNEL));
}
