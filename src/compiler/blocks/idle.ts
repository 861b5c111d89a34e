// A statement that does nothing, as `xs.push(3);` does, is a mistake: values never change, and only variables do.
import { library } from "../library/library.js";
import type { Formula } from "../syntax/tree.js";
import { childrenOf, type Visited } from "../syntax/walk.js";
import { stronglyConnected } from "../terms/components.js";
import { wordsIn } from "../terms/graph.js";
import type { Definition, Term } from "../terms/program.js";
import { errorAt, quote, warningAt, type Diagnostic } from "../text/diagnostics.js";
import type { Context, Idle } from "./context.js";

const ACTS = ["assign", "def", "var", "break", "continue", "return"];
const COMPOUND = ["if", "switch", "while", "for"];
const acting = new WeakMap<Visited, boolean>();

function acts(node: Visited): boolean {
  const isClosed = node.kind === "fn" || node.kind === "sequence";
  if (!acting.has(node))
    acting.set(node, ACTS.includes(node.kind) || (!isClosed && (childrenOf(node) ?? []).some(acts)));
  return acting.get(node)!;
}

/** The last statements of bodies, inside a statement that does nothing as a whole. */
const inIdle = new WeakSet<Visited>();

function hintFor(cx: Context, statement: Formula): string | undefined {
  if (statement.kind !== "chain") return undefined;
  const { first, steps } = statement;
  if (steps.at(-1)!.kind === "binary") return "to assign, write `:=` or `+=`";
  if (first.kind !== "symbol" || !cx.variables.find(first.name) || steps.at(-1)!.kind !== "call") return undefined;
  return `a call gives a new value and changes nothing; to keep it, write ${quote(`${first.name} := ${first.name}.…`)}`;
}

export function noteIfIdle(cx: Context, statement: Formula, isLast: boolean, expand: () => void): void {
  const isRefused = !isLast || inIdle.has(statement);
  if (acts(statement)) return expand();
  if (COMPOUND.includes(statement.kind)) {
    for (const body of isRefused ? childrenOf(statement)! : []) {
      const last = body.kind === "body" && body.statements.at(-1);
      if (last && (last.kind === "chain" || COMPOUND.includes(last.kind))) inIdle.add(last);
    }
    return expand();
  }
  const { terms } = cx.code.here;
  const { length } = terms;
  expand();
  if (isRefused || statement.kind === "chain")
    cx.host.idle.push({
      span: cx.span(statement),
      terms: terms.slice(length),
      isRefused,
      hint: hintFor(cx, statement),
    });
}

/** Whether some terms have a `fail` or an `assert`, or run code that is not written there and so may. */
function mayStop(terms: readonly Term[]): boolean {
  return terms.some((term, i) => {
    if (term.kind === "lambda") return term.parameters[0].eager || mayStop(term.body);
    if (term.kind === "sequence") return term.pairs.some(({ key, value }) => mayStop(key) || mayStop(value));
    if (term.kind === "operator") return term.spelling === "." || term.spelling === "@";
    if (term.kind !== "primitive") return false;
    const runsCode = /code|\[.* -- .*\]/.test(library.get(term.name)!.kinds);
    return term.name === "fail" || term.name === "assert" || (runsCode && terms[i - 1]?.kind !== "sequence");
  });
}

/** For when all definitions have their bodies. */
export function reportIdle(statements: readonly Idle[], diagnostics: Diagnostic[]): void {
  const stopping = new Set<Definition>();
  const stops = (terms: readonly Term[]): boolean =>
    mayStop(terms) || wordsIn(terms).some((word) => stopping.has(word));
  const roots = statements.flatMap(({ terms }) => wordsIn(terms));
  for (const { members } of stronglyConnected(roots, ({ body }) => wordsIn(body)))
    if (members.some(({ body }) => stops(body))) for (const member of members) stopping.add(member);
  for (const { span, terms, isRefused, hint } of statements)
    if (!stops(terms))
      diagnostics.push(
        (isRefused ? errorAt : warningAt)(span, "this statement does nothing, as its value is not used", { hint }),
      );
}
