import { bodiesIn } from "../../compiler/syntax/bodies.js";
import { parse, tokenize, type ParseOptions } from "../../compiler/syntax/parse.js";
import { layOut } from "./layout.js";
import { outline } from "./outline.js";

/** The source in the standard layout. Only white space changes. Throws a CompileError if it does not parse. */
export function format(source: string, options: ParseOptions = {}): string {
  const bodies = bodiesIn(parse(source, options));
  return layOut(outline(source, tokenize(source, options.strict), bodies));
}

/** The same for a file, which keeps its line ends. If they are mixed, all become like the first. */
export function formatFile(source: string, options: ParseOptions = {}): string {
  return format(source, options).replaceAll("\n", /\r\n?|\n/.exec(source)?.[0] ?? "\n");
}
