// Sequences whose pairs are known while compiling: how they are held, and how they are made at run time.
import { isInteger } from "../../../../runtime/integer.js";
import { KEYS, leaf, sizeOf, VALUES } from "../../../../runtime/tree/node.js";
import { itemAt } from "../../../../runtime/tree/read.js";
import type { Atom, Expr, Sequence } from "../../../../runtime/values.js";
import { atomsOf, exprOf, isNegative, signed, Sym, treeOf } from "../../../../runtime/values.js";
import type { Kind } from "../../ir/operations/row.js";
import { holdsCode, measure } from "../../terms/measure.js";
import type { Term, TermOf } from "../../terms/program.js";
import type { Context } from "../state/context.js";
import { Dynamic, lookUp, type Environment, type Value } from "../state/dynamic.js";
import { isFragment, isSplice, type Code, type Fragment, type Pair, type Part } from "../state/parts.js";

/** The most pairs that a sequence may have and still be followed pair by pair. */
export const MAX_WRITTEN = 32;

/** Lets the runtime's own operators move parts about, as they would symbols. */
class Stand extends Sym {
  constructor(readonly part: Part) {
    super("part");
  }
}

export function write(pairs: readonly Pair[], negative = false): Sequence {
  const side = (index: 0 | 1): Expr[] =>
    pairs.map((pair) => exprOf(pair[index].map((part): Atom => (isInteger(part) ? part : new Stand(part)))));
  return signed(leaf(side(KEYS), side(VALUES)), negative);
}

export function read(written: Sequence): Pair[] {
  const tree = treeOf(written);
  const code = (expr: Expr): Code => atomsOf(expr).map((atom) => (atom instanceof Stand ? atom.part : (atom as Value)));
  return Array.from({ length: Number(sizeOf(tree)) }, (_, i) => [
    code(itemAt(tree, KEYS, i)),
    code(itemAt(tree, VALUES, i)),
  ]);
}

export function writtenOf(value: Value): Sequence | undefined {
  return value instanceof Dynamic ? value.written : value;
}

/** The pair of a value that is known to be one pair, and not negative. */
export function onlyPair(value: Value): Pair | undefined {
  const written = value instanceof Dynamic ? value.written : undefined;
  return written !== undefined && !isNegative(written) && sizeOf(treeOf(written)) === 1 ? read(written)[0] : undefined;
}

function quote(cx: Context, terms: readonly Term[], environment: Environment, kind: Kind): Dynamic {
  const { free, symbolic } = measure(terms);
  const captured = [...free.filter(({ eager }) => !eager), ...free.filter(({ eager }) => eager)];
  const result = cx.local(kind);
  const operands = captured.map((binder) => lookUp(environment, binder));
  if (free.length === 0) Object.assign(result, { loopDepth: 0, isConstant: !symbolic });
  cx.emit({ kind: "quote", terms, captured, operands, results: [result] }, cx.ahead(result.loopDepth));
  return result;
}

/** Terms that are all numbers and parameters, as the code that they stand for. */
function partsOf({ terms, environment }: Fragment): Code | undefined {
  const parts: Part[] = [];
  for (const term of terms) {
    if (term.kind !== "number" && term.kind !== "parameter") return undefined;
    const value = term.kind === "number" ? term.value : lookUp(environment, term.binder);
    if (term.kind === "number" || !term.binder.eager) parts.push(value);
    else if (value instanceof Dynamic && value.written !== undefined) parts.push(...read(value.written).flat(2));
    else return undefined;
  }
  return parts.length <= 8 ? parts : undefined;
}

function codeOf(terms: readonly Term[], environment: Environment): Code {
  const fragment = { terms, environment };
  return partsOf(fragment) ?? [fragment];
}

/** The expression that some code is, at run time. */
export function materialize(cx: Context, code: Code): Value {
  const exprs = code.map((part) => {
    if (isFragment(part)) return quote(cx, part.terms, part.environment, "anything");
    return isSplice(part) ? part.expr : part;
  });
  if (exprs.length === 0) return cx.compute("empty", [], "anything");
  return exprs.reduce((joined, expr) => cx.compute("join", [joined, expr], "anything"));
}

/** The operands that `single` and `append` take for a pair. */
export function materializePair(cx: Context, [key, value]: Pair): Value[] {
  return (value.length > 0 ? [key, value] : [key]).map((code) => materialize(cx, code));
}

function asWritten(local: Dynamic, written: Sequence): Dynamic {
  return Object.assign(local, { written, isList: true, origin: undefined });
}

export function singlePair(cx: Context, pair: Pair): Value {
  const written = write([pair]);
  return isInteger(written) ? written : asWritten(cx.compute("single", materializePair(cx, pair), "sequence"), written);
}

/** Folding constants spells out a short iota, but a loop over one needs no list. */
function isIota({ negative, pairs }: TermOf<"sequence">): boolean {
  const isIndex = (key: readonly Term[], index: number): boolean =>
    key.length === 1 && key[0].kind === "number" && key[0].value === index;
  return !negative && pairs.length > 2 && pairs.every(({ key, value }, i) => isIndex(key, i) && value.length === 0);
}

export function literal(cx: Context, term: TermOf<"sequence">, environment: Environment): Value {
  const plain = (): Dynamic => Object.assign(quote(cx, [term], environment, "sequence"), { isList: true });
  if (isIota(term)) return Object.assign(cx.compute("iota", [term.pairs.length], "sequence"), { isList: true });
  if (term.pairs.length > MAX_WRITTEN) return plain();
  const pairs = term.pairs.map(({ key, value }): Pair => [codeOf(key, environment), codeOf(value, environment)]);
  const written = write(pairs, term.negative);
  if (isInteger(written)) return written;
  if (holdsCode(term)) return Object.assign(asWritten(plain(), written), { quotation: { term, environment } });
  if (term.negative || measure([term]).free.length === 0) return asWritten(plain(), written);
  if (pairs.length === 1) return singlePair(cx, pairs[0]);
  const items = [KEYS, VALUES].flatMap((side) => pairs.map((pair) => materialize(cx, pair[side])));
  return asWritten(cx.compute("pairs", items, "sequence"), written);
}

/** A term that stands for itself, such as text. */
export function constant(cx: Context, term: Term, kind: Kind): Dynamic {
  return quote(cx, [term], undefined, kind);
}
