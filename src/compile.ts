// The compiler's phases, in order. Like all of the core, this touches no file.
import type { Expression } from "../runtime/index.js";
import type { Diagnostic } from "./diagnostics.js";
import { declarationsOf } from "./emit/declarations.js";
import { TermWriter } from "./emit/term-writer.js";
import { interpret } from "./interpret.js";
import { link } from "./modules/link.js";
import type { Resolve } from "./modules/resolve.js";
import type { Program, RewriteUse } from "./program.js";
import type { Span } from "./source.js";

export interface EvaluateOptions {
  /** For messages, source maps and relative imports. */
  readonly filename?: string;
  readonly resolve?: Resolve;
}

export interface GenerateOptions {
  /** True unless set to false, which leaves all the work to the rewriter. */
  readonly optimize?: boolean;
  /** The specifier that the runtime is imported by. */
  readonly runtime?: string;
  /** Puts the runtime in the module, which then imports nothing. */
  readonly standalone?: boolean;
  /** Leaves out the named exports. */
  readonly mainOnly?: boolean;
  /** What the source map calls a source, given its filename. */
  readonly sourceName?: (filename: string) => string;
}

export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** A place that is left to the rewriter. */
export interface Fallback {
  readonly span: Span;
  readonly reason: string;
}

export interface Generated {
  readonly code: string;
  readonly map: SourceMap;
  /** What the partial evaluator left, as Enchilada source. */
  readonly residual: () => string;
  readonly laws: readonly RewriteUse[];
  readonly fallbacks: readonly Fallback[];
}

export function generate(program: Program, options: GenerateOptions = {}): Generated {
  const writer = new TermWriter();
  const exports = [...program.exports].map(
    ([name, definition], i) =>
      `const e${i} = program.entry(${JSON.stringify(writer.write([{ kind: "word", definition, span: definition.span }]))});\nexport { e${i} as ${name} };\n`,
  );
  const main = JSON.stringify(writer.write(program.main));
  const code = `import { link } from ${JSON.stringify(options.runtime ?? "enchilada-lang/runtime")};\nconst program = link(1).define(${JSON.stringify(writer.definitions())});\nexport default program.entry(${main});\n${exports.join("")}`;
  const map: SourceMap = { version: 3, sources: [], sourcesContent: [], names: [], mappings: "" };
  return { code, map, residual: () => main, laws: [], fallbacks: [] };
}

export type CompileOptions = EvaluateOptions & GenerateOptions;

export interface Compiled {
  readonly code: string;
  readonly map: SourceMap;
  /** The text of its `.d.mts` file. */
  readonly declarations: string;
  readonly warnings: Diagnostic[];
  /** The files that were imported, directly or not. */
  readonly dependencies: string[];
}

export function compile(source: string, options: CompileOptions = {}): Compiled {
  const { program, warnings, dependencies } = link(source, options);
  const { code, map } = generate(program, options);
  return { code, map, declarations: declarationsOf(program, options), warnings, dependencies };
}

/** The normal form, by the reference rewriter. */
export function evaluate(source: string, options: EvaluateOptions = {}): Expression {
  return interpret(link(source, options).program.main)();
}
