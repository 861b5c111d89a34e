// The one table of operations. A new one is a row here and, unless the row writes its JavaScript, a runtime helper.
import type { Expression } from "estree";
import { ANYTHING, between, FLAG, isNever, NEVER, SEQUENCE, type Type } from "../types.js";
import { arithmetic } from "./arithmetic.js";
import type { Row } from "./row.js";
import { sequences } from "./sequences.js";
import { Site, type Helper, type Operand } from "./site.js";
import { tests } from "./tests.js";

const table = { ...arithmetic, ...tests, ...sequences };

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

export function emitOperation(operation: Operation, operands: readonly Operand[], helper: Helper): Expression {
  const site = new Site(operation, operands, helper, (types) => resultType(operation, types));
  return rowOf(operation).js?.(site, ...operands) ?? site.general();
}
