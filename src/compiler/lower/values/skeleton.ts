// Parts a state into what is known while compiling, which is the quotations in it, and the values that are left.
import { measure, measureTerm } from "../../terms/measure.js";
import type { Binder, Term } from "../../terms/program.js";
import type { Context } from "../state/context.js";
import type { Skeleton } from "../state/control.js";
import { Dynamic, lookUp, type Environment, type Value } from "../state/dynamic.js";
import { literal } from "./code.js";

/** Quotations inside one another are followed only so far, which keeps the number of skeletons finite. */
const MAX_QUOTATIONS = 24;

type Shape = { readonly leaf: number } | { readonly local: Dynamic; readonly captured: readonly Shape[] };

export function isKnownQuotation(value: Value): boolean {
  return value instanceof Dynamic && value.quotation !== undefined;
}

function bind(binders: readonly Binder[], values: readonly Value[]): Environment {
  return binders.reduce((outer: Environment, binder, i) => ({ binder, value: values[i], outer }), undefined);
}

/** Leaves come in a fixed order: the environment's, then the stack's from the top down. */
export function skeletonOf(
  cx: Context,
  { terms, environment }: { terms: readonly Term[]; environment: Environment },
  stack: readonly Value[],
): Skeleton {
  const leaves: Value[] = [];
  let key = "";
  let quotations = 0;
  const shapeOf = (value: Value): Shape => {
    cx.session.spend(1);
    if (!(value instanceof Dynamic) || !value.quotation || quotations++ >= MAX_QUOTATIONS) {
      key += "_";
      return { leaf: leaves.push(value) - 1 };
    }
    const { term, environment: inner } = value.quotation;
    key += `[${cx.session.termId(term)}`;
    const captured = measureTerm(term).free.map((binder) => shapeOf(lookUp(inner, binder)));
    key += "]";
    return { local: value, captured };
  };
  const { free } = measure(terms);
  const shapes = [...free.map((binder) => lookUp(environment, binder)), ...stack.toReversed()].map(shapeOf);

  function rebuild(target: Context, given: readonly Value[]): [Environment, Value[]] {
    const build = (shape: Shape): Value => {
      if ("leaf" in shape) return given[shape.leaf];
      const { term, environment: inner } = shape.local.quotation!;
      const [binders, values] = [measureTerm(term).free, shape.captured.map(build)];
      const isSame = target === cx && binders.every((binder, i) => lookUp(inner, binder) === values[i]);
      return isSame ? shape.local : literal(target, term, bind(binders, values));
    };
    const values = shapes.map(build);
    return [bind(free, values), values.slice(free.length).reverse()];
  }
  return { key, leaves, rebuild };
}
