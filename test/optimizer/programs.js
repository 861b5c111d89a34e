// Random programs that follow the stack's depth, so that most of them run rather than stick.

export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  below(bound) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 1) % bound;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  chance(percent) {
    return this.below(100) < percent;
  }
}

const SMALL = ["0", "0", "1", "1", "2", "2", "3", "4", "5", "7", "10", "_1", "_2", "_3"];
const LARGE = [
  "9007199254740991",
  "9007199254740990",
  "_9007199254740991",
  "9007199254740992",
  "4503599627370497",
].concat(["94906267", "_94906266", "2147483648", "4294967297", "18446744073709551617", "_18446744073709551616"]);
const LISTS = ["[1;2;3]", "[5]", "[3;_1;4;1]", "[0;1]", "[2;2;7;9007199254740991]", "[4;5;6;7;8;9]"];
const ODD = [
  "_[1;2]",
  "[a;b]",
  "[1=2;3=4]",
  '["x";"yz"]',
  "[[1;2];[3]]",
  "[1 2;3 4]",
  "[1;=;2]",
  "[1 2 +]",
  "[=7]",
].concat(["[+]", "[{q=q q}]", "[1 +;2 *]"]);
const FOREVER = "1000000000000000000";

export function constant(random) {
  const roll = random.below(100);
  return random.pick(roll < 66 ? SMALL : roll < 78 ? LARGE : roll < 92 ? LISTS : ODD);
}

function argumentsFor(random, count) {
  const tame = random.chance(50);
  const extra = random.chance(90) ? 0 : random.pick([-1, 1]);
  return Array.from({ length: Math.max(0, count + extra) }, () => {
    if (tame) return random.pick(random.chance(80) ? SMALL : LISTS);
    return random.chance(93) ? constant(random) : random.pick(["z", '"t"', "+", "1 2"]);
  });
}

/** Each method gives source. `effect` code takes `depth` values and leaves `wanted`. */
class Generator {
  definitions = [];
  #names = 0;

  constructor(random, library) {
    this.random = random;
    this.library = library;
  }

  #fresh() {
    return this.random.chance(15) ? "p" : `v${this.#names++}`;
  }

  #of(choices) {
    return this.random.pick(choices)();
  }

  leaf(scope) {
    if (scope.length > 0 && this.random.chance(65)) return this.random.pick(scope);
    return this.random.chance(3) ? this.random.pick(["free", "bound"]) : constant(this.random);
  }

  count(scope, size) {
    return this.#of([
      () => this.random.pick(["0", "1", "2", "3", "5"]),
      () => `${this.value(scope, size)} ${this.random.pick(["3", "4", "6"])} %`,
      () => `${this.value(scope, size)} # : # 5 %`,
      () => `${this.leaf(scope)} 6 & _2 |`,
    ]);
  }

  flag(scope, size) {
    const [a, b] = [this.leaf(scope), this.value(scope, size >> 1)];
    const kernel = [
      () => `${a} ${b} ?`,
      () => `${b} 0 ?`,
      () => `${a} ${b} ${this.random.pick("&|")} ${a} ?`,
      () => `${b} ${a} ${this.random.pick("&|")} ${a} ?`,
      () => `${b} 2 % ${this.random.pick(["0 ?", "1 ?", ""])}`,
      () => `${this.flag(scope, size >> 1)} ${a} 1 ? ${this.random.pick("*&|+")} ${this.random.pick(["", "0 ?"])}`,
    ];
    const words = () => `${a} ${b} ${this.random.pick(["lt", "le", "gt", "ge", "eq", "ne", "and", "or"])}`;
    return this.#of(this.library ? [...kernel, words, words, words] : kernel);
  }

  /** Code that takes some values and leaves some, by a lambda or point-free. */
  effect(scope, size, depth, wanted) {
    if (depth > 0 && this.random.chance(45)) {
      const names = [...new Set(Array.from({ length: depth }, () => this.#fresh()))];
      const body = this.effect([...scope, ...names], size - 1, depth - names.length, wanted);
      return `{${names.join(" ")}=${body}}`;
    }
    const code = [];
    for (let steps = this.random.below(3); steps > 0 && size > 0; steps--) {
      const [text, change] = this.statement(scope, size >> 1, depth);
      code.push(text);
      depth += change;
    }
    for (; depth < wanted; depth++) code.push(this.value(scope, size >> 1));
    for (; depth > wanted; depth--) code.push(depth > 1 ? this.random.pick("++*|&") : "{u=}");
    return code.join(" ");
  }

  /** Gives code and what it adds to the depth. */
  statement(scope, size, depth) {
    const { random } = this;
    const used = Math.min(depth, 1 + random.below(2));
    const keep = (extra = 0) => this.effect(scope, size, used + extra, used + (random.chance(4) ? 1 : 0));
    const choices = [
      () => [this.value(scope, size), 1],
      () => [this.choice(scope, size, keep(), keep()), 0],
      () => [`${this.count(scope, size)} [${keep()}] * .`, 0],
      () => [`[${keep()}] ${this.count(scope, size)} * .`, 0],
      () => [`${this.list(scope, size)} [${keep(1)}] * .`, 0],
      () => [`[${keep()}] {q${random.pick(["=q .", "==q", "=q . q .", "=[q .] .", "=q q * ."])}}`, 0],
      () => [`${this.list(scope, size)} ${this.list(scope, size)} | [${keep(2)}] * .`, 0],
    ];
    if (depth > 0) {
      const operate = () => [`${this.value(scope, size)} ${random.pick("+++**|&%%/?")}`, 0];
      choices.push(
        operate,
        operate,
        () => [random.pick("--`~:#'!\\"), 0],
        () => [this.recursion(scope, size), 0],
      );
    }
    if (random.chance(4)) return [`${this.leaf(scope)} 4 % .`, 0];
    if (this.library) {
      choices.push(() => [`${this.count(scope, size)} [${keep()}] times`, 0]);
      if (depth > 1)
        choices.push(() => [random.pick(["swap", "over nip", `[${this.effect(scope, size, 1, 1)}] dip`]), 0]);
      if (depth > 0) choices.push(() => [`3 [dup 0 gt] [[${this.effect(scope, size, 1, 1)}] dip 1 sub] while drop`, 0]);
    }
    return this.#of(choices);
  }

  choice(scope, size, yes, no) {
    const flag = this.random.chance(90) ? this.flag(scope, size) : this.leaf(scope);
    const c = `c${this.#names++}`;
    const spellings = [
      `${flag} {${c}=[${yes}] ${c} * [${no}] ${c} 0 ? * + .}`,
      `${flag} {${c}=${c} [${yes}] * 1 ${c} - + [${no}] * + .}`,
      `${flag} - [${no};${yes}] + 0 / .`,
      `[${yes}] ${flag} * .`,
    ];
    return this.library && this.random.chance(70) ? `${flag} [${yes}] [${no}] if` : this.random.pick(spellings);
  }

  /** Takes one value and leaves one, counting down from a small number. */
  recursion(scope, size) {
    const { random } = this;
    const [n, x, f, g] = ["n", "x", "f", "g"].map((name) => name + this.#names++);
    const named = this.library && random.chance(60);
    const inner = [...(named ? [] : scope), n, x];
    const again = (name) => `${this.value(inner, size >> 1)} ${n} 1 - + ${named ? name : `${f} ${f} .`}`;
    const step = (name) =>
      this.#of([
        () => again(name),
        () => `${again(name)} ${this.effect(inner, size >> 1, 1, 1)}`,
        () => `${again(name)} ${again(f)} +`,
        () => this.choice(inner, size >> 1, again(name), again(f)),
        () => `0 2 [${again(name)} +] * .`,
        () => `2 ~ [{i=${again(name)} i +}] * ${FOREVER} @ {s=0 s [+] * .}`,
      ]);
    const body = (name) => `${n} 0 ? {done=[${this.value(inner, size >> 1)}] done * [${step(name)}] done 0 ? * + .}`;
    const count = `${this.leaf(scope)} # : # 4 %`;
    if (!named) return `${count} [{${x} ${n} ${f}=${body(f)}}] {self=self self .}`;
    const mutual = random.chance(40);
    this.definitions.push(`${f} = {${x} ${n}=${body(mutual ? g : f)}};`);
    if (mutual) this.definitions.push(`${g} = {${x} ${n}=${body(random.pick([f, g]))}};`);
    return `${count} ${f}`;
  }

  /** Takes one value and leaves one, through definitions that reach one another by many routes. */
  machine(size) {
    const { random } = this;
    const states = Array.from({ length: 4 }, () => `m${this.#names++}`);
    const after = () => (random.chance(10) ? this.effect(["n", "x"], 0, 1, 1) + " 1 +" : "");
    const next = () => `[${this.value(["n", "x"], size >> 2)} n 1 sub ${random.pick(states)} ${after()}]`;
    for (const state of states) {
      const onward = `${this.flag(["n", "x"], 0)} ${next()} [n 2 mod ${next()} ${next()} if] if`;
      this.definitions.push(`${state} = {x n=n [${onward}] [x] if};`);
    }
    return `${random.pick(["0", "1", "3", "6"])} ${states[0]}`;
  }

  list(scope, size) {
    const { random } = this;
    if (size <= 0)
      return this.#of([() => random.pick(LISTS), () => `${this.count(scope, 0)} ~`, () => this.leaf(scope)]);
    const list = () => this.list(scope, size >> 1);
    const each = (depth = 1) => this.effect(scope, size >> 1, depth, random.chance(92) ? 1 : random.below(3));
    const count = () => this.count(scope, size >> 2);
    const x = `e${this.#names++}`;
    const steps = () => random.pick([FOREVER, FOREVER, "1", "2", "3", "4", "6", "40", count()]);
    const kernel = [
      () => `${list()} [${each()}] * ${steps()} @`,
      () => `${list()} [${each()}] * ${steps()} @`,
      () => `${list()} ${random.pick(["`", "~", ": # :", "-", "!", "0 <", ":", "#", "'"])}`,
      () => `${list()} ${count()} ${random.pick(["- +", "%", "*", "/"])}`,
      () => `${count()} - ${list()} +`,
      () => `${list()} ${list()} ${random.pick("+*|&<>")}`,
      () => `${list()} {${x}=${x} ${x} ${random.pick(["", "`", "~"])} |} [${each(2)}] * ${steps()} @`,
      () => `[${this.leaf(scope)};${this.leaf(scope)}]`,
      () =>
        `${list()} ${random.pick(["[1;2] *", "{s=s s |}", `[{y=y y 1 +}] * ${FOREVER} @`])} ${random.pick(["", "0 <", "!"])}`,
      () => `0 ${list()} [{kept ${x}=kept [${x}] ${this.flag([...scope, x], size >> 1)} * +}] * .`,
    ];
    const words = [
      () => `${list()} [${each()}] map`,
      () => `${list()} [{${x}=${this.flag([...scope, x], size >> 1)}}] filter`,
      () => `${list()} [{${x}=${this.flag([...scope, x], size >> 1)}}] filter`,
      () => `${list()} ${count()} ${random.pick(["take", "skip"])}`,
      () => `${count()} ${count()} range`,
      () => `${list()} ${list()} zip [${each(2)}] map`,
      () => `${list()} ${random.pick(["wrap_each", "wrap_each unwrap_each", "keys", "values", "sort", "distinct"])}`,
    ];
    return this.#of(this.library ? [...kernel, ...words, ...words] : kernel);
  }

  /** A quotation used both as code and as data. */
  reflection(scope, size) {
    const use = this.random.pick(["\\", "", "q ?", "[1 +] ?", "1 @", "2 @", "[bound=3] ^", "0 <"]);
    return `[${this.value(scope, size)}] {q=q . {r=[r] q ${use} +}}`;
  }

  /** Leaves one value. */
  value(scope, size) {
    const { random } = this;
    if (size <= 0) return this.leaf(scope);
    const value = () => this.value(scope, size >> 1);
    const list = () => this.list(scope, size);
    const arithmetic = () => `${value()} ${value()} ${random.pick(["+", "+", "- +", "*", "*", "%", "/", "&", "|"])}`;
    const kernel = [
      arithmetic,
      arithmetic,
      arithmetic,
      () => this.leaf(scope),
      () => this.flag(scope, size),
      () => `${value()} ${this.effect(scope, size - 1, 1, 1)}`,
      () => `${value()} ${list()} [${this.effect(scope, size >> 1, 2, 1)}] * .`,
      () => `${list()} ${random.pick(["# : #", "", "0 / ."])}`,
      () => `${value()} ${this.recursion(scope, size >> 1)}`,
      () => this.reflection(scope, size >> 1),
      () => `${value()} {a=a a ${random.pick(["- |", "*", "3 % - + 3 /", "?"])}}`,
    ];
    const words = [
      () => `${value()} ${value()} ${random.pick(["sub", "div", "rem", "mod", "min", "max", "gcd", "band", "bxor"])}`,
      () =>
        `${value()} ${random.pick(["abs", "sign", "not", "size", "2 pow", "3 pow", "1 shr", "8 mod", "4294967296 mod"])}`,
      () => `${list()} ${random.pick(["sum", "sum", "size", "product", "first", "last"])}`,
      () => `${list()} ${this.count(scope, size >> 2)} at`,
      () => `${list()} ${value()} [${this.effect(scope, size >> 1, 2, 1)}] fold`,
      () => `${list()} {s=s size s sum +}`,
      () => `${value()} ${random.chance(30) ? this.machine(size) : ""}`,
      () => {
        const name = `k${this.#names++}`;
        this.definitions.push(`${name} = ${this.list([], size >> 1)};`);
        return `${value()} 2 [${name} size +] times ${name} +`;
      },
      () => {
        const name = `w${this.#names++}`;
        this.definitions.push(`${name} = ${this.effect([], size >> 1, 1, 1)};`);
        return `${value()} ${name} ${name}`;
      },
    ];
    return this.#of(this.library ? [...kernel, ...words, ...words] : kernel);
  }
}

/** A program, and how many arguments it wants. */
export function randomProgram(random) {
  const generator = new Generator(random, random.chance(50));
  const [inputs, size] = [random.below(4), random.pick([2, 4, 6, 10, 16])];
  const names = ["a0", "a1", "a2"].slice(0, inputs);
  const main =
    inputs > 0 && random.chance(70)
      ? `{${names.join(" ")}=${generator.value(names, size)}}`
      : generator.effect([], size, inputs, 1 + random.below(2));
  return {
    source: [...(generator.library ? ['import "std";'] : []), ...generator.definitions, main].join("\n"),
    inputs,
    rounds: 6,
    work: 10,
    arguments: () => argumentsFor(random, inputs),
  };
}
