// What lowering knows of a value that is only there at run time, and the IR as it is drafted over such values.
import type { Integer } from "../../../../runtime/integer.js";
import type { Scalar, Sequence } from "../../../../runtime/values.js";
import type * as IR from "../../ir/ir.js";
import type { Kind } from "../../ir/operations/row.js";
import type { Operation } from "../../ir/operations/table.js";
import type { Binder, TermOf } from "../../terms/program.js";

export type Value = Dynamic | Integer;

export type Environment = { readonly binder: Binder; readonly value: Value; readonly outer: Environment } | undefined;

/** It becomes a local of the IR, which keeps none of this but the hints. */
export class Dynamic {
  /** The parameter that it was first bound to. */
  name?: string;
  /** What it equals. Loops and conditions are compiled from this, which often leaves the value itself unused. */
  origin?: { readonly operation: Operation; readonly operands: readonly Value[] };
  /** Its pairs, if they are known, with pieces of code for atoms. */
  written?: Sequence;
  /** The sequence in the source that it is, if that holds code. */
  quotation?: { readonly term: TermOf<"sequence">; readonly environment: Environment };
  /** The fraction, text or null that it is. */
  scalar?: Scalar;
  /** Whether it was made as a list, and so is unlikely to be a number. */
  isList = false;
  /** Whether it is the same on every call, whatever `with` binds. */
  isConstant = false;

  constructor(
    public kind: Kind,
    /** How many loops it was made inside. */
    public loopDepth: number,
  ) {}
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only an interface may mention itself so
export interface Draft extends IR.Code<Dynamic, Draft> {}
export type Block = IR.Block<Dynamic, Draft>;
export type Exit = IR.Exit<Dynamic>;
export type Statement = IR.Statement<Dynamic, Draft>;
export type For = IR.StatementOf<"for", Dynamic, Draft>;
export type Loop = IR.StatementOf<"loop", Dynamic, Draft>;

export function kindOf(value: Value): Kind {
  return value instanceof Dynamic ? value.kind : value === 0 || value === 1 ? "flag" : "integer";
}

export function isSurelySequence(value: Value): boolean {
  return kindOf(value) !== "anything" && kindOf(value) !== "operand";
}

export function isIntegral(value: Value): boolean {
  return kindOf(value) === "flag" || kindOf(value) === "integer";
}

export function isList(value: Value): boolean {
  return value instanceof Dynamic && value.isList;
}

/** The operands that a value was made from, if it was made by this operation. */
export function madeBy(value: Value | undefined, operation: Operation): readonly Value[] | undefined {
  return value instanceof Dynamic && value.origin?.operation === operation ? value.origin.operands : undefined;
}

export function lookUp(environment: Environment, binder: Binder): Value {
  while (environment!.binder !== binder) environment = environment!.outer;
  return environment!.value;
}
