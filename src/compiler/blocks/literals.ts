// Lists, records and maps, and postfix in `$[ … ]`. `[f(a), 1]` is `a f {item=[item;1]}`.
import { compareText } from "../../../runtime/order.js";
import { Text } from "../../../runtime/values.js";
import type { Formula, FormulaOf, SequenceNode } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import type { Binder, Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import { madeUp } from "./code.js";
import type { Context } from "./context.js";
import { readPath } from "./patterns.js";

/** A lambda of very many parameters is slow to run. */
const MOST_AT_ONCE = 32;

export function listOf(items: readonly Term[], span: Span): Term {
  if (items.length === 0) return { kind: "number", value: 0, span };
  return { kind: "sequence", negative: false, pairs: items.map((item) => ({ key: [item], value: [] })), span };
}

/** `write` is given a term for each value. Those that are missing here are on the stack. */
export function withTerms(
  { code }: Context,
  values: readonly (Term | undefined)[],
  span: Span,
  write: (terms: Term[]) => void,
): void {
  code.closing(() => {
    const binders = code
      .open(
        values.filter((term) => !term).map(() => madeUp("item")),
        span,
      )
      .toReversed();
    write(values.map((term) => term ?? { kind: "parameter", binder: binders.pop()!, span }));
  });
}

/** Makes a sequence of the values, a few computed ones at a time. */
function gather(
  cx: Context,
  formulas: readonly Formula[],
  span: Span,
  make: (terms: Term[], first: number) => Term,
  joiner: string,
): void {
  let [first, values, computed]: [number, (Term | undefined)[], number] = [0, [], 0];
  function flush(): void {
    withTerms(cx, values, span, (terms) => cx.code.add(make(terms, first)));
    if (first > 0) cx.code.word(joiner, span);
    [first, values, computed] = [first + values.length, [], 0];
  }
  for (const formula of formulas) {
    if (computed === MOST_AT_ONCE) flush();
    values.push(cx.valueOrTerm(formula));
    if (!values.at(-1)) computed++;
  }
  flush();
}

export function expandList(cx: Context, node: FormulaOf<"list">): void {
  gather(cx, node.items, cx.span(node), (terms) => listOf(terms, cx.span(node)), "add_or_join");
}

export function expandRecord(cx: Context, node: FormulaOf<"record">): void {
  const span = cx.span(node);
  function make(terms: Term[], first: number): Term {
    const byName = new Map(terms.map((term, i) => [node.members[first + i].name, term]));
    const pairs = [...byName]
      .sort(([a], [b]) => compareText(a, b))
      .map(([name, term]) => ({ key: [{ kind: "scalar", value: new Text(name), span } as const], value: [term] }));
    return pairs.length > 0 ? { kind: "sequence", negative: false, pairs, span } : listOf([], span);
  }
  gather(
    cx,
    node.members.map(({ value }) => value),
    span,
    make,
    "merge",
  );
}

export function expandMap(cx: Context, node: FormulaOf<"map">): void {
  cx.code.number(0, cx.span(node));
  for (const [key, value] of node.entries) {
    cx.value(key);
    cx.value(value);
    cx.code.word("put", cx.span(key));
  }
}

export function expandSequence(cx: Context, node: SequenceNode): void {
  const { code } = cx;
  const [span, parameters] = [cx.span(node), new Map<string, Binder>()];
  code.closing(() => {
    walk([[node]], (atom) => {
      const variable =
        atom.kind === "symbol" && !atom.quoted && !parameters.has(atom.name) && cx.variables.find(atom.name);
      if (!variable) return;
      if (variable.path) readPath(cx, variable.path, span);
      parameters.set(variable.name, variable.path ? code.open([madeUp(variable.name)], span)[0] : variable.binder!);
    });
    code.add(cx.host.atom(node, parameters, code.here.depth));
  });
}
