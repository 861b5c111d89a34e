// What the checker knows of a value: the kinds that it may be, and sometimes more.

import { preview } from "../../../runtime/preview.js";
import type { Operand } from "../../../runtime/values.js";
import { isScalar, NULL } from "../../../runtime/values.js";
import type { Binder, TermOf } from "../terms/program.js";
import { spellType, type DeclaredType } from "../terms/types.js";
import { quote } from "../text/diagnostics.js";

/** 0 is also the empty list, map and quotation. A declared type is taken at its word, and so never has this kind. */
export const ZERO = 1;
export const INT = 2;
export const FRACTION = 4;
export const TEXT = 8;
export const NOTHING = 16;
export const LIST = 32;
export const MAP = 64;
/** Any other sequence. */
export const CODE = 128;
/** Bare text, in a module that is not strict. */
export const CHARACTERS = 256;

export const INTEGER = ZERO | INT;
export const NUMBER = INTEGER | FRACTION;
export const SEQUENCE = INTEGER | LIST | MAP | CODE;
export const OPERAND = SEQUENCE | FRACTION | TEXT | NOTHING;

export type Bindings = { readonly binder: Binder; readonly value: Known; readonly outer: Bindings } | undefined;

export interface Known {
  readonly may: number;
  /** For a number, a text or null. */
  readonly constant?: Operand;
  /** Of a list's elements, or a map's values. */
  readonly item?: Known;
  readonly declared?: DeclaredType;
  /** The sequence that it is written as. */
  readonly written?: { readonly term: TermOf<"sequence">; readonly bindings: Bindings };
  /** Which input of the definition it is, from the top. */
  readonly input?: number;
  readonly madeBy?: string;
}

export const ANY: Known = { may: OPERAND };

export function ofConstant(constant: Operand): Known {
  if (isScalar(constant))
    return { may: constant.value === null ? NOTHING : typeof constant.value === "string" ? TEXT : FRACTION, constant };
  return typeof constant === "object" ? ANY : { may: constant === 0 ? ZERO : INT, constant };
}

const DECLARED = {
  int: INT,
  bigint: INT,
  bool: INT,
  number: INT | FRACTION,
  text: TEXT,
  bytes: LIST,
  list: LIST,
  map: MAP,
  record: MAP,
  quotation: CODE | LIST,
  any: OPERAND,
};

export function ofType(type: DeclaredType): Known {
  if (type.kind === "optional") return { ...ofType(type.item), may: ofType(type.item).may | NOTHING };
  const item = type.kind === "bytes" ? { may: INT } : "item" in type ? ofType(type.item) : undefined;
  return { may: DECLARED[type.kind], item, declared: type };
}

export function union(a: Known, b: Known): Known {
  if (a === b) return a;
  const hasItems = ({ may }: Known): boolean => (may & (LIST | MAP | CODE)) !== 0;
  const [only] = [a, b].filter(hasItems).length === 1 ? [a, b].filter(hasItems) : [];
  const item = only ? only.item : a.item && b.item && { may: a.item.may | b.item.may };
  return { may: a.may | b.may, item, declared: a.declared === b.declared ? a.declared : undefined };
}

/** Whether it is sure not to be of a type. */
export function contradicts(value: Known, type: DeclaredType): boolean {
  if (type.kind === "any" || type.kind === "bool") return false;
  if (type.kind === "optional") return !(value.may & NOTHING) && contradicts(value, type.item);
  if (value.may & ZERO && type.kind !== "text" && (type.kind !== "record" || value.may !== ZERO)) return false;
  if (!(value.may & ofType(type).may)) return true;
  return "item" in type && value.item !== undefined && contradicts(value.item, type.item);
}

const NOUNS = [
  [NUMBER, "a number"],
  [INTEGER, "an integer"],
  [FRACTION, "a fraction"],
  [TEXT, "a text"],
  [LIST, "a list"],
  [MAP, "a map"],
  [CODE, "a quotation"],
  [NOTHING, "null"],
  [CHARACTERS, "bare text"],
] as const;

export function describeKinds(may: number): string {
  if (may & ~ZERO) may = may & INT ? may | ZERO : may & ~ZERO;
  const nouns = NOUNS.flatMap(([kinds, noun]) => ((may & kinds) === kinds ? ((may &= ~kinds), [noun]) : []));
  return nouns.join(" or ") || "0";
}

export function describe({ may, constant, declared, item }: Known): string {
  if (constant !== undefined)
    return constant === NULL ? "null" : `the ${may === TEXT ? "text" : "number"} ${preview(constant, 30)}`;
  if (declared) return `a value of type ${quote(spellType(declared))}`;
  return (
    describeKinds(may) +
    (item && item.may !== OPERAND && may & LIST ? ` whose elements are each ${describeKinds(item.may)}` : "")
  );
}

export function itemIn({ may, item }: Known): Known {
  return may === TEXT ? { may } : may & TEXT || !item ? ANY : { ...item, constant: undefined };
}
