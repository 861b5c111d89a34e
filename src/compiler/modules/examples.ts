import { parseSpan, wholeSource, type ParseOptions } from "../syntax/parse.js";
import { type ModuleNode } from "../syntax/tree.js";
import { CompileError } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { type Source } from "../text/source.js";

/** A comment's line of the form `source ==> result`. Run it with `link(example.source, { scope })`. */
export interface Example {
  readonly source: Span;
  /** The printed normal form, as written. */
  readonly expected: string;
  readonly span: Span;
}

/** An arrow with space on both sides, or a string, inside which an arrow is only text. */
const ARROW_OR_STRING = /(?<=\s)==>(?=\s|$)|"(?:[^"\\]|\\.)*"/g;

function arrowIn(line: string): number | undefined {
  if (!line.includes("==>")) return undefined;
  for (const match of line.matchAll(ARROW_OR_STRING)) if (match[0] === "==>") return match.index;
  return undefined;
}

/** Throws a CompileError if the module does not parse. */
export function listExamples(text: string, { filename, strict }: ParseOptions = {}): Example[] {
  const whole = wholeSource(text, filename, strict);
  const { tree, errors } = parseSpan(whole);
  if (errors.length > 0) throw new CompileError(errors);
  return examplesIn(tree, whole.source);
}

export function examplesIn(tree: ModuleNode, source: Source): Example[] {
  const examples: Example[] = [];
  for (const comment of tree.comments) {
    for (const { 0: line, index } of comment.text.matchAll(/\S[^\r\n]*/g)) {
      const arrow = arrowIn(line);
      if (arrow === undefined) continue;
      const start = comment.start + "(*".length + index;
      const upTo = (part: string): Span => ({ source, start, end: start + part.trimEnd().length });
      examples.push({
        source: upTo(line.slice(0, arrow)),
        expected: line.slice(arrow + "==>".length).trim(),
        span: upTo(line),
      });
    }
  }
  return examples;
}
