// The one table of operations. A new one is a row here and, unless the row writes its JavaScript, a runtime helper.
import type { Expression } from "estree";
import { ANYTHING, between, FLAG, isInteger, isNever, NEVER, OPERAND, SEQUENCE, type Type } from "../types.js";
import { arithmetic } from "./arithmetic.js";
import { bits } from "./bits.js";
import type { Row } from "./row.js";
import { sequences } from "./sequences.js";
import { Site, type Helper, type Operand } from "./site.js";
import { libraryRows, strict } from "./strict.js";
import { tests } from "./tests.js";
import { words } from "./words.js";

const table = { ...arithmetic, ...tests, ...sequences, ...bits, ...words, ...strict };

export type Operation = keyof typeof table | `$${string}`;

export function rowOf(operation: Operation): Row {
  return libraryRows[operation] ?? table[operation as keyof typeof table];
}

/** The kernel's operation that another is, for operands of some types; or else that other. */
export function specialized(operation: Operation, operands: readonly Type[]): Operation {
  const { like, isLike } = rowOf(operation);
  return like && operands.every(isInteger) && (isLike?.(...operands) ?? true) ? (like as Operation) : operation;
}

export const operationSpelt: ReadonlyMap<string | undefined, Operation> = new Map(
  (Object.keys(table) as Operation[]).map((operation) => [rowOf(operation).spelling, operation]),
);

const INTEGER = between(-Infinity, Infinity);
const TYPES = {
  flag: FLAG,
  integer: INTEGER,
  arithmetic: SEQUENCE,
  sequence: SEQUENCE,
  operand: OPERAND,
  anything: ANYTHING,
};

export function resultType(operation: Operation, operands: readonly Type[]): Type {
  if (operands.some(isNever)) return NEVER;
  const { range, sizedAs, gives, like } = rowOf(specialized(operation, operands));
  if (range) return range(...operands);
  if (like && operands.every(isInteger)) return resultType(like as Operation, operands);
  return sizedAs === undefined ? TYPES[gives] : between(operands[sizedAs].low, operands[sizedAs].high, true);
}

export function emitOperation(
  operation: Operation,
  operands: readonly Operand[],
  helper: Helper,
  place: () => Expression,
  inPlace = false,
): Expression {
  const { like, js, general } = rowOf(operation);
  const quick = (like ?? operation) as Operation;
  const site = new Site(
    inPlace ? `${operation}Owned` : operation,
    operands,
    helper,
    (types) => resultType(quick, types),
    place,
    general,
  );
  return (js ?? rowOf(quick).js)?.(site, ...operands) ?? site.general();
}
