// Sequences whose pairs are known while compiling: how they are held, and how they are made at run time.
import { isInteger } from "../../../../runtime/integer.js";
import { printScalar } from "../../../../runtime/print.js";
import { KEYS, leaf, sizeOf, VALUES } from "../../../../runtime/tree/node.js";
import { itemAt } from "../../../../runtime/tree/read.js";
import type { Atom, Expr, Sequence } from "../../../../runtime/values.js";
import { atomsOf, exprOf, isNegative, signed, Sym, treeOf } from "../../../../runtime/values.js";
import type { Kind } from "../../ir/operations/row.js";
import { holdsCode, isQuotation, measure, measureTerm } from "../../terms/measure.js";
import type { Term, TermOf } from "../../terms/program.js";
import type { Context } from "../state/context.js";
import { Dynamic, lookUp, madeBy, type Draft, type Environment, type Value } from "../state/dynamic.js";
import { isFragment, isSplice, type Code, type Fragment, type Pair, type Part } from "../state/parts.js";

/** The most pairs that a sequence may have and still be followed pair by pair. */
export const MAX_WRITTEN = 32;

const MAX_PARTS = 8;
/** How deep in a sequence, and in lowering as a whole, sequences are still made from their parts. */
const MAX_DEPTH = 4;
const MAX_NESTING = 300;
/** A quotation that is made inside more closures than this is left to the rewriter. */
const MAX_CLOSURES = 4;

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
  const statement = cx.emit(
    { kind: "quote", terms, captured, operands, results: [result] },
    cx.ahead(result.loopDepth),
  );
  if (kind === "sequence" && isQuotation(terms[0]) && cx.closures < MAX_CLOSURES) {
    const [start, { control }] = [cx.later(), cx.session];
    const pair: Pair = [[{ terms: terms[0].pairs[0].key, environment }], []];
    const lower = (): Draft => control.onStack(start, "quoted", "quotation", (inner) => control.runPair(inner, pair));
    cx.session.pendingCode.set(statement, lower);
  }
  return result;
}

/** Whether a sequence is better made from its parts than read from its text: it varies, or has quotations in it. */
function isAssembled(term: Term, depth = 0): boolean {
  if (term.kind !== "sequence" || depth > MAX_DEPTH) return false;
  const hasQuotation = (terms: readonly Term[]): boolean => terms.some((inner) => isAssembled(inner, depth + 1));
  return (
    holdsCode(term) ||
    measureTerm(term).free.length > 0 ||
    term.pairs.some(({ key, value }) => hasQuotation(key) || hasQuotation(value))
  );
}

/** Terms that are all values, as the code that they stand for. */
function partsOf(cx: Context, { terms, environment }: Fragment): Code | undefined {
  const isValue = (term: Term): boolean =>
    term.kind === "parameter"
      ? !term.binder.eager || (lookUp(environment, term.binder) as Dynamic).written !== undefined
      : term.kind === "number" || term.kind === "scalar" || (cx.session.nesting < MAX_NESTING && isAssembled(term));
  if (terms.length > MAX_PARTS || !terms.every(isValue)) return undefined;
  cx.session.nesting++;
  const parts = terms.flatMap((term): Code => {
    if (term.kind === "scalar") return [scalar(cx, term)];
    if (term.kind !== "parameter")
      return [term.kind === "number" ? term.value : literal(cx, term as TermOf<"sequence">, environment)];
    const value = lookUp(environment, term.binder);
    return term.binder.eager ? read((value as Dynamic).written!).flat(2) : [value];
  });
  cx.session.nesting--;
  return parts.length <= MAX_PARTS ? parts : undefined;
}

function codeOf(cx: Context, terms: readonly Term[], environment: Environment): Code {
  const fragment = { terms, environment };
  return partsOf(cx, fragment) ?? [fragment];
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
  return Object.assign(local, {
    written: sizeOf(treeOf(written)) > MAX_WRITTEN ? undefined : written,
    isList: true,
    origin: undefined,
  });
}

export function singlePair(cx: Context, pair: Pair): Value {
  const written = write([pair]);
  return isInteger(written)
    ? written
    : asWritten(constantIfOperandsAre(cx.compute("single", materializePair(cx, pair), "sequence")), written);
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
  if (term.pairs.length > MAX_WRITTEN && (term.pairs.length > 8 * MAX_WRITTEN || holdsCode(term) || !isAssembled(term)))
    return plain();
  const pairs = term.pairs.map(({ key, value }): Pair => [
    codeOf(cx, key, environment),
    codeOf(cx, value, environment),
  ]);
  const written = write(pairs, term.negative);
  if (isInteger(written)) return written;
  if (holdsCode(term)) return Object.assign(asWritten(plain(), written), { quotation: { term, environment } });
  // The runtime links the quotations that are de-solved into a key, and so keeps their compiled code.
  const links = pairs.length === 1 && measureTerm(term).free.some(({ eager }) => eager) && pairs[0][0].some(isFragment);
  return term.negative || links || !isAssembled(term) ? asWritten(plain(), written) : sequenceOf(cx, pairs);
}

export function sequenceOf(cx: Context, pairs: readonly Pair[]): Value {
  if (pairs.length === 1) return singlePair(cx, pairs[0]);
  const written = write(pairs);
  if (isInteger(written)) return written;
  const items = [KEYS, VALUES].flatMap((side) => pairs.map((pair) => materialize(cx, pair[side])));
  return asWritten(constantIfOperandsAre(cx.compute("pairs", items, "sequence")), written);
}

function constantIfOperandsAre(list: Dynamic): Dynamic {
  const isFixed = (value: Value): boolean =>
    !(value instanceof Dynamic) || value.isConstant || !!madeBy(value, "empty");
  return Object.assign(list, { isConstant: list.origin!.operands.every(isFixed) });
}

export function scalar(cx: Context, term: TermOf<"scalar">): Dynamic {
  const key = `scalar ${printScalar(term.value)}`;
  return cx.recall(key) ?? cx.remember(key, Object.assign(constant(cx, term, "operand"), { scalar: term.value }));
}

/** A term that stands for itself, such as text. */
export function constant(cx: Context, term: Term, kind: Kind): Dynamic {
  return quote(cx, [term], undefined, kind);
}
