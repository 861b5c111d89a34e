import test from "ava";
import fc from "fast-check";
import { format } from "../../dist/src/tools/format/format.js";
import { parse } from "../../dist/src/compiler/syntax/parse.js";
import { diagnosticsOf, linked } from "../support/front-end.js";
import { moduleSource } from "../support/sources.js";

const holds = test.macro((t, check) => {
  t.notThrows(() => fc.assert(fc.property(moduleSource, check), { numRuns: 300, seed: 5 }));
});

function treeOf(source) {
  const { declarations, main } = parse(source);
  return JSON.stringify({ declarations, main }, (key, value) => (key === "start" || key === "end" ? undefined : value));
}

const commentsOf = (source) =>
  parse(source)
    .comments.map(({ text }) => text)
    .join("|");

test("the syntax tree is unchanged", holds, (source) => treeOf(format(source)) === treeOf(source));

test("names stand for what they did", holds, (source) => {
  fc.pre(diagnosticsOf(source).every(({ severity }) => severity !== "error"));
  return linked(format(source)) === linked(source);
});

test("every comment is kept, in order", holds, (source) => commentsOf(format(source)) === commentsOf(source));

test("a second run changes nothing", holds, (source) => format(format(source)) === format(source));

test("no line ends in a space", holds, (source) => !/[ \t]$/m.test(format(source)));
