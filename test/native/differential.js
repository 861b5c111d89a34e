// Checks typed exports against the rewriter. For a long campaign: node test/native/differential.js FIRST COUNT [KIND]
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import * as runtime from "../../dist/runtime/index.js";
import { generate } from "../../dist/src/compiler/compile.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { ARGUMENTS, blockProgram } from "../blocks/programs.js";
import { expressionOf, instantiate } from "../optimizer/differential.js";
import { Random } from "../optimizer/programs.js";
import { strictProgram } from "../optimizer/strict-programs.js";
import { typedProgram } from "./programs.js";

/** Shows the order of keys, −0 and any mark on an object. */
const shown = (value) => inspect(value, { depth: Infinity, maxArrayLength: Infinity, breakLength: Infinity });

function typedBlock(random) {
  const source = blockProgram(random).replace("{a b c=", "(a: int, b: list<int>, c: int -- any) ").slice(0, -1);
  return { source, arguments: () => Object.values(ARGUMENTS).map((values) => random.pick(values)) };
}

function typedPostfix(random) {
  const made = strictProgram(random);
  const types = made.kinds.map((kind) => (["list", "map"].includes(kind) || random.chance(20) ? "any" : kind));
  const signature = `(a: ${types[0]}, b: ${types[1]}, c: ${types[2]} -- any) `;
  function plain(text) {
    try {
      return expressionOf(text, true).toJS();
    } catch {
      return 0;
    }
  }
  return {
    source: made.source.replace(/^\{a b c=(.*)\}$/m, (_, body) => signature + body),
    arguments: () => made.arguments().map(plain),
  };
}

const NEAR_THE_EDGE = [
  0,
  1,
  -1,
  3,
  0.5,
  -0.25,
  1e-9,
  94906267,
  -94906269,
  67108865,
  2 ** 52 - 1,
  0.5 - 2 ** 52,
  2 ** 52 + 1,
  3002399751580331,
];

/** Sums and products that pass 2^53 on the way, which is where a check that was left out would show. */
function arithmetic(random) {
  const names = ["a", "b", "c", "n"];
  function term(size) {
    if (size === 0) return random.pick([...names, ...names, "3", "0.5", "abs(a)"]);
    const [x, y] = [term(size - 1), term(random.below(size))];
    return `(${x} ${random.pick([..."***++--/", "<"])} ${random.chance(15) ? x : y})`;
  }
  const named = term(1);
  names.push("d");
  return {
    source: `import "std/strict"; (a: number, b: number, c: number, n: int -- any) \${ def d := ${named}; ${term(1 + random.below(3))} }`,
    arguments: () => [0, 1, 2, 3].map((i) => random.pick(NEAR_THE_EDGE.filter((x) => i < 3 || Number.isInteger(x)))),
  };
}

export const GENERATORS = { typed: typedProgram, arithmetic, blocks: typedBlock, postfix: typedPostfix };

/** Changes all that a result holds, which must then be neither an argument, a constant nor itself twice. */
function spoil(value, seen = new Set()) {
  if (typeof value !== "object" || value === null) return;
  if (seen.size === seen.add(value).size) throw new Error("a result holds one object twice");
  for (const part of value instanceof Map ? [...value].flat() : Object.values(value)) spoil(part, seen);
  if (value instanceof Map) value.clear();
  else for (const key of Object.keys(value)) value[key] = 99;
}

function outcome(run, args, limits) {
  try {
    const result = runtime.limit(limits, () => run(...args));
    const text = shown(result);
    spoil(result);
    return text;
  } catch (error) {
    if (error instanceof runtime.FaultError) return "a fault";
    if (error instanceof runtime.LimitError) return undefined;
    if (error instanceof TypeError && error.message.startsWith("argument")) return error.message;
    throw error;
  }
}

export const newTally = () => ({ results: 0, native: 0, faults: 0, missed: 0 });

/** Gives a description of the first difference, if there is one. */
export function check(seed, tally, kind = "typed") {
  const made = GENERATORS[kind](new Random(seed));
  // General code would take over, and hide it.
  let slip;
  tally.onBail = (thrown) => (slip ??= thrown instanceof ReferenceError ? thrown : undefined);
  try {
    const { program } = link(made.source, { check: false });
    const rewritten = instantiate(generate(program, { mainOnly: true, optimize: false }).code);
    const compiled = instantiate(generate(program, { mainOnly: true }).code, tally);
    for (let round = 0; round < 4; round++) {
      const args = made.arguments();
      const before = shown(args);
      const expected = outcome(rewritten, args, { steps: 30_000, milliseconds: 1000 });
      if (expected === undefined) continue;
      const actual = outcome(compiled, args, { milliseconds: 20_000 });
      if (slip) throw slip;
      tally[expected !== "a fault" ? "results" : actual === expected ? "faults" : "missed"]++;
      const mayMiss = expected === "a fault" && actual !== undefined;
      if ((actual !== expected && !mayMiss) || shown(args) !== before)
        return `seed ${seed}\n${made.source}\n${before}\n${shown(args) === before ? "" : "an argument changed"}\nexpected ${expected}\ncompiled ${actual}`;
    }
  } catch (error) {
    return `seed ${seed}\n${made.source}\n${error.stack ?? inspect(error)}`;
  }
  return undefined;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [first, count] = process.argv.slice(2).map(Number);
  const tally = newTally();
  const failures = Array.from({ length: count }, (_, i) => check(first + i, tally, process.argv[4])).filter(Boolean);
  console.log(
    failures
      .sort((a, b) => a.length - b.length)
      .slice(0, 4)
      .join("\n\n"),
  );
  console.log(`${count} programs, ${JSON.stringify(tally)}, ${failures.length} failures`);
  process.exitCode = failures.length > 0 ? 1 : 0;
}
