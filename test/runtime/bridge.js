// Puts the model's values beside the runtime's.
import assert from "node:assert/strict";
import { operators } from "../../dist/runtime/operators.js";
import { print } from "../../dist/runtime/print.js";
import { literal } from "../../dist/runtime/substitute.js";
import { mayHold } from "../../dist/runtime/symbols.js";
import * as node from "../../dist/runtime/tree/node.js";
import { column, itemAt } from "../../dist/runtime/tree/read.js";
import { atomsOf, joinAll, Lambda, Name, Parameter, signed, Sym, treeOf } from "../../dist/runtime/values.js";
import * as model from "../support/model.js";

const names = new WeakMap();

/** `inScope` lists [parameter, eager] from the nearest outward. */
export function toRuntime(expression, inScope = []) {
  return joinAll(["", ...expression.map((atom) => toAtom(atom, inScope))]);
}

function toAtom(atom, inScope) {
  const { kind, spelling, body, pairs } = atom;
  if (kind === "character") return spelling;
  if (kind === "operator") return operators.get(spelling);
  if (kind === "symbol" && !body) return new Sym(spelling);
  if (kind === "symbol")
    return names.get(atom) ?? names.set(atom, new Name(spelling, "id", () => atomsOf(toRuntime(body)))).get(atom);
  if (kind === "parameter") {
    const index = inScope.findIndex(([parameter]) => parameter === atom);
    return new Parameter(index, inScope[index][1]);
  }
  if (kind === "lambda") {
    const inner = [...atom.parameters.map((parameter) => [parameter, atom.eager]), ...inScope];
    const spellings = atom.parameters.map((parameter) => parameter.spelling);
    return new Lambda(spellings, atom.eager, atomsOf(toRuntime(body, inner)));
  }
  if (pairs.every(([key, value]) => key.length + value.length === 0)) return signed(pairs.length, atom.negative);
  return signed(literal(...[0, 1].map((side) => pairs.map((pair) => toRuntime(pair[side], inScope)))), atom.negative);
}

/** Equal lambdas may differ in their parameters' names, and which of two an operator keeps is not defined. */
export function assertSame(actual, expected, context = "") {
  const [printed, wanted] = [print(actual), model.print(expected)];
  if (printed === wanted) return;
  const anonymous = (text) => (text.includes("{") ? text.replace(/\p{L}[\p{L}\d_]*/gu, "x") : text);
  const at = [...wanted].findIndex((character, i) => character !== printed[i]);
  const near = (text) => text.slice(Math.max(0, at - 80), at + 120);
  assert(anonymous(printed) === anonymous(wanted), `${context}\n got ${near(printed)}\nwant ${near(wanted)}`);
  assert.equal(operators.get("?").apply(node.single(actual), node.single(toRuntime(expected))), 1, context);
}

function symbolsIn(expression, found) {
  for (const atom of expression) {
    if (atom.kind === "symbol") found.add(atom.spelling);
    if (atom.kind === "lambda") symbolsIn(atom.body, found);
    for (const pair of atom.pairs ?? []) for (const side of pair) symbolsIn(side, found);
  }
  return found;
}

/** Checks a tree's shape, and all that its nodes remember, against the pairs that it should have. */
export function assertSound(sequence, pairs) {
  const tree = treeOf(sequence);
  assert.equal(node.sizeOf(tree), pairs.length, "size");
  for (const side of [node.KEYS, node.VALUES]) {
    const isFilled = pairs.some((pair) => pair[side].length > 0);
    assert(!isFilled || node.mayFill(tree, side), "a filled side is flagged");
    const holdsCode = pairs.some((pair) => pair[side].length < 9 && pair[side].some(({ kind }) => kind === "operator"));
    assert(!holdsCode || tree.flags & (node.HOLDS_CODE << side), "code is flagged");
  }
  if (typeof tree !== "object") return;
  assert(pairs.length > 0, "a node is never empty");
  const neighbours = (isInOrder) => pairs.every((pair, i) => i === 0 || isInOrder(pairs[i - 1], pair));
  if (tree.order >= node.SORTED)
    assert(
      neighbours((p, q) => model.comparePairs(p, q) <= 0),
      "sorted",
    );
  if (tree.order === node.ASCENDING)
    assert(
      neighbours((p, q) => model.compare(p[0], q[0]) < 0),
      "ascending",
    );
  for (const name of symbolsIn([model.sequence(pairs)], new Set())) assert(mayHold(tree, name), `holds ${name}`);
  if (!(tree instanceof node.Concat)) return;
  const heights = [tree.left, tree.right].map(node.heightOf);
  assert(Math.abs(heights[0] - heights[1]) <= 1, "balanced");
  assert.equal(tree.height, 1 + Math.max(...heights));
  assert.equal((node.flagsOf(tree.left) | node.flagsOf(tree.right)) & ~tree.flags, 0, "flags");
  assertSound(tree.left, pairs.slice(0, tree.middle));
  assertSound(tree.right, pairs.slice(tree.middle));
}

/** Reads a stretch of one side, as a run and then pair by pair. */
export function assertStretch(sequence, pairs, side, from, count) {
  const run = column(treeOf(sequence), side, from, count);
  assert.equal(run.length, count);
  run.forEach((item, i) => {
    assertSame(item, pairs[from + i][side], `run, at ${from + i}`);
    assertSame(itemAt(treeOf(sequence), side, from + i), pairs[from + i][side], `item ${from + i}`);
  });
}
