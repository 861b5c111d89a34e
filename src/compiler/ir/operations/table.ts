// The one table of operations. A new one is a row here and, unless the row writes its JavaScript, a runtime helper.
import type { Expression } from "estree";
import { ANYTHING, between, FLAG, isNever, NEVER, SEQUENCE, type Type } from "../types.js";
import { arithmetic } from "./arithmetic.js";
import { bits } from "./bits.js";
import type { Row } from "./row.js";
import { sequences } from "./sequences.js";
import { Site, type Helper, type Operand } from "./site.js";
import { tests } from "./tests.js";
import { words } from "./words.js";

const table = { ...arithmetic, ...tests, ...sequences, ...bits, ...words };

export type Operation = keyof typeof table;

export function rowOf(operation: Operation): Row {
  return table[operation];
}

export const operationSpelt: ReadonlyMap<string | undefined, Operation> = new Map(
  (Object.keys(table) as Operation[]).map((operation) => [rowOf(operation).spelling, operation]),
);

const INTEGER = between(-Infinity, Infinity);
const TYPES = { flag: FLAG, integer: INTEGER, arithmetic: SEQUENCE, sequence: SEQUENCE, anything: ANYTHING };

export function resultType(operation: Operation, operands: readonly Type[]): Type {
  if (operands.some(isNever)) return NEVER;
  const { range, sizedAs, gives } = rowOf(operation);
  if (range) return range(...operands);
  return sizedAs === undefined ? TYPES[gives] : between(operands[sizedAs].low, operands[sizedAs].high, true);
}

export function emitOperation(
  operation: Operation,
  operands: readonly Operand[],
  helper: Helper,
  inPlace = false,
): Expression {
  const site = new Site(inPlace ? `${operation}Owned` : operation, operands, helper, (types) =>
    resultType(operation, types),
  );
  return rowOf(operation).js?.(site, ...operands) ?? site.general();
}
