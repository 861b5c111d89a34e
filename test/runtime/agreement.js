// Checks the operators against the model.
import assert from "node:assert/strict";
import { operators } from "../../dist/runtime/operators.js";
import { compare } from "../../dist/runtime/order.js";
import * as model from "../support/model.js";
import { assertSame, assertSound, assertStretch, toRuntime } from "./bridge.js";
import { BINARY, forSeeds, UNARY } from "./random.js";

/** A value in both forms, with the code that made it. */
export const twin = (expected) => ({ expected, actual: toRuntime([expected]), code: `<${expected.pairs.length}>` });

export function apply(spelling, a, b) {
  const isUnary = spelling in model.unary;
  const expected = isUnary ? model.unary[spelling](a.expected) : model.binary[spelling](a.expected, b.expected);
  if (weight([expected], 60_000) < 0) throw new model.TooLarge();
  const code = `${a.code} ${isUnary ? "" : `${b.code} `}${spelling}`.slice(-300);
  return { expected, actual: operators.get(spelling).apply(a.actual, b.actual), code };
}

/** What is left of an allowance after counting atoms at every depth. */
function weight(expression, left) {
  for (const atom of expression) {
    if (--left < 0) break;
    if (atom.kind === "lambda") left = weight(atom.body, left);
    for (const [key, value] of atom.pairs ?? [])
      left = key.length + value.length > 0 ? weight(value, weight(key, left)) : left - 0.02;
  }
  return left;
}

export function check(random, { actual, expected, code }) {
  const { length } = expected.pairs;
  const from = random.below(length + 1);
  assertStretch(actual, expected.pairs, random.below(2), from, random.below(Math.min(40, length - from) + 1));
  assertSame(actual, [expected], code);
  assertSound(actual, expected.pairs);
}

/** Applies operators to earlier results, so that parts are shared. Some are read early, and the rest at the end. */
function checkChain(random, { largest, length, spellings }) {
  const pool = random.list(3, () => twin(random.sequence(largest)));
  while (pool.length < length) {
    const fresh = () =>
      twin(random.oneIn(2) ? model.number(random.below(40) - 20) : random.sequence(random.pick([4, largest])));
    const [a, b] = [random.oneIn(6) ? random.pick(pool) : pool.at(-1), random.oneIn(2) ? random.pick(pool) : fresh()];
    try {
      const result = random.oneIn(4) ? apply(random.pick(spellings), b, a) : apply(random.pick(spellings), a, b);
      pool.push(result.expected.pairs.length > 1 || random.oneIn(4) ? result : random.pick(pool));
    } catch (error) {
      if (!(error instanceof model.TooLarge)) throw error;
      pool.push(twin(random.sequence(largest)));
    }
    if (random.oneIn(length / 2)) check(random, pool.at(-1));
  }
  for (const value of [pool.at(-1), ...random.list(5, () => random.pick(pool))]) {
    const other = random.pick(pool);
    const order = Math.sign(model.compare([value.expected], [other.expected]));
    assert(Math.sign(compare(value.actual, other.actual)) === order, `${value.code} against ${other.code}`);
    assert(compare(value.actual, toRuntime([value.expected])) === 0, `${value.code} equals its copy`);
    check(random, value);
  }
}

export function testOperators(test) {
  for (const spelling of [...UNARY, ...BINARY]) {
    test(`${spelling} agrees with the model`, (t) => {
      const share = forSeeds(40, (random) => {
        const [a, b] = [random.sequence(256), random.oneIn(3) ? random.operand(2) : random.sequence(32)].map(twin);
        check(random, random.oneIn(2) ? apply(spelling, a, b) : apply(spelling, b, a));
      });
      t.true(share > 0.7);
    });
  }

  const ALL = [...UNARY, ...BINARY, "+", "+", "|"];
  const chains = {
    "of short sequences": [150, { largest: 12, length: 30, spellings: ALL }],
    "of long sequences": [8, { largest: 2048, length: 14, spellings: ALL }],
    "that keep order": [25, { largest: 256, length: 20, spellings: [..."<<<++-'>~:#`/!"] }],
    "hundreds of lazy layers deep": [3, { largest: 6, length: 1200, spellings: [..."`:`:&|+@^"] }],
  };
  for (const [name, [count, shape]] of Object.entries(chains))
    test(`chains of operators ${name} agree with the model`, (t) => {
      t.true(forSeeds(count, (random) => checkChain(random, shape)) > 0.7);
    });
}
