// What the linker knows of a module.
import type { Definition, RewriteUse, Term } from "../terms/program.js";
import type { RecordType, Signature } from "../terms/types.js";
import type { Source, Span } from "../text/source.js";

/**
 * A symbol or a word that is written as a bare name carries that spelling, by which rules match it.
 * `$name` and the words that infix expands to have none.
 */
export type Written = Term & { readonly writtenAs?: string };

export interface Rule {
  readonly pattern: readonly string[];
  readonly body: readonly Written[];
  /** How messages and `inspect` show it. */
  readonly title: string;
  readonly span: Span;
}

export interface Module {
  readonly source: Source;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly types: ReadonlyMap<string, RecordType>;
  readonly signature?: Signature;
  /** Its own rules, which an unqualified import brings along. */
  readonly rules: readonly Rule[];
  readonly main: readonly Term[];
  readonly ruleUses: readonly RewriteUse[];
}

export interface Import {
  /** Absent if it could not be loaded, which has been reported. */
  readonly module?: Module;
  readonly specifier: string;
  readonly prefix?: string;
  readonly span: Span;
}
