// The compiler's phases, in order. Like all of the core, this touches no file.
import type { Expression } from "../../runtime/index.js";
import { declarationsOf } from "./emit/declarations.js";
import { emitModule, type EmitOptions } from "./emit/module.js";
import type { SourceMap } from "./emit/print.js";
import type { Site } from "./emit/probes.js";
import type { Module } from "./ir/ir.js";
import { routinesById, statementsOf } from "./ir/walk.js";
import { lower } from "./lower/lower.js";
import { link } from "./modules/link.js";
import type { Resolve } from "./modules/resolve.js";
import { toNative, type Native } from "./native/native.js";
import { optimize } from "./optimize/optimize.js";
import { writeSource } from "./optimize/write-source.js";
import { runPasses, type Observer } from "./passes/passes.js";
import { interpret, startOf } from "./terms/interpret.js";
import { reachesStrict } from "./terms/places.js";
import type { Program, RewriteUse } from "./terms/program.js";
import type { Diagnostic } from "./text/diagnostics.js";
import type { Span } from "./text/source.js";

export interface EvaluateOptions {
  /** For messages, source maps and relative imports. */
  readonly filename?: string;
  readonly resolve?: Resolve;
  /** Reads the source as if it started with `import "std/strict";`. */
  readonly strict?: boolean;
}

export type { SourceMap };

export interface GenerateOptions extends EmitOptions {
  /** True unless set to false, which leaves all the work to the rewriter. */
  readonly optimize?: boolean;
  /** Leaves out the named exports. */
  readonly mainOnly?: boolean;
  /** @internal Makes every export one that takes and gives expressions, whatever its signature. */
  readonly untyped?: boolean;
  /** @internal Whether an export with a signature has native code. One that is `untyped` has it only if this is set. */
  readonly native?: boolean;
  /** @internal Shown the IR after each pass. */
  readonly observe?: Observer;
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
  readonly ir: Module;
  readonly laws: readonly RewriteUse[];
  readonly fallbacks: readonly Fallback[];
  /** The places at which a typed export's native code hands over to its general code. */
  readonly generalOnly: readonly Fallback[];
  /** By their numbers, with the option `profile`. */
  readonly sites: readonly Site[];
}

const noting =
  (notes: Map<string, Fallback>) =>
  (span: Span, reason: string): void =>
    void notes.set(`${span.source.name} ${span.start} ${reason}`, { span, reason });

export function generate(program: Program, options: GenerateOptions = {}): Generated {
  const { source, main } = program;
  const named = options.mainOnly ? [] : [...program.exports];
  const exports = [
    ...named.map(([name, definition]) => {
      const { span, signature } = definition;
      return {
        name,
        span,
        signature: options.untyped ? undefined : signature,
        terms: [{ kind: "word", definition, span } as const],
      };
    }),
    {
      name: "default",
      span: startOf(program),
      signature: options.untyped ? undefined : program.signature,
      terms: main,
    },
  ];
  const optimized =
    options.optimize === false
      ? undefined
      : optimize(
          program,
          named.map(([, definition]) => definition),
        );
  const isMixed = source.isStrict || reachesStrict(exports.flatMap(({ terms }) => terms));
  const ir = optimized ? runPasses(lower(exports, optimized, isMixed), options.observe) : { routines: [], entries: [] };

  const fallbacks = new Map<string, Fallback>();
  const noteFallback = noting(fallbacks);
  ir.entries.forEach((routine, i) => routine ?? noteFallback(exports[i].span, "this is too large to compile"));
  const [routines, generalOnly] = [routinesById(ir), new Map<string, Fallback>()];
  const allowance = {
    statements: ir.routines.reduce((total, routine) => total + 4 * statementsOf(routine).length, 20_000),
  };
  function nativeFor(index: number): Native | void {
    const [signature, entry] = [(named[index]?.[1] ?? program).signature, routines[ir.entries[index]!]];
    if (!signature || !entry || options.profile || !(options.native ?? !options.untyped)) return;
    const outputs = signature.outputs.map((type) => (options.untyped ? ({ kind: "any" } as const) : type));
    return toNative(routines, entry, { ...signature, outputs }, allowance, noting(generalOnly));
  }
  return {
    ...emitModule(source, exports, ir, { ...options, isMixed }, noteFallback, nativeFor),
    generalOnly: [...generalOnly.values()],
    residual: () => writeSource(optimized?.main.terms ?? main, source.isStrict),
    ir,
    laws: optimized?.laws ?? [],
    fallbacks: [...fallbacks.values()],
  };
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
  return interpret(link(source, options).program)();
}
