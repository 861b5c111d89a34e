// Checks compiled code against the rewriter. For a long campaign: node test/optimizer/differential.js FIRST COUNT [aliasing]
import { fileURLToPath } from "node:url";
import * as runtime from "../../dist/runtime/index.js";
import { generate } from "../../dist/src/compiler/compile.js";
import { interpret, toExpr } from "../../dist/src/compiler/terms/interpret.js";
import { verify } from "../../dist/src/compiler/ir/verify.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { aliasingProgram } from "./aliasing.js";
import { constant, Random, randomProgram } from "./programs.js";

/** To be shown the IR after each pass. */
export function verified(module, after) {
  const problems = verify(module);
  if (problems.length > 0) throw new Error(`after ${after}: ${problems.join("; ")}`);
}

export const expressionOf = (source) => new runtime.Expression(toExpr(link(source).program.main));

/** Evaluates a module's code without importing it, which would keep it for ever. Counts the calls that it completes. */
export function instantiate(code, tally = {}) {
  const helpers = runtime.link(runtime.VERSION);
  const define = (definitions) => {
    const module = helpers.define(definitions);
    const counted = (fastPath) => (stack, scope) => {
      fastPath(stack, scope);
      tally.compiled = (tally.compiled ?? 0) + 1;
    };
    return { ...module, entry: (text, fastPath) => module.entry(text, fastPath && counted(fastPath)) };
  };
  const body = code.replace(/^import .*/, '"use strict";').replace(/^export default/m, "return");
  return new Function("link", body)(() => ({ ...helpers, define }));
}

/** Not a LimitError, after which the rewriter would take over and hide that compiled code had hung. */
const TOO_MUCH_WORK = Symbol("too much work");

/** The printed result, or nothing if it takes more than so much work or is very long. */
function outcome(run, args, work) {
  const watch = () => {
    if (--work < 0) throw TOO_MUCH_WORK;
  };
  try {
    let text = "";
    for (const piece of run
      .limit({ watch })(...args)
      .print())
      if ((text += piece).length > 20_000) return undefined;
    return text;
  } catch (error) {
    if (error === TOO_MUCH_WORK || error instanceof runtime.LimitError) return undefined;
    throw error;
  }
}

const GENERATORS = { general: randomProgram, aliasing: aliasingProgram };

/** Gives a description of the first difference, if there is one. */
export function check(seed, tally, kind = "general") {
  const random = new Random(seed);
  const { source, inputs, rounds, work, ...more } = GENERATORS[kind](random);
  let call = "";
  try {
    const { program } = link(source);
    const generated = generate(program, { mainOnly: true, observe: verified });
    const versions = [instantiate(generated.code, tally), interpret(link(generated.residual()).program.main)];
    for (let round = 0; round < rounds; round++) {
      const texts = more.arguments();
      const bound = random.chance(85) ? constant(random) : random.pick(["1 2", "+", '"t"', ""]);
      const bindings = { bound: expressionOf(bound), ...(random.chance(50) && { free: 2 }) };
      call = `arguments: ${texts.join(" , ")}; bound = ${bound}; free = ${bindings.free}`;
      const args = texts.map(expressionOf);
      const expected = outcome(interpret(program.main).with(bindings), args, work);
      if (expected === undefined) continue;
      tally.calls = (tally.calls ?? 0) + 1;
      const isOrdinary =
        args.length >= inputs && [...args, bindings.bound].every((value) => value.isSequence) && bindings.free;
      for (const [i, run] of versions.slice(0, isOrdinary && !/[^\d\s_[\];=]/.test(expected) ? 2 : 1).entries()) {
        const actual = outcome(run.with(bindings), args, 100 * work);
        if (args.some((arg, j) => !arg.equals(expressionOf(texts[j]))))
          return `seed ${seed}\n${source}\n${call}\nan argument changed`;
        if (actual !== expected)
          return `seed ${seed}\n${source}\n${call}\nexpected ${expected}\n${i ? "residual" : "compiled"} ${actual}`;
      }
    }
  } catch (error) {
    return `seed ${seed}\n${source}\n${call}\n${error.stack ?? JSON.stringify(Object.keys(error)) + error.constructor.name}`;
  }
  return undefined;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [first, count] = process.argv.slice(2).map(Number);
  const tally = {};
  const failures = Array.from({ length: count }, (_, i) => check(first + i, tally, process.argv[4])).filter(Boolean);
  console.log(
    failures
      .sort((a, b) => a.length - b.length)
      .slice(0, 8)
      .join("\n\n"),
  );
  console.log(
    `${count} programs, ${tally.calls} calls, ${tally.compiled} in compiled code alone, ${failures.length} failures`,
  );
  process.exitCode = failures.length > 0 ? 1 : 0;
}
