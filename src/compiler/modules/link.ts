import { type Marks } from "../blocks/context.js";
import { wholeSource } from "../syntax/parse.js";
import type { Definition, Program } from "../terms/program.js";
import { CompileError, errorAt, quote, type Diagnostic } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { linkModule, type Scope } from "./link-module.js";
import { Loader } from "./loader.js";
import type { Resolve } from "./resolve.js";
import type { Expansion } from "./terms.js";

export type { Scope };

export interface LinkOptions {
  readonly filename?: string;
  readonly resolve?: Resolve;
  /** Reads a text as if it started with `import "std/strict";`, as is done in the scope of one that did. */
  readonly strict?: boolean;
  /** @internal False leaves the checker out. */
  readonly check?: boolean;
  /** @internal Is given each `$( … )` and block, of the imports too. */
  readonly expansions?: Expansion[];
  /** @internal */
  readonly marks?: Marks;
  /**
   * The `scope` of an earlier result, whose declarations are then in force. One that is made again replaces the
   * earlier one everywhere, as a REPL needs.
   */
  readonly scope?: Scope;
}

export interface Linked {
  readonly program: Program;
  readonly warnings: Diagnostic[];
  /** The files that were imported, directly or not. */
  readonly dependencies: string[];
  readonly scope: Scope;
}

/** A module's `default` is its main expression, and one that exports `then` is mistaken for a promise. */
const RENAMED = ["default", "then"];

function exportsOf(definitions: ReadonlyMap<string, Definition>, errors: Diagnostic[]): Map<string, Definition> {
  for (const name of RENAMED) {
    const [definition, rival] = [definitions.get(name), definitions.get(`${name}_`)];
    if (!definition || !rival) continue;
    const message = `${quote(name)} is exported as ${quote(rival.name)}, which is taken`;
    errors.push(errorAt(definition.span, message, { related: [{ message: "by this definition", span: rival.span }] }));
  }
  return new Map(
    Array.from(definitions, ([name, definition]) => [RENAMED.includes(name) ? `${name}_` : name, definition]),
  );
}

/** Each file's together, in the order of its text. */
function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = new Map([...new Set(diagnostics.map(({ file }) => file))].map((file, index) => [file, index]));
  return diagnostics.toSorted(
    (a, b) => files.get(a.file)! - files.get(b.file)! || a.line - b.line || a.column - b.column,
  );
}

/**
 * Parses a module, or a stretch of a source as one, and resolves its names, imports and rules.
 * Throws a CompileError with every error and warning found.
 */
export function link(
  text: string | Span,
  { filename, resolve, scope, strict, check = true, expansions, marks }: LinkOptions = {},
): Linked {
  let span = typeof text === "object" && text?.source ? text : wholeSource(text as string, filename);
  if ((strict || scope?.isStrict) && !span.source.isStrict)
    span = { ...span, source: { ...span.source, isStrict: true } };
  const loader = new Loader(span.source.name, resolve);
  loader.checks = check;
  loader.expansions = expansions;
  loader.marks = marks;
  const linked = linkModule(span, loader, scope);
  const exports = exportsOf(linked?.module.definitions ?? new Map(), loader.diagnostics);
  // The earlier declarations' warnings were given with them.
  const isNews = (found: Diagnostic): boolean =>
    !scope || found.severity === "error" || found.span.source === span.source;
  const diagnostics = inOrder(loader.diagnostics.filter(isNews));
  if (!linked || diagnostics.some(({ severity }) => severity === "error")) throw new CompileError(diagnostics);

  const { source, main, signature, types, ruleUses } = linked.module;
  const program = { source, main, signature, types: [...types.values()], exports, ruleUses };
  return { program, warnings: diagnostics, dependencies: loader.dependencies, scope: linked.scope };
}
