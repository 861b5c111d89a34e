// Rewrites correct but mechanical JavaScript as a person would write it.
import type * as ES from "estree";
import { walk } from "estree-walker";
import * as b from "../js/builders.js";
import { coalesce } from "./coalesce.js";
import { bodiesOf, dropUnreadVariables, inlineConstants, isBareLet, nodesIn } from "./inline.js";
import type { Variables } from "./variables.js";

const OPPOSITES: Partial<Record<ES.BinaryOperator, ES.BinaryOperator>> = {
  "===": "!==",
  "!==": "===",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "<": ">=",
};

/** For a place where only truth matters. Nothing compared is ever NaN. */
export function not(test: ES.Expression): ES.Expression {
  if (test.type === "UnaryExpression" && test.operator === "!") return test.argument;
  if (test.type === "BinaryExpression" && OPPOSITES[test.operator])
    return { ...test, operator: OPPOSITES[test.operator]! };
  if (test.type === "ConditionalExpression")
    return { ...test, consequent: not(test.consequent), alternate: not(test.alternate) };
  if (test.type !== "LogicalExpression" || test.operator === "??") return b.unary("!", test);
  return { ...test, left: not(test.left), operator: test.operator === "&&" ? "||" : "&&", right: not(test.right) };
}

function leaves(statements: readonly ES.Statement[]): boolean {
  const last = statements.at(-1);
  return last !== undefined && /Return|Continue|Break/.test(last.type);
}

function asOne(statements: ES.Statement[]): ES.Statement {
  const [only] = statements;
  return statements.length === 1 && /Return|Continue|Break|Expression/.test(only.type) ? only : b.block(statements);
}

function tidyIf(statement: ES.IfStatement): ES.Statement[] {
  const [yes, no] = bodiesOf(statement).map(({ body }) => body);
  if (!no) return [statement];
  const shaped = (test: ES.Expression, then: ES.Statement[], otherwise?: ES.Statement): ES.Statement => ({
    ...statement,
    test,
    consequent: otherwise ? b.block(then) : asOne(then),
    alternate: otherwise,
  });
  const mayFault = (): boolean => nodesIn(statement.test).some(({ type }) => type === "CallExpression");
  if (yes.length + no.length === 0) return mayFault() ? [b.statement(statement.test)] : [];
  // Of two ways out, going round again is the main one, and otherwise the longer.
  const weight = (arm: ES.Statement[]): number => arm.length + (arm.at(-1)?.type === "ContinueStatement" ? 1000 : 0);
  if (leaves(no) && (!leaves(yes) || weight(no) < weight(yes))) return [shaped(not(statement.test), no), ...yes];
  if (leaves(yes) || no.length === 0) return [shaped(statement.test, yes), ...no];
  if (yes.length === 0) return [shaped(not(statement.test), no)];
  return [shaped(statement.test, yes, no.length === 1 && no[0].type === "IfStatement" ? no[0] : b.block(no))];
}

/** `[a, b] = [x, y]` as plain assignments, saving first any value that an earlier one would spoil. */
function splitMove(statement: ES.Statement, variables: Variables): ES.Statement[] {
  const move = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (move?.type !== "AssignmentExpression" || move.left.type !== "ArrayPattern") return [statement];
  const targets = move.left.elements as ES.Identifier[];
  const saves: ES.Statement[] = [];
  const assignments = ((move.right as ES.ArrayExpression).elements as ES.Expression[]).map((value, i) => {
    const read = nodesIn(value);
    if (!targets.slice(0, i).some((target) => read.includes(target))) return b.assign(targets[i], value);
    const saved = variables.fresh("next");
    saves.push(b.declare("const", saved, value));
    return b.assign(targets[i], saved);
  });
  return [...saves, ...assignments].map((part) => ({ ...part, loc: statement.loc }));
}

function statementsIn(statement: ES.Statement): ES.Statement[] {
  return statement.type === "BlockStatement" ? statement.body : [statement];
}

/** `if (test) { …; continue; } …; break;` with the way out first, so that the main path is not nested. */
function exitFirst(statements: ES.Statement[]): ES.Statement[] {
  const goesRound = (arm: ES.Statement[]): boolean => arm.at(-1)?.type === "ContinueStatement";
  const place = statements.findLastIndex(
    (statement) =>
      statement.type === "IfStatement" && !statement.alternate && goesRound(statementsIn(statement.consequent)),
  );
  if (place < 0 || !leaves(statements) || goesRound(statements)) return statements;
  const choice = statements[place] as ES.IfStatement;
  const exit = { ...choice, test: not(choice.test), consequent: asOne(statements.slice(place + 1)) };
  return [...statements.slice(0, place), exit, ...statementsIn(choice.consequent)];
}

function mayBreak(statement: ES.Statement): boolean {
  if (statement.type !== "IfStatement") return statement.type === "BreakStatement";
  return [statement.consequent, statement.alternate].some((arm) => arm && statementsIn(arm).some(mayBreak));
}

/** An endless loop that starts with a way out, as a loop with a test. Its first statement is the `tick`. */
function tidyWhile(loop: ES.WhileStatement): ES.Statement[] {
  const [tick, exit, ...rest] = statementsIn(loop.body);
  if (exit?.type !== "IfStatement" || exit.alternate) return [loop];
  const after = statementsIn(exit.consequent);
  if (rest.some(mayBreak) && (after.length > 1 || after[0].type !== "BreakStatement")) return [loop];
  const last = after.at(-1)!;
  const breaks = last.type === "BreakStatement" && !last.label;
  const jumps = after
    .slice(0, -1)
    .flatMap(nodesIn)
    .some(({ type }) => /Break|Continue/.test(type));
  if (jumps || !(breaks || last.type === "ReturnStatement")) return [loop];
  return [{ ...loop, test: not(exit.test), body: b.block([tick, ...rest]) }, ...(breaks ? after.slice(0, -1) : after)];
}

function tidyBlock(block: ES.BlockStatement, variables: Variables): void {
  const tidied = block.body.flatMap((statement) => {
    for (const inner of bodiesOf(statement)) tidyBlock(inner, variables);
    const loop = statement.type === "LabeledStatement" ? statement.body : statement;
    if (loop.type === "WhileStatement")
      dropLast(loop.body as ES.BlockStatement, (last) => last.type === "ContinueStatement" && !last.label);
    if (statement.type === "WhileStatement") return tidyWhile(statement);
    return statement.type === "IfStatement" ? tidyIf(statement) : splitMove(statement, variables);
  });
  block.body = [];
  const awaitsResult = (statement?: ES.Statement): statement is ES.VariableDeclaration =>
    isBareLet(statement) && !variables.all.get(statement.declarations[0].id)!.isReassigned;
  for (const statement of declareLate(exitFirst(tidied), awaitsResult)) {
    const before = block.body.at(-1);
    const choice = awaitsResult(before) ? asChoice(before, statement) : undefined;
    block.body.splice(choice ? -1 : block.body.length, 1, choice ?? statement);
  }
}

/** `let x; …; x = a;` as one constant. Such a variable takes one result, so it has no other assignment. */
function declareLate(statements: ES.Statement[], awaitsResult: typeof isBareLet): ES.Statement[] {
  const waiting = new Set<ES.Node>(statements.filter(awaitsResult).map(({ declarations }) => declarations[0].id));
  return statements
    .map((statement) => {
      const move = statement.type === "ExpressionStatement" ? statement.expression : undefined;
      if (move?.type !== "AssignmentExpression" || !waiting.delete(move.left)) return statement;
      return { ...b.declare("const", move.left as ES.Identifier, move.right), loc: statement.loc };
    })
    .filter((statement) => !awaitsResult(statement) || waiting.has(statement.declarations[0].id));
}

/** `let x; if (test) x = a; else x = b;` as one constant. */
function asChoice(before: ES.VariableDeclaration, statement: ES.Statement): ES.Statement | undefined {
  if (statement.type !== "IfStatement") return undefined;
  const target = before.declarations[0].id;
  const [yes, no] = bodiesOf(statement).map(({ body: [only, more] }) => {
    const move = !more && only?.type === "ExpressionStatement" ? only.expression : undefined;
    const isSimple =
      move?.type === "AssignmentExpression" && move.left === target && move.right.type !== "ConditionalExpression";
    return isSimple ? move.right : undefined;
  });
  return yes && no && { ...b.declare("const", target, b.conditional(statement.test, yes, no)), loc: statement.loc };
}

function dropLast({ body }: ES.BlockStatement, isNeedless: (last: ES.Statement) => boolean): void {
  if (body.length > 0 && isNeedless(body[body.length - 1])) body.pop();
}

export function tidy(statements: ES.Statement[], variables: Variables): ES.Statement[] {
  const body = b.block(statements);
  dropUnreadVariables(body);
  inlineConstants(body, variables);
  coalesce(body, variables);
  walk(body, {
    leave(node) {
      if (node.type === "UnaryExpression" && node.operator === "!") this.replace(not(node.argument));
    },
  });
  tidyBlock(body, variables);
  dropLast(body, (last) => last.type === "ReturnStatement" && !last.argument);
  return body.body;
}
