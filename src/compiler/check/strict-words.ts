// Checks a word of the strict library by its row in the table.

import { briefly } from "../../../runtime/budget.js";
import { FaultError, listed, Refusal } from "../../../runtime/fault.js";
import { explained } from "../../../runtime/preview.js";
import type { Operand } from "../../../runtime/values.js";
import { isOperand, isScalar } from "../../../runtime/values.js";
import type { LibraryWord } from "../library/word.js";
import { placeOf } from "../terms/places.js";
import type { Term } from "../terms/program.js";
import { quote } from "../text/diagnostics.js";
import { requireCode, resultFor } from "./control.js";
import {
  ANY,
  CODE,
  describe,
  FRACTION,
  INT,
  INTEGER,
  itemIn,
  LIST,
  MAP,
  NOTHING,
  NUMBER,
  ofConstant,
  ofType,
  OPERAND,
  SEQUENCE,
  TEXT,
  union,
  ZERO,
  type Known,
} from "./kinds.js";
import { textOf, type Follower } from "./state.js";

const PLAIN: Readonly<Record<string, number>> = {
  ...{ int: INTEGER, bool: INTEGER, number: NUMBER, text: TEXT, null: NOTHING, scalar: NUMBER | TEXT | NOTHING },
  ...{ list: ZERO | LIST, map: ZERO | MAP, items: ZERO | LIST | TEXT, sized: ZERO | LIST | MAP | TEXT, code: SEQUENCE },
  ...{ ordered: OPERAND & ~NOTHING, addable: NUMBER | TEXT | LIST | MAP, repeatable: NUMBER | TEXT | LIST },
  changeable: ZERO | LIST | MAP,
  changed: LIST | MAP,
};

/** The kinds that each of these tests for. */
const TESTS = new Map(
  Object.entries({
    is_null: NOTHING,
    is_int: INTEGER,
    is_number: NUMBER,
    is_text: TEXT,
    is_list: ZERO | LIST,
    is_map: ZERO | MAP,
  }),
);

/** A row's kinds, word by word. A quotation's are one word. */
const partsOf = (kinds: string): string[] => kinds.match(/\[[^\]]* -- [^\]]*\]|\S+/g) ?? [];

const kindsOf = (part: string): number =>
  (PLAIN[/^\w*/.exec(part)![0]] ?? OPERAND) | (part.endsWith("?") ? NOTHING : 0);

/** The last of a list's or a map's parameters. */
const itemOf = (part: string): string | undefined => /^\w+<(?:\w,)?(.*)>$/.exec(part)?.[1];

/** What a word gives for constants: nothing if that would take long, and false if it is a fault, which is reported. */
function computed(
  follower: Follower,
  { implementation }: LibraryWord,
  operands: readonly Known[],
  term: Term,
): Known | undefined | false {
  const constants = operands.map(({ constant }) => constant!);
  if (
    operands.some(
      ({ constant }) =>
        constant === undefined || (typeof constant === "bigint" && !(constant < 1e60 && constant > -1e60)),
    )
  )
    return undefined;
  try {
    const result = briefly(() => implementation!(...(constants as never[])), 0, 0);
    return isOperand(result as Operand) && ofConstant(result as Operand) !== ANY
      ? ofConstant(result as Operand)
      : undefined;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) return undefined;
    follower.fault(term.span, (explained(thrown, placeOf(term.span), constants) as FaultError).reason);
    return false;
  }
}

function field(
  follower: Follower,
  [{ declared, item }, { constant }]: readonly Known[],
  term: Term,
): Known | undefined {
  if (declared?.kind !== "record" || !isScalar(constant) || typeof constant.value !== "string")
    return item && { ...item, constant: undefined };
  const found = declared.fields.find(({ name }) => name === constant.value);
  if (found) return ofType(found.type);
  const names = declared.fields.map(({ name }) => quote(name));
  follower.fault(
    term.span,
    `the type ${quote(declared.name)} has no field ${quote(constant.value)}`,
    `it has ${listed(names)}`,
  );
  return ANY;
}

/** Whether two operands are sure not to go together, though each might do. */
function clash(name: string, [a, b]: readonly Known[]): boolean {
  const share = (kinds: number): boolean => (a.may & kinds) !== 0 && (b.may & kinds) !== 0;
  if (name === "add_or_join") return ![NUMBER, TEXT, ZERO | LIST, ZERO | MAP].some(share);
  if (name === "contains" || name === "index_of") return a.may === TEXT && !(b.may & TEXT);
  return ["lt", "le", "gt", "ge", "min", "max"].includes(name) && !share(TEXT) && !share(OPERAND & ~TEXT);
}

function decided(name: string, [a, b]: readonly Known[]): Known | undefined {
  // A declared type's 0 passes for more than that type.
  const may = (value: Known): number =>
    value.may | (value.constant === undefined && value.may & (INT | LIST | MAP | CODE) ? ZERO : 0);
  const tested = TESTS.get(name);
  if (tested) return may(a) & tested ? (may(a) & ~tested ? undefined : ofConstant(1)) : ofConstant(0);
  if (name === "is_map_with" && !(a.may & MAP)) return ofConstant(0);
  if (name.startsWith("is_list_") && !((b.constant === 0 ? may(a) : a.may & ~ZERO) & (ZERO | LIST)))
    return ofConstant(0);
  if (name === "not" && a.may === NOTHING) return ofConstant(1);
  return (name === "eq" || name === "ne") && !(may(a) & may(b)) ? ofConstant(Number(name === "ne")) : undefined;
}

function resultOf(part: string, operands: readonly Known[], bound: ReadonlyMap<string, Known>): Known {
  const [a, b = a] = operands;
  const both = (a?.may ?? 0) | (b?.may ?? 0);
  const number = { may: both & FRACTION ? NUMBER : INTEGER };
  if (part === "exact") return number;
  if (part === "either") return union({ may: a.may }, { may: b.may });
  if (part === "=0") return a.may === TEXT ? { may: TEXT } : { may: (a.may & TEXT) | ZERO | LIST, item: a.item };
  if (part === "sum" || part === "product") return both & ~NUMBER ? (a.may === TEXT ? { may: TEXT } : ANY) : number;
  if (part === "total") return a.item && !(a.item.may & ~NUMBER) ? { may: NUMBER } : ANY;
  const variable = bound.get(part.replace("?", ""));
  if (variable) return part.endsWith("?") ? { ...variable, may: variable.may | NOTHING } : variable;
  return { may: kindsOf(part), item: itemOf(part) ? resultOf(itemOf(part)!, operands, bound) : undefined };
}

export function checkStrictWord(
  follower: Follower,
  word: LibraryWord,
  operands: readonly Known[],
  term: Term,
): Known | undefined {
  const { name } = word;
  const [parts, roles] = [partsOf(word.kinds), word.effect.split(" ")];
  const isCode = (i: number): boolean => parts[i].startsWith("[");
  const fits = (value: Known, i: number): boolean =>
    isCode(i) ? requireCode(follower, value, term) : follower.require(value, kindsOf(parts[i]), term, roles[i]);
  if (!operands.every(fits)) return undefined;
  if (clash(name, operands))
    return void follower.fault(term.span, `${textOf(term)} cannot take ${listed(operands.map(describe))}`);
  if (["divide", "div", "rem", "mod"].includes(name) && operands[1].constant === 0)
    return void follower.fault(term.span, `${textOf(term)} cannot divide by 0`);
  if (
    ["eq", "ne"].includes(name) &&
    operands.some(({ madeBy }) => madeBy === "index_of") &&
    operands.some(({ constant }) => constant === -1)
  )
    follower.warn(
      term.span,
      "`index_of` gives null for what is not there, and never −1",
      "test it with `is_null`, or use `contains`",
    );
  const known = operands.some((_, i) => isCode(i))
    ? undefined
    : (computed(follower, word, operands, term) ?? decided(name, operands));
  if (known !== undefined) return known ? { ...known, madeBy: name } : undefined;
  if (name === "get" || name === "at_or_get")
    return operands[0].may & TEXT ? itemIn(operands[0]) : (field(follower, operands, term) ?? ANY);

  const bound = new Map<string, Known>();
  const bind = (variable: string | undefined, value: Known): unknown =>
    variable?.length === 1 && bound.set(variable, bound.has(variable) ? union(bound.get(variable)!, value) : value);
  operands.forEach((value, i) => {
    if (!isCode(i))
      return itemOf(parts[i])
        ? bind(itemOf(parts[i]), itemIn(value))
        : bind(parts[i], { ...value, input: undefined, constant: undefined });
    const [inputs, output] = parts[i].slice(1, -1).split(" -- ");
    // What is carried from one element to the next may become anything.
    if (inputs.includes(output)) bound.set(output, ANY);
    // There is no element of 0 for the quotation to be run on.
    const result =
      operands[0].may === ZERO
        ? ANY
        : resultFor(
            follower,
            value,
            inputs.split(" ").map((input) => bound.get(input) ?? ANY),
            term,
          );
    bind(output, { ...result, constant: undefined });
  });
  return { ...resultOf(parts.at(-1)!, operands, bound), madeBy: name };
}
