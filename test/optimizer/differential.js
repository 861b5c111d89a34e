// Checks compiled code against the rewriter. For a long campaign: node test/optimizer/differential.js FIRST COUNT [KIND]
import { fileURLToPath } from "node:url";
import * as runtime from "../../dist/runtime/index.js";
import { generate } from "../../dist/src/compiler/compile.js";
import { interpret, toExpr } from "../../dist/src/compiler/terms/interpret.js";
import { verify } from "../../dist/src/compiler/ir/verify.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { aliasingProgram } from "./aliasing.js";
import { strictProgram } from "./strict-programs.js";
import { constant, Random, randomProgram } from "./programs.js";

/** To be shown the IR after each pass. */
export function verified(module, after) {
  const problems = verify(module);
  if (problems.length > 0) throw new Error(`after ${after}: ${problems.join("; ")}`);
}

export const expressionOf = (source, strict) =>
  new runtime.Expression(toExpr(link(source, { strict, check: false }).program.main));

/** Evaluates a module's code without importing it, which would keep it for ever. Counts the calls that it completes. */
export function instantiate(code, tally = {}) {
  const counted = (fastPath) => (stack, scope) => {
    fastPath(stack, scope);
    tally.compiled = (tally.compiled ?? 0) + 1;
  };
  const exported = (scope, text, uses, fastPath, dialect) =>
    runtime.exported(scope, text, uses, fastPath && counted(fastPath), dialect);
  const watched = (wrapper) => (native, general) =>
    wrapper((...args) => {
      try {
        const result = native(...args);
        tally.native = (tally.native ?? 0) + 1;
        return result;
      } catch (thrown) {
        tally.onBail?.(thrown);
        throw thrown;
      }
    }, general);
  const body = code
    .replace(/^import (.*) from .*/, '"use strict"; const $1 = runtime;')
    .replace(/^export default/m, "return");
  return new Function("runtime", body)({
    ...runtime,
    exported,
    natively: watched(runtime.natively),
    orElse: watched(runtime.orElse),
  });
}

/** Not a LimitError, after which the rewriter would take over and hide that compiled code had hung. */
const TOO_MUCH_WORK = Symbol("too much work");

const FAULT = "fault:";

/** Optimised code may miss a fault in a value that nothing uses, and of several may report any. */
function agrees(actual, expected, source) {
  if (actual === expected || !expected.startsWith(FAULT)) return actual === expected;
  const mayBeLazy = /\b(map|eval)\b|@/.test(source);
  return actual?.startsWith(FAULT) || !expected.includes("stopped the run") || mayBeLazy;
}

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
    if (error instanceof runtime.FaultError) return `${FAULT} ${error.reason}`;
    if (error === TOO_MUCH_WORK || error instanceof runtime.LimitError) return undefined;
    throw error;
  }
}

const GENERATORS = { general: randomProgram, aliasing: aliasingProgram, strict: strictProgram };

/** Gives a description of the first difference, if there is one. */
export function check(seed, tally, kind = "general") {
  const random = new Random(seed);
  Object.assign(tally, { faults: 0, missed: 0, ...tally });
  const { source, inputs, rounds, work, ...more } = GENERATORS[kind](random);
  let call = "";
  try {
    const { program } = link(source, { check: false });
    const generated = generate(program, { mainOnly: true, observe: verified });
    const versions = [
      instantiate(generated.code, tally),
      interpret(link(generated.residual(), { check: false }).program),
    ];
    for (let round = 0; round < rounds; round++) {
      const texts = more.arguments();
      const bound = random.chance(85) ? constant(random) : random.pick(["1 2", "+", '"t"', ""]);
      const bindings = { bound: expressionOf(bound), ...(random.chance(50) && { free: 2 }) };
      call = `arguments: ${texts.join(" , ")}; bound = ${bound}; free = ${bindings.free}`;
      const read = (text) => expressionOf(text, program.source.isStrict);
      const args = texts.map(read);
      const expected = outcome(interpret(program).with(bindings), args, work);
      if (expected === undefined) continue;
      tally.calls = (tally.calls ?? 0) + 1;
      const isOrdinary =
        args.length >= inputs && [...args, bindings.bound].every((value) => value.isSequence) && bindings.free;
      for (const [i, run] of versions
        .slice(
          0,
          (
            program.source.isStrict
              ? !/[{a-z]/.test(expected.replace(/"[^"]*"|null/g, ""))
              : isOrdinary && !/[^\d\s_[\];=]/.test(expected)
          )
            ? 2
            : 1,
        )
        .entries()) {
        const actual = outcome(run.with(bindings), args, 100 * work);
        if (args.some((arg, j) => !arg.equals(read(texts[j]))))
          return `seed ${seed}\n${source}\n${call}\nan argument changed`;
        if (i === 0 && expected.startsWith(FAULT)) tally[actual?.startsWith(FAULT) ? "faults" : "missed"]++;
        if (!agrees(actual, expected, source))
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
    `${count} programs, ${tally.calls} calls, ${tally.compiled} in compiled code alone, ${tally.faults} faults, ${tally.missed} missed, ${failures.length} failures`,
  );
  process.exitCode = failures.length > 0 ? 1 : 0;
}
