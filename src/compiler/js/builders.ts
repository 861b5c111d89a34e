// Terse builders for ESTree.
import type * as ES from "estree";
import type { Integer } from "../../../runtime/integer.js";

type Expression = ES.Expression;

export const id = (name: string): ES.Identifier => ({ type: "Identifier", name });

export function number(value: Integer): Expression {
  if (value < 0) return unary("-", number(-value));
  return typeof value === "bigint" ? { type: "Literal", value, bigint: `${value}` } : { type: "Literal", value };
}

/** Escaped so that it is still only text inside an HTML `<script>`, or to a tool that looks for source map comments. */
export function string(value: string): ES.Literal {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(value).replace(/<(?=[/!a-z])|[\u2028\u2029]|(?<=\/[/*])[#@]/gi, escape);
  const prefersSingle = value.includes('"') && !value.includes("'");
  const raw = prefersSingle ? `'${json.slice(1, -1).replace(/\\(.)/g, (pair, c) => (c === '"' ? c : pair))}'` : json;
  return { type: "Literal", value, raw };
}

export const nullLiteral = (): Expression => ({ type: "Literal", value: null });

export const unary = (operator: ES.UnaryOperator, argument: Expression): Expression => ({
  type: "UnaryExpression",
  operator,
  prefix: true,
  argument,
});

export const binary = (left: Expression, operator: ES.BinaryOperator, right: Expression): Expression => ({
  type: "BinaryExpression",
  operator,
  left,
  right,
});

export const logical = (left: Expression, operator: ES.LogicalOperator, right: Expression): Expression => ({
  type: "LogicalExpression",
  operator,
  left,
  right,
});

export const conditional = (test: Expression, consequent: Expression, alternate: Expression): Expression => ({
  type: "ConditionalExpression",
  test,
  consequent,
  alternate,
});

export const call = (callee: Expression, ...args: Expression[]): Expression => ({
  type: "CallExpression",
  callee,
  arguments: args,
  optional: false,
});

/** Marks a call that a bundler may drop if its result is not used. */
export const pure = (expression: Expression): Expression => Object.assign(expression, { isPure: true });

export const construct = (callee: Expression, ...args: Expression[]): Expression => ({
  type: "NewExpression",
  callee,
  arguments: args,
});

export function member(object: Expression, key: Expression | string): Expression {
  const computed = typeof key !== "string";
  return { type: "MemberExpression", object, property: computed ? key : id(key), computed, optional: false };
}

export function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

export const field = (object: Expression, name: string): Expression =>
  member(object, isIdentifierName(name) ? name : string(name));

export const array = (elements: Expression[]): Expression => ({ type: "ArrayExpression", elements });

export const arrayPattern = (elements: ES.Identifier[]): ES.Pattern => ({ type: "ArrayPattern", elements });

function property<Value>(key: Expression, value: Value, shorthand: boolean): ES.Property & { value: Value } {
  return { type: "Property", key, value, shorthand, kind: "init", computed: false, method: false } as ES.Property & {
    value: Value;
  };
}

export const object = (entries: [string, Expression][]): Expression => ({
  type: "ObjectExpression",
  properties: entries.map(([key, value]) => property(string(key), value, false)),
});

/** As a person writes one. `__proto__` would set the prototype, unless it is computed. */
export const record = (entries: [string, Expression][]): Expression => ({
  type: "ObjectExpression",
  properties: entries.map(([key, value]) => {
    const isBare = isIdentifierName(key) && key !== "__proto__";
    return { ...property(isBare ? id(key) : string(key), value, false), computed: key === "__proto__" };
  }),
});

export const objectPattern = (names: string[]): ES.Pattern => ({
  type: "ObjectPattern",
  properties: names.map((name) => property(id(name), id(name), true) as ES.AssignmentProperty),
});

export const block = (body: ES.Statement[]): ES.BlockStatement => ({ type: "BlockStatement", body });

export const arrow = (params: ES.Identifier[], body: ES.Statement[]): Expression => ({
  type: "ArrowFunctionExpression",
  params,
  body: block(body),
  expression: false,
});

export const thunk = (body: Expression): Expression => ({
  type: "ArrowFunctionExpression",
  params: [],
  body,
  expression: true,
});

export const func = (
  name: ES.Identifier,
  params: ES.Identifier[],
  body: ES.Statement[],
  generator = false,
): ES.FunctionDeclaration => ({ type: "FunctionDeclaration", id: name, params, body: block(body), generator });

export const declare = (kind: "const" | "let", target: ES.Pattern, init?: Expression): ES.VariableDeclaration => ({
  type: "VariableDeclaration",
  kind,
  declarations: [{ type: "VariableDeclarator", id: target, init }],
});

export const statement = (expression: Expression): ES.Statement => ({ type: "ExpressionStatement", expression });

export const assign = (left: ES.Pattern, right: Expression): ES.Statement =>
  statement({ type: "AssignmentExpression", operator: "=", left, right });

export const once = (left: ES.Identifier, right: Expression): Expression => ({
  type: "AssignmentExpression",
  operator: "??=",
  left,
  right,
});

export const returns = (argument?: Expression): ES.Statement => ({ type: "ReturnStatement", argument });

export const when = (test: Expression, then: ES.Statement, otherwise?: ES.Statement): ES.Statement => ({
  type: "IfStatement",
  test,
  consequent: then,
  alternate: otherwise,
});

export function countUp(index: ES.Identifier, count: Expression, body: ES.Statement[]): ES.Statement {
  const update: Expression = { type: "UpdateExpression", operator: "++", prefix: false, argument: index };
  return {
    type: "ForStatement",
    init: declare("let", index, number(0)),
    test: binary(index, "<", count),
    update,
    body: block(body),
  };
}

export const forever = (body: ES.Statement[]): ES.Statement => ({
  type: "WhileStatement",
  test: { type: "Literal", value: true },
  body: block(body),
});
