// Finds a pair of a sequence from how the sequence was made, so that what lay between need never exist.
import { isInteger } from "../../../../runtime/integer.js";
import { KEYS, VALUES, type Side } from "../../../../runtime/tree/node.js";
import type { Operation } from "../../ir/operations/table.js";
import type { Context } from "../state/context.js";
import { Dynamic, isIntegral, isList, madeBy, type Block, type Value } from "../state/dynamic.js";
import type { Code, Pair, Splice } from "../state/parts.js";
import { Setback } from "../state/setback.js";
import { apply, atMost, countOf, test } from "../values/algebra.js";
import { materialize, onlyPair, singlePair } from "../values/code.js";
import { guard } from "../values/facts.js";
import { widthOf } from "../values/widths.js";
import { fusionKey, mapPart, shouldFuse } from "./maps.js";
import { gatherings, mappings, type Fusion } from "./notes.js";

/** One pass over a sequence, or one look at it. */
export interface Visit {
  /** Where code that is needed only once goes, for as long as the visit `isOpen`. */
  readonly ahead: Block;
  isOpen: boolean;
  readonly loopDepth: number;
  /** How many pairs will be read. */
  reads: Value;
  /** Whether a sequence that is surely not a number is read. */
  readsList?: boolean;
  /** Whether what was not made as a list is taken to be a number, whose arithmetic is no slicing. */
  readonly isCounting?: boolean;
  /** How many atoms the first key that is read is taken to have, which is forgotten once it has been. */
  width?: number;
  /** Whether a key is read that there is no guess for. */
  readsUnknown?: boolean;
  readonly fusions: Fusion[];
}

/** A pair's index; or, in a list that is being gathered and so has no indices yet, that list's pair. */
type Position =
  { readonly index: Value; readonly pair?: undefined } | { readonly pair: Pair; readonly index?: undefined };

interface Layout {
  /** With the sign. */
  size(): Value;
  part(side: Side, position: Position): Code;
}

const other = (side: Side): Side => (side === KEYS ? VALUES : KEYS);

/** `s : ~ s ~ >` wraps each key of s: this gives what is indexed on either side. */
function wrapping(cx: Context, value: Value): readonly [table: Value, queries: Value] | undefined {
  const [table, queries] = (madeBy(value, "match") ?? []).map((operand) => madeBy(operand, "iota")?.[0]);
  if (table === undefined || queries === undefined) return undefined;
  return apply(cx, "sizeOf", table) === apply(cx, "sizeOf", queries) ? [table, queries] : undefined;
}

const PAIR_BY_PAIR: readonly (Operation | undefined)[] = ["abs", "turn", "wipe", "keys"];

/** The list gathered just now from which a value is made pair by pair, if there is one. */
export function gatheredSource(cx: Context, value: Value): Dynamic | undefined {
  if (!(value instanceof Dynamic) || cx.session.frugal || cx.session.unfusable.has(value)) return undefined;
  cx.session.spend(1);
  if (gatherings.has(value)) {
    const { block, jumps, source } = gatherings.get(value)!;
    return block === cx.block && jumps === cx.jumps && !cx.session.shared.has(fusionKey(cx, source))
      ? value
      : undefined;
  }
  const { operation, operands: [a, b] = [] } = value.origin ?? {};
  const isMap = operation === "rewrite" && shouldFuse(cx, value, cx.loopDepth);
  if (isMap || PAIR_BY_PAIR.includes(operation) || (operation === "multiply" && onlyPair(b)))
    return gatheredSource(cx, a);
  const both = wrapping(cx, value) ?? (operation === "maximum" ? [a, b] : undefined);
  if (!both) return undefined;
  const source = gatheredSource(cx, both[0]);
  const isBlank = madeBy(both[1], "sizeOf")?.[0] === source;
  return source && (isBlank || source === gatheredSource(cx, both[1])) ? source : undefined;
}

class Layouts {
  constructor(
    private readonly cx: Context,
    private readonly visit: Visit,
    private readonly gathered: Dynamic | undefined,
  ) {}

  of(value: Value): Layout {
    const { cx } = this;
    cx.session.spend(1);
    const size = (): Value => apply(cx, "sizeOf", value);
    if (!(value instanceof Dynamic) || isIntegral(value)) return { size, part: () => [] };
    if (value === this.gathered) {
      this.visit.fusions.push({ list: value, key: fusionKey(cx, gatherings.get(value)!.source) });
      return { size, part: (side, { pair }) => pair![side] };
    }
    if (this.visit.isCounting && !value.isList) return { size, part: this.#stored(value) };
    const pair = onlyPair(value);
    if (pair) return { size, part: (side) => pair[side] };
    cx.session.nesting++;
    try {
      const { part = this.#stored(value), size: sized = size } =
        (value.written === undefined && this.#derive(value)) || {};
      return { size: sized, part };
    } finally {
      cx.session.nesting--;
    }
  }

  #derive(value: Dynamic): Partial<Layout> | undefined {
    const { cx } = this;
    const { operation, operands: [a, b] = [] } = value.origin ?? {};
    const from = (source: Value, part: (inner: Layout, side: Side, at: Position) => Code): Layout => {
      const inner = this.of(source);
      return { size: inner.size, part: (side, at) => part(inner, side, at) };
    };
    switch (operation) {
      case "negate":
      case "abs": {
        const inner = this.of(a);
        return { size: () => apply(cx, operation, inner.size()), part: inner.part };
      }
      case "turn":
        return from(a, (inner, side, at) => inner.part(other(side), at));
      case "wipe":
      case "keys":
        return from(a, (inner, side, at) =>
          side === (operation === "keys" ? KEYS : VALUES) ? inner.part(side, at) : [],
        );
      case "iota": {
        const part = isList(a) ? this.of(a).part : isIntegral(a) ? () => [] : this.#stored(a as Dynamic);
        return { part: (side, at) => (side === KEYS ? [at.index!] : part(side, at)) };
      }
      case "range":
        return { part: (side, { index }) => (side === KEYS ? [apply(cx, "add", index!, a)] : []) };
      case "take":
        return { part: this.of(a).part };
      case "skip": {
        const { part } = this.of(a);
        const skipped = this.#offset(apply(cx, "maximum", b, 0));
        return { part: (side, { index }) => part(side, { index: apply(cx, "add", skipped, index!) }) };
      }
      case "reverse":
        return from(a, (inner, side, { index }) => {
          const last = apply(cx, "add", countOf(cx, inner.size()), -1);
          return inner.part(side, { index: apply(cx, "subtract", last, index!) });
        });
      case "multiply":
        return isList(value) ? this.#product(a, b) : undefined;
      case "maximum":
        return this.#zip(a, b);
      case "add":
      case "subtract":
      case "modulus":
        return this.#slice(operation, a, b);
      case "match":
        return this.#matches(value, a, b);
      case "rewrite":
        return this.#mapped(value, a, b);
    }
    return undefined;
  }

  /** One check before a loop spares one at each turn. */
  #offset(count: Value): Value {
    if (this.visit.isOpen) guard(this.cx, atMost(this.cx, count, 2 ** 52), "a slice starts past 2^52 pairs");
    return count;
  }

  #stored(sequence: Dynamic): Layout["part"] {
    const { cx, visit } = this;
    return (side, { index }) => {
      const key = cx.session.keyOf("item", side, sequence, index!);
      visit.readsList ||= side === KEYS && sequence.isList;
      return cx.recall<Code>(key) ?? cx.remember(key, [this.#item(sequence, side, index!)]);
    };
  }

  #item(sequence: Dynamic, side: Side, index: Value): Splice {
    const { cx, visit } = this;
    const flat =
      side === KEYS &&
      (visit.isOpen
        ? cx.computeOnce("flatKeys", [sequence, visit.reads], "anything", visit.ahead)
        : cx.computeAhead("flatKeys", [sequence], "anything"));
    const expr = cx.compute(flat ? "keyAt" : "valueAt", flat ? [sequence, index, flat] : [sequence, index], "anything");
    const requireEmpty = (user: Context): void => {
      const reason = side === KEYS ? "a list was taken for a count" : "a list has values as well as keys";
      if (!visit.isOpen) return guard(user, test(user, "isEmpty", expr), reason);
      const holder = side === KEYS ? user.compute("turn", [sequence], "sequence", visit.ahead) : sequence;
      const flag = user.computeOnce("hasNoValues", [holder], "flag", visit.ahead);
      const isGuarded = visit.ahead.statements
        .slice(-32)
        .some(({ kind, operands }) => kind === "guard" && operands[0] === flag);
      if (!isGuarded) user.emit({ kind: "guard", operands: [flag], results: [], reason }, visit.ahead);
    };
    if (side === VALUES) return { expr, requireEmpty };
    const width = visit.width || widthOf(sequence) || undefined;
    visit.readsUnknown ||= width === undefined;
    visit.width = undefined;
    return { expr, requireEmpty, width };
  }

  #product(a: Value, b: Value): Layout {
    const { cx } = this;
    const [left, right] = [this.of(a), this.of(b)];
    const place = (operation: Operation, { index }: Position): Position => ({
      index: apply(cx, operation, index!, countOf(cx, right.size())),
    });
    return {
      size: () => apply(cx, "multiply", left.size(), right.size()),
      part: (side, at) => [
        ...left.part(side, onlyPair(a) || onlyPair(b) ? at : place("floorDivide", at)),
        ...right.part(side, onlyPair(a) || onlyPair(b) ? at : place("modulus", at)),
      ],
    };
  }

  #zip(a: Value, b: Value): Layout | undefined {
    if (isIntegral(a) || isIntegral(b)) return this.gathered && this.of(isIntegral(a) ? b : a);
    const [left, right] = [this.of(a), this.of(b)];
    if (!this.gathered)
      guard(this.cx, test(this.cx, "equals", left.size(), right.size()), "two lists that are joined differ in size");
    return { size: left.size, part: (side, at) => [...left.part(side, at), ...right.part(side, at)] };
  }

  /** Adding a negative number cuts pairs from the end that it touches, and `%` keeps the first few. */
  #slice(operation: Operation, a: Value, b: Value): Layout | undefined {
    const { cx } = this;
    const negated = (value: Value): Value | undefined =>
      isInteger(value) && value < 0 ? apply(cx, "negate", value) : madeBy(value, "negate")?.[0];
    const skipped = operation === "add" ? negated(a) : undefined;
    const amount = skipped ?? (operation === "add" ? negated(b) : b);
    const whole = skipped === undefined ? a : b;
    if (amount === undefined || isIntegral(whole)) return undefined;
    const [inner, count] = [this.of(whole), apply(cx, "sizeOf", amount)];
    guard(cx, atMost(cx, 0, count), "what was taken for a slice is a join");
    guard(cx, atMost(cx, operation === "modulus" ? 0 : count, inner.size()), "a slice goes past the end of its list");
    if (skipped !== undefined) this.#offset(count);
    const size = apply(cx, operation === "modulus" ? "modulus" : "subtract", inner.size(), count);
    return {
      size: () => size,
      part: (side, at) => inner.part(side, skipped === undefined ? at : { index: apply(cx, "add", count, at.index!) }),
    };
  }

  #matches(value: Dynamic, table: Value, queries: Value): Partial<Layout> {
    const wrapped = wrapping(this.cx, value);
    if (!wrapped) {
      const [query, rest] = onlyPair(queries) ?? [];
      if (query) {
        const found = (): Dynamic => this.cx.compute("lookUp", [table, materialize(this.cx, query)], "sequence");
        return { part: (side) => (side === KEYS ? [found()] : rest!) };
      }
      const [stored, values] = [this.#stored(value), this.of(queries)];
      return { part: (side, at) => (side === KEYS ? stored : values.part)(side, at) };
    }
    const [keys, values] = wrapped.map((operand) => this.of(operand));
    return {
      size: values.size,
      part: (side, at) => (side === KEYS ? [singlePair(this.cx, [keys.part(VALUES, at), []])] : values.part(side, at)),
    };
  }

  #mapped(value: Dynamic, source: Value, steps: Value): Layout | undefined {
    const { cx, visit } = this;
    if (!shouldFuse(cx, value, visit.loopDepth)) return undefined;
    if (mappings.get(value)!.isCostly) visit.fusions.push({ list: value, key: fusionKey(cx, source) });
    const inner = this.of(source);
    const part = (side: Side, at: Position): Code => {
      const key = cx.session.keyOf("mapped", side, value, at.index ?? at.pair);
      return cx.recall<Code>(key) ?? cx.remember(key, mapPart(cx, value, inner.part(side, at), side, steps));
    };
    return { size: inner.size, part };
  }
}

export function layOut(
  cx: Context,
  value: Value,
  visit: Visit,
  gathered?: Dynamic,
): { size(): Value; pair(at: Position, hasValue?: boolean): Pair } {
  const { size, part } = new Layouts(cx, visit, gathered).of(value);
  return { size, pair: (at, hasValue = true) => [part(KEYS, at), cx.ended || !hasValue ? [] : part(VALUES, at)] };
}

/** Bails if there is none. Without `hasValue`, the pair's value is not looked at. */
export function pairAt(cx: Context, value: Value, index: Value, hasValue: boolean): Pair {
  for (;;) {
    const outcome = cx.attempt("unfusable", () => {
      const visit = { ahead: cx.block, isOpen: false, loopDepth: cx.loopDepth, reads: 1, fusions: [] };
      const layout = layOut(cx, value, visit);
      const reason = "an index is outside its list";
      guard(cx, atMost(cx, 0, index), reason);
      guard(cx, test(cx, "not", atMost(cx, countOf(cx, layout.size()), index)), reason);
      return layout.pair({ index }, hasValue);
    });
    if (!(outcome instanceof Setback)) return outcome;
    cx.session.unfusable.add(outcome.lesson.list);
  }
}
