// Drops the constants that nothing reads, and writes those read once, straight away, where they are read.
import type * as ES from "estree";
import { walk } from "estree-walker";
import * as b from "../js/builders.js";
import type { Variables } from "./variables.js";

/** An expression that would grow past this many nodes is clearer in two steps. */
const MAX_NODES = 26;

export function nodesIn(root: ES.Node): ES.Node[] {
  const nodes: ES.Node[] = [];
  walk(root, { enter: (node) => void nodes.push(node) });
  return nodes;
}

/** The lists of statements directly inside a statement. */
export function bodiesOf(statement: ES.Statement): ES.BlockStatement[] {
  if (statement.type === "LabeledStatement") return bodiesOf(statement.body);
  const parts =
    statement.type === "IfStatement"
      ? [statement.consequent, statement.alternate]
      : "body" in statement
        ? [statement.body]
        : [];
  return parts.filter((part): part is ES.BlockStatement => (part as ES.Node | undefined)?.type === "BlockStatement");
}

/** The expression that a statement evaluates first, and only once, with a way to replace it. */
function headOf(
  statement: ES.Statement | undefined,
): [head: ES.Expression, set: (head: ES.Expression) => void] | undefined {
  switch (statement?.type) {
    case "VariableDeclaration": {
      const [declarator] = statement.declarations;
      return declarator.init ? [declarator.init, (head) => (declarator.init = head)] : undefined;
    }
    case "IfStatement":
      return [statement.test, (head) => (statement.test = head)];
    case "ReturnStatement":
      return statement.argument ? [statement.argument, (head) => (statement.argument = head)] : undefined;
    case "ExpressionStatement":
      return [statement.expression, (head) => (statement.expression = head)];
  }
  return undefined;
}

export function isBareLet(statement: ES.Statement | undefined): statement is ES.VariableDeclaration {
  return statement?.type === "VariableDeclaration" && !statement.declarations[0].init;
}

/** Marking a list as shared changes nothing that a pure expression sees. */
function isShare(statement: ES.Statement): boolean {
  const call = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  return call?.type === "CallExpression" && (call.callee as ES.Identifier).name === "share";
}

function isChoice({ type }: ES.Node): boolean {
  return type === "ConditionalExpression";
}

function isOtherwise(node: ES.Node): node is ES.LogicalExpression {
  return node.type === "LogicalExpression" && node.operator === "??";
}

export function inlineConstants(body: ES.BlockStatement, variables: Variables): void {
  const mentions = new Map<ES.Node, number>();
  const count = (root: ES.Node, change: number): void => {
    for (const node of nodesIn(root))
      if (variables.all.has(node)) mentions.set(node, (mentions.get(node) ?? 0) + change);
  };
  count(body, 1);

  function tryInline(target: ES.Node, value: ES.Expression, next: ES.Statement | undefined): boolean {
    const [head, set] = headOf(next) ?? [];
    if (!head) return false;
    const [outer, inner] = [nodesIn(head), nodesIn(value)];
    if (!outer.includes(target)) return false;
    // Standing alone, it gets no harder to read.
    const isMove =
      head.type === "AssignmentExpression" &&
      head.right.type === "ArrayExpression" &&
      head.right.elements.includes(target as never);
    const isWhole =
      (isMove && !variables.all.get(target)!.isNamed) ||
      (outer.filter((node) => /Call|Binary|Logical|Conditional|Member/.test(node.type)).length === 0 &&
        outer.length <= 6);
    const isTangled = inner.some(isChoice) || outer.length + inner.length > MAX_NODES;
    // What only the second choice needs is better not computed before the first.
    const isSpare = outer.some((node) => isOtherwise(node) && nodesIn(node.right).includes(target));
    if (!isWhole && !isSpare && (isTangled || variables.all.get(target)!.isNamed)) return false;
    const replaced = walk(head, {
      leave(node) {
        if (node === target) this.replace(value);
      },
    });
    set!(replaced as ES.Expression);
    return true;
  }

  function visit(block: ES.BlockStatement): void {
    const kept: ES.Statement[] = [];
    for (const statement of block.body.toReversed()) {
      bodiesOf(statement).forEach(visit);
      const [declarator] =
        statement.type === "VariableDeclaration" && statement.kind === "const" ? statement.declarations : [];
      const isPure = declarator && variables.all.get(declarator.id)?.isPure;
      const isUnread = declarator && mentions.get(declarator.id) === 1;
      if (isPure && isUnread && !variables.all.get(declarator.id)!.mayFault) count(declarator.init!, -1);
      else if (isUnread) kept.push({ ...b.statement(declarator.init!), loc: statement.loc });
      else if (!(
        isPure &&
        mentions.get(declarator.id) === 2 &&
        tryInline(
          declarator.id,
          declarator.init!,
          kept.findLast((next) => !isBareLet(next) && !isShare(next)),
        )
      ))
        kept.push(statement);
    }
    block.body = kept.reverse();
  }
  visit(body);
}

/** Drops the variables that are only ever assigned, as a flag is once its jump has been made directly. */
export function dropUnreadVariables(body: ES.BlockStatement): void {
  const read = new Set<ES.Node>();
  walk(body, {
    enter(node, parent, key) {
      if ((key === "left" && node.type === "ArrayPattern") || (key === "id" && parent!.type === "VariableDeclarator"))
        this.skip();
      else if (node.type === "Identifier") read.add(node);
    },
  });
  function isKept(statement: ES.Statement): boolean {
    bodiesOf(statement).forEach(visit);
    if (statement.type === "VariableDeclaration")
      return statement.kind !== "let" || read.has(statement.declarations[0].id);
    const move = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    if (move?.type !== "AssignmentExpression" || move.left.type !== "ArrayPattern") return true;
    const [targets, values] = [move.left.elements, move.right as ES.ArrayExpression];
    values.elements = values.elements.filter((_, i) => read.has(targets[i]!));
    return (move.left.elements = targets.filter((target) => read.has(target!))).length > 0;
  }
  const visit = (block: ES.BlockStatement): unknown => (block.body = block.body.filter(isKept));
  visit(body);
}
