// A flag that is only ever tested can be held as a condition, and `a ? b : 0` is then `a && b`.
import type * as ES from "estree";
import { walk } from "estree-walker";
import type { Block, Exit, Local, Routine, Statement } from "../../ir/ir.js";
import { blocksOf } from "../../ir/walk.js";
import * as b from "../../js/builders.js";
import type { Inference } from "../../native/infer.js";
import { isWithin } from "../../native/sorts/sort.js";
import { inlineConstants } from "../inline.js";
import { not } from "../tidy.js";
import type { Variables } from "../variables.js";

const isTest = (place: Statement | Exit): boolean =>
  place.kind === "if" ||
  place.kind === "guard" ||
  (place.kind === "native" && ["not", "and", "or"].includes(place.word));

/** The results of branches that are only tested, and a way to ask whether only the truth of some operand matters. */
export function onlyTested(
  routine: Routine,
  { sorts }: Inference,
): [Set<Local>, (place: Statement | Exit, index: number) => boolean] {
  const [flags, needed, receivers] = [
    new Set<Local>(),
    new Set<unknown>(),
    new Map<Statement | Exit, readonly Local[]>(),
  ];
  const isTested = (place: Statement | Exit, index: number): boolean =>
    isTest(place) || flags.has(receivers.get(place)?.[index] as Local);
  const note = (place: Statement | Exit): void =>
    place.operands.forEach((operand, i) => isTested(place, i) || needed.add(operand));
  // Backwards, so that all a result's uses have been seen.
  function visit({ statements, exit }: Block): void {
    note(exit);
    for (const statement of statements.toReversed()) {
      const isChoice = statement.kind === "if";
      for (const result of isChoice ? statement.results : [])
        if (!needed.has(result) && isWithin(sorts.get(result)!, 0, 1)) flags.add(result);
      for (const inner of blocksOf(statement)) {
        if (isChoice && inner.exit.kind === "yield") receivers.set(inner.exit, statement.results);
        visit(inner);
      }
      note(statement);
    }
  }
  visit(routine.body);
  return [flags, isTested];
}

const isLiteral = (js: ES.Node, value: number): boolean => js.type === "Literal" && js.value === value;

function asLogic(js: ES.Expression): ES.Expression {
  if (js.type !== "ConditionalExpression") return js;
  const { test, consequent: yes, alternate: no } = js;
  if (isLiteral(no, 0)) return isLiteral(yes, 1) ? test : b.logical(test, "&&", yes);
  if (isLiteral(yes, 1)) return b.logical(test, "||", no);
  return isLiteral(yes, 0) ? b.logical(not(test), "&&", no) : isLiteral(no, 1) ? b.logical(not(test), "||", yes) : js;
}

export function withLogic(
  statements: ES.Statement[],
  conditions: ReadonlySet<ES.Node>,
  variables: Variables,
): ES.Statement[] {
  const body = b.block(statements);
  walk(body, {
    enter(node) {
      if (node.type !== "VariableDeclaration" || node.kind !== "const") return;
      const [declarator] = node.declarations;
      if (!conditions.has(declarator.id) || declarator.init!.type !== "ConditionalExpression") return;
      declarator.init = asLogic(declarator.init!);
      variables.all.set(declarator.id, { ...variables.all.get(declarator.id)!, isPure: true, mayFault: true });
    },
  });
  inlineConstants(body, variables);
  return body.body;
}
