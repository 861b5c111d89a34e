// What the front end hands to the back end: terms whose names are all resolved.
import type { Scalar } from "../../../runtime/values.js";
import type { Source, Span } from "../text/source.js";
import type { RecordType, Signature } from "./types.js";

/** A lambda's parameter. It is known by its identity; the name is only for printing. */
export interface Binder {
  readonly name: string;
  readonly eager: boolean;
  /** A block's expansion made it up, so no local is named after it. */
  readonly isUnwritten?: boolean;
}

export interface Definition {
  readonly name: string;
  /** The source of a recursive definition mentions the definition, so the body is filled in afterwards. */
  body: readonly Term[];
  /**
   * Set only if the definition can reach itself: a digest that tells it from others of its name. It is the
   * same in every module that imports the definition, wherever the files lie.
   */
  identity?: string;
  signature?: Signature;
  /** The comment above it. */
  readonly documentation?: string;
  /** A word of the strict library is replaced by its one term wherever it is written. */
  readonly isBuiltIn?: boolean;
  readonly span: Span;
}

export interface PairTerm {
  readonly key: readonly Term[];
  readonly value: readonly Term[];
}

export type Term = { readonly span: Span } & (
  | { readonly kind: "number"; readonly value: number | bigint }
  | { readonly kind: "text"; readonly value: string }
  /** A strict module's fraction, text or null. */
  | { readonly kind: "scalar"; readonly value: Scalar }
  /** A word of the strict library. `written` is what faults call it, if that is not its text in the source. */
  | { readonly kind: "primitive"; readonly name: string; readonly written?: string }
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "operator"; readonly spelling: string }
  | { readonly kind: "parameter"; readonly binder: Binder }
  | { readonly kind: "word"; readonly definition: Definition }
  | { readonly kind: "lambda"; readonly parameters: readonly Binder[]; readonly body: readonly Term[] }
  | { readonly kind: "sequence"; readonly negative: boolean; readonly pairs: readonly PairTerm[] }
  /** A sequence too large to write out: the result of closed code, reached at no step's cost. */
  | { readonly kind: "computed"; readonly recipe: readonly Term[] }
);

export type TermOf<Kind extends Term["kind"]> = Extract<Term, { kind: Kind }>;

/** One rewrite made while compiling, by a built-in law or by a user's rule. */
export interface RewriteUse {
  readonly name: string;
  readonly span: Span;
}

export interface Program {
  readonly source: Source;
  readonly main: readonly Term[];
  readonly signature?: Signature;
  /** The module's own. */
  readonly types: readonly RecordType[];
  /** The module's own definitions, by the name that each is exported under. */
  readonly exports: ReadonlyMap<string, Definition>;
  readonly ruleUses: readonly RewriteUse[];
}
