// `s [f] * k @` is a lazy map. A loop that reads it runs f itself; otherwise f is compiled to be called for each key.
import { absolute, isInteger, type Integer } from "../../../../runtime/integer.js";
import { MAX_HELD } from "../../../../runtime/limits.js";
import { VALUES, type Side } from "../../../../runtime/tree/node.js";
import { Context } from "../state/context.js";
import { Dynamic, madeBy, type Draft, type Value } from "../state/dynamic.js";
import { isFragment, isSplice, widened, type Code, type Splice } from "../state/parts.js";
import { attempt, Setback } from "../state/setback.js";
import { apply, atMost, test } from "../values/algebra.js";
import { materialize, materializePair, onlyPair, read } from "../values/code.js";
import { guard, pushAtom, requireSequence, unpack } from "../values/facts.js";
import { skeletonOf } from "../values/skeleton.js";
import { findWidthBy, widthOf } from "../values/widths.js";
import { mappings } from "./notes.js";
import { stepsToFinish } from "./steps.js";
import { evaluateTuple } from "./tuples.js";

const MAX_KEY_ATOMS = 8;

export function rewriteEach(cx: Context, given: Value, count: Value): Value {
  const [source, steps] = [cx.resolve(given), cx.resolve(apply(cx, "sizeOf", count))];
  const tuple = isInteger(steps) && !isFinite(steps) ? evaluateTuple(cx, source, steps) : undefined;
  if (tuple !== undefined) return tuple;
  const [base, quotation] = madeBy(source, "multiply") ?? (onlyPair(source) ? [1, source] : []);
  const [code, value] = (quotation !== undefined && onlyPair(quotation)) || [];
  if (!code || value!.length > 0 || !isInteger(steps) || steps === 0) {
    const result = apply(cx, "rewrite", source, steps);
    const last = cx.block.statements.at(-1);
    const reason = isInteger(steps)
      ? "this is not one quotation run on each key"
      : "the number of steps is not known until run time";
    if (last?.kind === "compute" && last.results[0] === result)
      Object.assign(last, { fallback: `${reason}, so the rewriter runs it` });
    return result;
  }
  const needed = stepsToFinish(code);
  const result = Object.assign(cx.local("sequence"), { isList: true });
  result.origin = { operation: "rewrite", operands: [source, steps] };
  const start = cx.later();
  const lowerEach = (): Mapper | undefined => lowerMapper(start, result, base, code, steps);
  const unwraps = steps === 1 && isDesolve(code);
  const mustCount = !unwraps && isFinite(steps) && !(needed! <= absolute(steps));
  mappings.set(result, { isCostly: needed === undefined && !unwraps, mustCount, unwraps });
  findWidthBy(result, () => lowerEach()?.width);
  const fallback = "the quotation may need more steps than it is given, or is too large to compile";
  const statement = cx.emit({ kind: "map", operands: [base, quotation, steps], results: [result], fallback });
  cx.session.pendingCode.set(statement, lowerEach);
  return result;
}

function isDesolve([part, more]: Code): boolean {
  const [term, next] = !more && part !== undefined && isFragment(part) ? part.terms : [];
  return !next && term?.kind === "operator" && term.spelling === ".";
}

/** What one step makes of a sequence and `.`: its atoms, which are not run. */
function unwrapped(cx: Context, wrapper: Value): Splice {
  requireSequence(cx, wrapper);
  const pair = onlyPair(wrapper);
  const expr = pair
    ? cx.compute(
        "join",
        pair.map((side) => materialize(cx, side)),
        "anything",
      )
    : cx.compute("contents", [wrapper], "anything");
  const requireEmpty = (user: Context): void =>
    guard(user, test(user, "isEmpty", expr), "a list was taken for a count");
  return { expr, requireEmpty };
}

/** A count past 2^53 cannot be used up by any run. */
function isFinite(steps: Integer): boolean {
  return typeof steps === "number";
}

/** Tells a list from others by its code, in a way that is the same each time that the program is lowered. */
export function fusionKey(cx: Context, source: Value): string {
  const factors = (madeBy(source, "multiply") ?? [source]).flatMap((factor) =>
    factor instanceof Dynamic && factor.written !== undefined ? read(factor.written) : [],
  );
  return factors
    .flat(2)
    .filter(isFragment)
    .map((fragment) => `${cx.session.termId(fragment.terms)}${skeletonOf(cx, fragment, []).key}`)
    .join();
}

/** Costly pairs are remembered by the runtime, which beats computing them again on each turn of an outer loop. */
export function shouldFuse(cx: Context, list: Dynamic, loopDepth: number): boolean {
  const { frugal, unfusable, shared } = cx.session;
  if (!mappings.has(list) || frugal || unfusable.has(list)) return false;
  return (
    !mappings.get(list)!.isCostly ||
    (loopDepth <= list.loopDepth && !shared.has(fusionKey(cx, list.origin!.operands[0])))
  );
}

function advanced(cx: Context, splice: Splice, steps: Value): Splice {
  return { ...splice, expr: cx.compute("advance", [splice.expr, steps], "anything") };
}

/** Whether code that has just been lowered is sure to finish within the steps that it is given. */
function finishes(cx: Context, list: Dynamic, steps: Value): boolean {
  return !mappings.get(list)!.mustCount || cx.steps <= absolute(steps as Integer);
}

/** What one key or value of a map's source is rewritten to. */
export function mapPart(cx: Context, list: Dynamic, code: Code, side: Side, steps: Value): Code {
  if (cx.ended) return [];
  if (code.length === 1 && isSplice(code[0])) return [advanced(cx, code[0], steps)];
  if (!code.some((part) => isFragment(part) || isSplice(part))) return code;
  const own = onlyPair(madeBy(list.origin!.operands[0], "multiply")?.[1] ?? list.origin!.operands[0])![0];
  const isOnlyOwnCode = code.filter(isFragment).length === own.filter(isFragment).length;
  if (side === VALUES) return [advanced(cx, joinedValues(cx, list, code), steps)];
  if (isFinite(steps as Integer) && !isOnlyOwnCode) throw new Setback("unfusable", { list });
  if (mappings.get(list)!.unwraps) {
    const [key] = code;
    if (code.length !== 2 || isFragment(key)) throw new Setback("unfusable", { list });
    return [unwrapped(cx, isSplice(key) ? key.expr : key)];
  }

  const { stack, lowest, spills, usesStack, steps: outerSteps, counting, isAlone } = cx;
  const [first] = code;
  const leads = isSplice(first);
  for (let keyAtoms = 0; ;) {
    const outcome = cx.attempt("underflow", () => {
      Object.assign(cx, {
        stack: [],
        isAlone: true,
        usesStack: false,
        steps: 0,
        counting: counting || mappings.get(list)!.mustCount,
      });
      // A key that the code does not reach into stays as it is, whatever it holds.
      const skipsKey = leads && keyAtoms === 0;
      cx.session.control.runPair(cx, widened([skipsKey ? code.slice(1) : code, []], keyAtoms || 1));
      if (cx.spills > spills || !finishes(cx, list, steps)) throw new Setback("unfusable", { list });
      const result = [...(skipsKey ? [advanced(cx, first, steps)] : []), ...cx.stack];
      Object.assign(cx, { stack, lowest, usesStack, steps: outerSteps, counting, isAlone });
      return result;
    });
    if (!(outcome instanceof Setback)) return outcome;
    const others = keyAtoms === 0 ? code.filter(isSplice).length : 1;
    keyAtoms += others > 1 ? 1 : outcome.lesson.missing;
    if (!leads || keyAtoms > MAX_KEY_ATOMS) throw new Setback("unfusable", { list });
  }
}

function joinedValues(cx: Context, list: Dynamic, code: Code): Splice {
  if (!code.every(isSplice)) throw new Setback("unfusable", { list });
  const expr = code.map((part) => part.expr).reduce((a, b) => cx.compute("join", [a, b], "anything"));
  return { expr, requireEmpty: (user) => code.forEach((part) => part.requireEmpty(user)) };
}

/** A routine from a key to what the quotation makes of it, with how many atoms that is expected to be. */
type Mapper = Draft & { readonly width: number | undefined };

function lowerMapper(start: () => Context, list: Dynamic, base: Value, code: Code, steps: Value): Mapper | undefined {
  const given = widthOf(base) || 1;
  for (let keyAtoms = 0, usesStack = false; keyAtoms <= MAX_KEY_ATOMS;) {
    const cx = Object.assign(start(), { usesStack, isAlone: true, counting: mappings.get(list)!.mustCount });
    const key = Object.assign(cx.local(), { name: keyAtoms === 1 ? undefined : "key" });
    const draft = {
      name: "each",
      span: cx.span,
      role: "mapper",
      captured: [],
      parameters: [key],
      body: cx.block,
    } as const;
    if (mappings.get(list)!.unwraps) {
      cx.end({ kind: "yield", operands: [unwrapped(cx, key).expr] });
      return { ...draft, usesStack, width: undefined };
    }
    const outcome = attempt("underflow", () => {
      if (usesStack) cx.emit({ kind: "run", operands: [key], results: [] });
      else if (keyAtoms === 1) {
        pushAtom(cx, key);
        requireSequence(cx, key);
      } else if (keyAtoms > 1) cx.stack.push(...unpack(cx, key, keyAtoms));
      cx.session.control.runPair(cx, [code, []]);
    });
    if (outcome instanceof Setback) {
      keyAtoms = Math.max(keyAtoms + outcome.lesson.missing, given);
      continue;
    }
    if (!finishes(cx, list, steps) || (cx.usesStack && isFinite(steps as Integer))) return undefined;
    if (cx.usesStack && !usesStack) {
      usesStack = true;
      continue;
    }
    const width = usesStack || cx.ended ? undefined : cx.stack.length + (keyAtoms === 0 ? given : 0);
    if (!cx.ended) {
      if (usesStack) cx.spill();
      const kept = usesStack
        ? [cx.compute("collect", [], "anything")]
        : keyAtoms === 0
          ? [cx.compute("advance", [key, steps], "anything")]
          : [];
      cx.end({ kind: "yield", operands: [materialize(cx, [...kept, ...cx.stack])] });
    }
    return { ...draft, usesStack, width };
  }
  return undefined;
}

/** `!` on a map is a loop that fills a list. */
export function forceMap(cx: Context, list: Value): Value | undefined {
  if (!(list instanceof Dynamic) || cx.counting || !shouldFuse(cx, list, cx.loopDepth)) return undefined;
  const size = apply(cx, "sizeOf", list);
  guard(cx, atMost(cx, 0, size), "a list that is forced is negative");
  guard(cx, atMost(cx, size, MAX_HELD), "a list is too long to force");
  cx.stack.push(0);
  cx.session.control.forEachPair(cx, list, (pair) => {
    if (cx.ended) return;
    const longer = cx.compute("append", [cx.take(1)[0], ...materializePair(cx, pair)], "sequence");
    cx.stack.push(Object.assign(longer, { isList: true }));
  });
  const [forced] = cx.take(1);
  if (!(forced instanceof Dynamic)) return forced;
  findWidthBy(forced, () => widthOf(list));
  return Object.assign(forced, { isList: true });
}
