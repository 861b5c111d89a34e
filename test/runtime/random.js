// Seeded random values and programs, in the model's form.
import * as model from "../support/model.js";

/** `RUNS=50` makes each property run fifty times as many cases, and `SEED=n` starts them at that seed. */
export function forSeeds(count, check) {
  const first = Number(process.env.SEED ?? 1);
  const total = Math.ceil(count * Number(process.env.RUNS ?? 1));
  let checked = 0;
  for (let seed = first; seed < first + total; seed++) {
    try {
      check(new Random(seed));
      checked++;
    } catch (error) {
      if (!(error instanceof model.TooLarge)) throw new Error(`seed ${seed}: ${error.stack}`, { cause: error });
    }
  }
  return checked / total;
}

export const UNARY = Object.keys(model.unary);
export const BINARY = Object.keys(model.binary);
const NAMES = ["a", "b", "c", "a_1", "é", "𝐀"];
const TEXTS = ["a", "b", "ab", "abc", "\n", '"\\', "\x1b", "\uffff", "😀", "é"];

export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  below(bound) {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % bound;
  }

  oneIn = (count) => this.below(count) === 0;
  pick = (choices) => choices[this.below(choices.length)];
  list = (length, make) => Array.from({ length }, (_, i) => make(i));

  /** `inScope` holds the parameters and recursive names that may be mentioned. */
  operand(depth, inScope = []) {
    if (depth <= 0 || this.oneIn(3)) return model.number(this.below(8) - 2);
    const side = () => (this.oneIn(4) ? [] : this.program(depth - 1, inScope, this.below(4)));
    const pairs = this.list(1 + this.below(this.pick([1, 3, 4])), () => [side(), this.oneIn(3) ? side() : []]);
    return model.sequence(pairs, this.oneIn(6));
  }

  lambda(depth, inScope) {
    const parameters = [...new Set(this.list(1 + this.below(3), () => this.pick(NAMES)))].map(model.parameter);
    return model.lambda(parameters, this.oneIn(3), this.program(depth - 1, [...inScope, ...parameters], this.below(5)));
  }

  /** It follows the depth of the stack, so that most of what it writes fires. */
  program(depth, inScope = [], length = 2 + this.below(12)) {
    const atoms = [];
    for (let height = this.below(2); atoms.length < length;) {
      const choice = this.below(20);
      if (choice === 0) atoms.push(...model.text(this.pick(TEXTS)));
      else if (choice === 1 || (choice === 2 && depth < 2)) atoms.push(model.symbol(this.pick(NAMES)));
      else if (choice < 6 && depth > 0 && height > 0) atoms.push(this.lambda(depth, inScope));
      else if (choice < 9 && height > 0) atoms.push(model.operator(this.pick([...UNARY, ".", ".", ".", "."])));
      else if (choice < 16 && height > 1) (atoms.push(model.operator(this.pick([...BINARY, "@", "+"]))), height--);
      else (atoms.push(inScope.length && this.oneIn(2) ? this.pick(inScope) : this.operand(depth, inScope)), height++);
    }
    return atoms;
  }

  /** Makes the keys or the values of one sequence, all of a kind. */
  column() {
    const spread = this.pick([2, 10, 300]);
    const kinds = [
      () => [],
      () => [model.number(this.below(spread))],
      () => [model.number(this.below(spread) - 5)],
      (i) => [model.number(i >> 3)],
      () => model.text(this.pick(TEXTS) + this.below(spread)),
      () => model.text(`w${this.below(spread)}`),
      () => [model.symbol(this.oneIn(2) ? this.pick(NAMES) : `s${this.below(spread)}`)],
      () => (this.oneIn(spread) ? [model.symbol(this.pick(NAMES))] : []),
      () => [model.number(this.below(3)), model.operator(this.pick(["+", "-", "*"]))],
      () => this.program(1, [], this.below(4)),
      (i) => this.pick(kinds)(i),
    ];
    return this.pick(kinds);
  }

  /** Its size is often near one at which the runtime changes method. */
  sequence(largest) {
    const near = this.pick([1, 1, 2, 2, 4, 6, 12, 16, 32, 64, 256, 1024, 2048].filter((size) => size <= largest));
    const size = Math.max(0, near + this.pick([-1, 0, 0, 1, this.below(near)]));
    const [key, value] = [this.column(), this.oneIn(2) ? this.column() : () => []];
    const pairs = this.list(size, (i) => [key(i), value(i)]);
    return model.sequence(pairs, this.oneIn(6));
  }
}
