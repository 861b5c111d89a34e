// Resolved terms as the runtime's values.

import { callable, type Callable } from "../../../runtime/callable.js";
import { Scope, type Meaning } from "../../../runtime/scope.js";
import { strictModule } from "../../../runtime/strict/module.js";
import type { Expr } from "../../../runtime/values.js";
import { library } from "../library/library.js";
import type { Span } from "../text/source.js";
import { placeOf } from "./places.js";
import type { Program, Term } from "./program.js";
import type { Written } from "./term-writer.js";
import { TermWriter } from "./term-writer.js";

/** Closed terms as plain data, which another process can be given. */
export interface Packed {
  readonly text: string;
  readonly definitions: readonly (readonly [key: string, meaning: Written, ...unknown[]])[];
  readonly files: readonly string[];
}

export function pack(terms: readonly Term[], placesAll = false): Packed {
  const writer = new TermWriter(placesAll);
  return {
    text: writer.write(terms),
    definitions: writer.definitions(),
    files: writer.sources.map(({ name }) => name),
  };
}

export function meaningOf(written: Written): Meaning {
  if (typeof written === "string" || !("word" in written)) return written;
  const { name, operands, implementation, results } = library.get(written.word)!;
  return [name, operands, implementation!, results === undefined ? 1 : undefined];
}

export function unpack({ text, definitions, files }: Packed): [scope: Scope, text: string] {
  return [new Scope(Object.fromEntries(definitions.map(([key, written]) => [key, meaningOf(written)])), files), text];
}

/** Closed terms as they stand, with nothing rewritten. */
export function toExpr(terms: readonly Term[]): Expr {
  const [scope, text] = unpack(pack(terms));
  return scope.term(text);
}

/** A program's main expression, as a function that the reference rewriter runs. */
export function interpret({ main, source }: Pick<Program, "main"> & Partial<Program>): Callable {
  const dialect = source?.isStrict ? strictModule(placeOf(startOf({ main, source }))) : undefined;
  return callable(...unpack(pack(main)), undefined, dialect);
}

export function startOf({ main, source }: Pick<Program, "main" | "source">): Span {
  return main[0]?.span ?? { source, start: 0, end: 0 };
}
