import { parse, tokenize, type ParseOptions } from "../../compiler/syntax/parse.js";
import { layOut } from "./layout.js";
import { outline } from "./outline.js";

/** The source in the standard layout. Only white space changes. Throws a CompileError if it does not parse. */
export function format(source: string, options: ParseOptions = {}): string {
  parse(source, options);
  return layOut(outline(source, tokenize(source)));
}
