// `s [f] * k @` is a lazy map. A loop that reads it runs f itself; otherwise f is compiled to be called for each key.
import { absolute, isInteger, type Integer } from "../../../runtime/integer.js";
import { VALUES, type Side } from "../../../runtime/tree/node.js";
import { apply } from "./algebra.js";
import { isFragment, isSplice, materialize, onlyPair, read, type Code, type Splice } from "./code.js";
import { Context, Underflow } from "./context.js";
import { runPair, unpack } from "./desolve.js";
import { pushAtom, requireSequence } from "./facts.js";
import { Local, madeBy, type Routine, type Value } from "./ir.js";
import { skeletonOf } from "./skeleton.js";
import { stepsToFinish } from "./steps.js";
import { widthOf } from "./widths.js";

const MAX_KEY_ATOMS = 8;

/** Thrown by a loop that finds it cannot compute a list's pairs for itself. It is then lowered again. */
export class Unfusable {
  constructor(readonly list: Local) {}
}

export function rewriteEach(cx: Context, given: Value, count: Value): Value {
  const [source, steps] = [cx.resolve(given), cx.resolve(apply(cx, "sizeOf", count))];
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
  const { session, span } = cx;
  const activations = cx.activations.map((activation) => ({ ...activation, isFinished: true }));
  const start = (): Context =>
    Object.assign(new Context(session, span), { activations: [...activations], loopDepth: result.loopDepth + 1 });
  const lowerEach = (): Mapper | undefined => lowerMapper(start, result, base, code, steps);
  result.mapping = {
    isCostly: needed === undefined,
    mustCount: isFinite(steps) && !(needed! <= absolute(steps)),
    width: () => lowerEach()?.width,
  };
  cx.emit({ kind: "map", operands: [base, quotation, steps], results: [result], lowerEach });
  return result;
}

/** A count past 2^53 cannot be used up by any run. */
function isFinite(steps: Integer): boolean {
  return typeof steps === "number";
}

/** Tells a list from others by its code, in a way that is the same each time that the program is lowered. */
export function fusionKey(cx: Context, source: Value): string {
  const factors = (madeBy(source, "multiply") ?? [source]).flatMap((factor) =>
    factor instanceof Local && factor.written !== undefined ? read(factor.written) : [],
  );
  return factors
    .flat(2)
    .filter(isFragment)
    .map((fragment) => `${cx.session.termId(fragment.terms)}${skeletonOf(cx, fragment, []).key}`)
    .join();
}

/** Costly pairs are remembered by the runtime, which beats computing them again on each turn of an outer loop. */
export function shouldFuse(cx: Context, list: Local, loopDepth: number): boolean {
  const { frugal, unfusable, shared } = cx.session;
  if (!list.mapping || frugal || unfusable.has(list)) return false;
  return (
    !list.mapping.isCostly || (loopDepth <= list.loopDepth && !shared.has(fusionKey(cx, list.origin!.operands[0])))
  );
}

function advanced(cx: Context, splice: Splice, steps: Value): Splice {
  return { ...splice, expr: cx.compute("advance", [splice.expr, steps], "anything") };
}

/** Whether code that has just been lowered is sure to finish within the steps that it is given. */
function finishes(cx: Context, list: Local, steps: Value): boolean {
  return !list.mapping!.mustCount || cx.steps <= absolute(steps as Integer);
}

/** What one key or value of a map's source is rewritten to. */
export function mapPart(cx: Context, list: Local, code: Code, side: Side, steps: Value): Code {
  if (cx.ended) return [];
  if (code.length === 1 && isSplice(code[0])) return [advanced(cx, code[0], steps)];
  if (!code.some((part) => isFragment(part) || isSplice(part))) return code;
  const own = onlyPair(madeBy(list.origin!.operands[0], "multiply")?.[1] ?? list.origin!.operands[0])![0];
  const isOnlyOwnCode = code.filter(isFragment).length === own.filter(isFragment).length;
  if (side === VALUES) return [advanced(cx, joinedValues(cx, list, code), steps)];
  if (isFinite(steps as Integer) && !isOnlyOwnCode) throw new Unfusable(list);

  const { stack, lowest, spills, usesStack, steps: outerSteps, counting } = cx;
  const [first] = code;
  const leads = isSplice(first);
  const undo = cx.checkpoint();
  for (let keyAtoms = 0; ; undo()) {
    Object.assign(cx, { stack: [], usesStack: false, steps: 0, counting: counting || list.mapping!.mustCount });
    try {
      // A key that the code does not reach into stays as it is, whatever it holds.
      const skipsKey = leads && keyAtoms === 0;
      runPair(cx, [skipsKey ? code.slice(1) : code, []], leads ? keyAtoms || 1 : 1, cx.activations.length);
      if (cx.spills > spills || !finishes(cx, list, steps)) throw new Unfusable(list);
      const result = [...(skipsKey ? [advanced(cx, first, steps)] : []), ...cx.stack];
      Object.assign(cx, { stack, lowest, steps: outerSteps, counting });
      return result;
    } catch (thrown) {
      if (!(thrown instanceof Underflow)) throw thrown;
      const others = keyAtoms === 0 ? code.filter(isSplice).length : 1;
      keyAtoms += others > 1 ? 1 : thrown.missing;
      if (!leads || keyAtoms > MAX_KEY_ATOMS) throw new Unfusable(list);
    } finally {
      cx.usesStack = usesStack;
    }
  }
}

function joinedValues(cx: Context, list: Local, code: Code): Splice {
  if (!code.every(isSplice)) throw new Unfusable(list);
  const expr = code.map((part) => part.expr).reduce((a, b) => cx.compute("join", [a, b], "anything"));
  return { expr, requireEmpty: (user) => code.forEach((part) => part.requireEmpty(user)) };
}

/** A routine from a key to what the quotation makes of it, with how many atoms that is expected to be. */
type Mapper = Routine & { readonly width: number | undefined };

function lowerMapper(start: () => Context, list: Local, base: Value, code: Code, steps: Value): Mapper | undefined {
  const given = widthOf(base) || 1;
  for (let keyAtoms = 0, usesStack = false; keyAtoms <= MAX_KEY_ATOMS;) {
    const cx = Object.assign(start(), { usesStack, counting: list.mapping!.mustCount });
    const key = Object.assign(cx.local(), { name: keyAtoms === 1 ? undefined : "key" });
    try {
      if (usesStack) cx.emit({ kind: "run", operands: [key], results: [] });
      else if (keyAtoms === 1) {
        pushAtom(cx, key);
        requireSequence(cx, key);
      } else if (keyAtoms > 1) cx.stack.push(...unpack(cx, key, keyAtoms));
      runPair(cx, [code, []], 1, cx.activations.length);
    } catch (thrown) {
      if (!(thrown instanceof Underflow)) throw thrown;
      keyAtoms = Math.max(keyAtoms + thrown.missing, given);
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
    return { name: "each", span: cx.span, role: "mapper", parameters: [key], body: cx.block, usesStack, width };
  }
  return undefined;
}
