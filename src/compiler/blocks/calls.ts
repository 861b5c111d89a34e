// Names and calls. `f(a, b)` is `a b f` where f is sure to take just those and give one value, and otherwise
// `[a;b] [f] call_with`, which sees to that.
import { counted } from "../check/state.js";
import type { Formula, Range, SymbolNode } from "../syntax/tree.js";
import { quoted, termFor } from "../terms/library-terms.js";
import type { Definition, Term } from "../terms/program.js";
import { quote } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import type { Context } from "./context.js";
import { listOf, withTerms } from "./literals.js";
import { readPath } from "./patterns.js";

/** A definition or a word of the library, where it is named. There is none after an error. */
export interface Callee {
  readonly definition: Definition | undefined;
  readonly span: Span;
}

export function isVariable(cx: Context, name: string): boolean {
  return (cx.variables.find(name) ?? cx.host.parameter(name)) !== undefined;
}

export function calleeOf(cx: Context, name: SymbolNode, prefix?: SymbolNode): Callee {
  const others = (): string[] => cx.variables.since(0).map((variable) => variable.name);
  return {
    definition: cx.host.definition(name, prefix, others),
    span: cx.span({ start: (prefix ?? name).start, end: name.end }),
  };
}

function termOf(definition: Definition, span: Span): Term {
  return definition.isBuiltIn ? termFor(definition.name, span) : { kind: "word", definition, span };
}

/** So many arguments are on the stack already, before these. */
export function writeCall(
  cx: Context,
  { definition, span }: Callee,
  given: number,
  operands: readonly Formula[],
): void {
  const { code } = cx;
  const count = given + operands.length;
  const effect = definition && cx.host.effectOf(definition);
  const givesNull = definition?.isBuiltIn && (definition.name === "assert" || definition.name === "fail");
  const left =
    effect?.outputs === undefined ? undefined : count - effect.inputs + effect.outputs + Number(givesNull ?? false);
  if (effect && left !== undefined && (effect.isExact || definition.signature) && (count < effect.inputs || left !== 1))
    refuseCall(cx, span, effect.inputs, count, left);
  if (definition && !effect?.isExact) {
    const values = [
      ...Array.from({ length: given }, () => undefined),
      ...operands.map((operand) => cx.valueOrTerm(operand)),
    ];
    return applyTo(cx, values, quoted([termOf(definition, span)], span), span);
  }
  for (const operand of operands) cx.value(operand);
  code.add(definition ? termOf(definition, span) : termFor("null", span), Number(!givesNull) - count);
  if (givesNull) code.word("null", span);
}

function refuseCall(cx: Context, span: Span, inputs: number, count: number, left: number): void {
  const name = quote(span.source.text.slice(span.start, span.end));
  const takes = `${name} takes ${inputs} argument${inputs === 1 ? "" : "s"}, but is given ${count}`;
  if (count === inputs) cx.refuse(span, `a call must give one value, but ${name} gives ${counted(left)}`);
  else
    cx.refuse(
      span,
      takes,
      span.source.text[span.start - 1] === "." ? "what is before the `.` is the first" : undefined,
    );
}

function applyTo(cx: Context, values: readonly (Term | undefined)[], quotation: Term | undefined, span: Span): void {
  withTerms(cx, [quotation, ...values], span, ([code, ...items]) => {
    cx.code.add(listOf(items, span));
    cx.code.add(code);
    cx.code.word("call_with", span);
  });
}

/** Calls a value, which is on the stack unless it is given. */
export function writeApplication(
  cx: Context,
  callee: Term | undefined,
  operands: readonly Formula[],
  range: Range,
): void {
  applyTo(
    cx,
    operands.map((operand) => cx.valueOrTerm(operand)),
    callee,
    cx.span(range),
  );
}

/** A definition that is named without a call. */
export function writeMention(cx: Context, callee: Callee): void {
  const { definition, span } = callee;
  const effect = definition && cx.host.effectOf(definition);
  if (definition && !effect) {
    const name = span.source.text.slice(span.start, span.end);
    const hint = `give it a signature, or write ${quote(`${name}()`)} for its value or ${quote(`$[${name}]`)} for a quotation`;
    cx.refuse(span, `it cannot be told whether ${quote(name)} takes anything`, hint);
  }
  if (effect?.inputs) cx.code.add(quoted([termOf(definition!, span)], span));
  else writeCall(cx, callee, 0, []);
}

export function expandName(cx: Context, node: SymbolNode): void {
  const span = cx.span(node);
  if (node.quoted) return cx.code.add(quoted([cx.host.atom(node)], span));
  const variable = cx.variables.find(node.name);
  if (variable) return variable.path ? readPath(cx, variable.path, span) : cx.code.read(variable, span);
  const binder = cx.host.parameter(node.name);
  if (binder?.eager) applyTo(cx, [], quoted([{ kind: "parameter", binder, span }], span), span);
  else if (binder) cx.code.read({ binder }, span);
  else writeMention(cx, calleeOf(cx, node));
}
