// Random strict programs. Values are made by kind, so that most programs run, and now and then by the wrong kind.

const CONSTANTS = {
  int: ["0", "1", "2", "3", "5", "7", "_1", "_4", "10", "255", "4294967296", "9007199254740991", "_9007199254740993"],
  number: [
    "0",
    "1",
    "2",
    "_3",
    "0.5",
    "_0.5",
    "2.5",
    "0.1",
    "4503599627370495.5",
    "1.0e-300",
    "1.0e300",
    "9007199254740992",
    "1.5e-7",
  ],
  count: ["0", "1", "2", "3"],
  text: ['""', '"a"', '"b"', '"a,b"', '"é😀"', '" 12 "', '"2.5"', '"__proto__"'],
  list: ["0", "[1]", "[3;1;2]", "[0.5;2;_7]", "[1;2;3;4;5;6]"],
  texts: ["0", '["a";"";"bc"]', '["b";"a";"b"]'],
  map: ["0", '["a"=1]', '["b"=2.5;"a"=1]', "[1=2;3=4]"],
  any: ["null", '""', "0", "[[1];[2;3]]", '[null;"a"]', "_[1]", "[1 2]", "[1 +]", "[$s]"],
};

/** How to make each kind. `<kind>` is a value of a kind, and `<a,b:kind>` a quotation from some kinds to another. */
const RECIPES = {
  int: [
    ...["+", "*", "sub", "div", "rem", "mod", "min", "max", "band", "bor", "bxor", "gcd", "%", "add_or_join", "&"].map(
      (word) => `<int> <int> ${word}`,
    ),
    ...[
      "<int> <count> shl",
      "<int> <count> shr",
      "<int> 2 pow",
      "<int> abs",
      "<int> bnot",
      "<int> -",
      "<int> 3 8 rol",
      "<flag>",
      "<count>",
    ],
    ...["floor", "ceil", "round", "sign"].map((word) => `<number> ${word}`),
    ...["<list> <number:flag> count", "<text> size", "<map> size", "<list> size", "<int> abs isqrt"],
  ],
  count: ["<int> 4 mod", "<list> size", "<flag>"],
  number: [
    ...[
      "+",
      "+",
      "*",
      "*",
      "sub",
      "divide",
      "div",
      "rem",
      "mod",
      "%",
      "|",
      "&",
      "min",
      "max",
      "multiply_or_repeat",
    ].map((word) => `<number> <number> ${word}`),
    ...[
      "<int>",
      "<int>",
      "<number> -",
      "<number> abs sqrt",
      "<number> 1 %",
      "<number> 0 +",
      "<number> 1 + 1 +",
      "<number> 3 * 5 *",
      "<number> 0 *",
    ],
    ...[
      "<list> sum",
      "<list> product",
      "<list> 1 push <count> at",
      "<list> 0.5 push first",
      "<list> 2 push <number:number> max_by",
    ],
    ...[
      "<list> <number> <number,number:number> fold",
      "<map> <key> 0 get_or",
      '<map> "a" 1.5 put "a" get',
      "<text> try_parse_number dup is_null [drop 0] when",
    ],
    ...[
      "<list> <list> zip [unwrap *] map sum",
      "<list> enumerate [{p=p 0 at p 1 at +}] map sum",
      "[<number>;<number>] eval unwrap +",
    ],
  ],
  flag: [
    ...["lt", "le", "gt", "ge", "eq", "ne", "?"].map((word) => `<number> <number> ${word}`),
    ...[
      "<text> <text> lt",
      "<any> <any> eq",
      "<any> <any> ?",
      "<any> not",
      "<any> <any> and",
      "<any> <any> or",
      "<any> is_null",
      "<any> is_number",
    ],
    ...[
      "<list> <number:flag> any",
      "<list> <number:any> all",
      "<list> <number> contains",
      "<text> <text> contains",
      "<map> <key> has",
      "<any> is_int",
    ],
  ],
  text: [
    "<text> <text> +",
    "<text> <count> take",
    "<text> <count> skip",
    "<text> reverse",
    "<number> show",
    "<texts> <text> join",
    "<text> <count> repeat",
    "<text> trim upper",
    '<texts> "" [+] fold',
    '<text> "x" + last',
  ],
  list: [
    ...[
      "<count> <count> 3 + range",
      "0 40 range",
      "<list> <number:number> map",
      "<list> <number:number> map",
      "<list> <number:flag> filter",
      "<list> <number:any> filter",
    ],
    ...[
      "<list> <number> push",
      "<list> 0 push 0 <number> set_at",
      "<list> <count> take",
      "<list> <count> skip",
      "<list> reverse",
      "<list> sort",
      "<list> distinct",
    ],
    ...[
      "<list> <list> +",
      "<list> <list> add_or_join",
      "<list> 5 take <number:list> flat_map",
      "<list> <number:any> sort_by",
      "<map> values",
      "<texts> [size] map",
    ],
    ...[
      "[<number>;<number>] eval",
      "<list> 2 repeat",
      "<list> 2 chunks sum",
      "<list> <number:number> * 9 @",
      "<list> [1 +] * 1 @",
    ],
  ],
  texts: [
    "<text> chars",
    "<text> <text> split",
    "<list> [show] map",
    "<texts> <text:text> map",
    "<texts> <text:text> filter",
    "<texts> sort",
  ],
  key: ["<text>", "<count>", "<number>"],
  map: [
    "<map> <key> <number> put",
    "<map> <key> remove",
    "<map> <map> merge",
    "<texts> tally",
    "<map> <number:number> map_values",
    "<list> <number:key> index_by",
    "<list> <number:flag> group_by [sum] map_values",
    "<map> entries from_entries",
    "0 60 range <map> [{m k=m k 7 * 50 mod k put}] fold",
  ],
  any: ["<number>", "<text>", "<list>", "<map>", "<flag>", "<list> <number:flag> find", "<list> <number> index_of"],
};

/** For any kind, which stands as `k`. */
const CONTROL = [
  ...[
    "<any> [<k>] [<k>] if",
    "<k> <flag> <k:k> when",
    "<k> <count> <k:k> times",
    "<k> <k:k> apply",
    "<k> <any> <k:k> dip drop",
    "<any> <k> nip",
  ],
  ...[
    "<k> 2 [dup] [<k:k> dip 1 sub] while drop",
    "<k> <any> swap over drop nip",
    "<k> wrap first",
    "<k> <k:k> <k:k> combine apply",
  ],
  ...[
    '<k> <flag> <flag> or "no" assert',
    '<flag> <flag> or [<k>] ["no" fail] if',
    "<k> [<k:k>;<k:k>] <flag> at apply",
    "<k> wrap [<k:k>;<k:k>] <flag> at map first",
  ],
];

class Generator {
  definitions = [];
  #names = 0;

  constructor(random) {
    this.random = random;
  }

  value(kind, scope, size) {
    const { random } = this;
    if (random.below(150) === 0) kind = "any";
    if (size <= 0) {
      const names = scope.filter(([, own]) => own === kind || kind === "any" || (own === "int" && kind === "number"));
      return names.length > 0 && random.chance(75)
        ? random.pick(names)[0]
        : random.pick(CONSTANTS[kind] ?? CONSTANTS.count);
    }
    const roll = random.below(100);
    if (roll < 10) {
      const other = random.pick(["number", "int", "text", "list", "map"]);
      return `${this.value(other, scope, size >> 1)} ${this.#lambda([other], kind, scope, size - 1)}`;
    }
    if (roll < 16) return this.#call(kind, scope, size);
    const recipe = roll < 32 ? random.pick(CONTROL).replace(/\bk\b/g, kind) : random.pick(RECIPES[kind]);
    return recipe.replace(/<(?:([\w,]+):)?(\w+)>/g, (_, given, wanted) =>
      given ? `[${this.#lambda(given.split(","), wanted, scope, size >> 1)}]` : this.value(wanted, scope, size >> 1),
    );
  }

  #lambda(given, wanted, scope, size) {
    const parameters = given.map((kind) => [`v${this.#names++}`, kind]);
    return `{${parameters.map(([name]) => name).join(" ")}=${this.value(wanted, [...scope, ...parameters], size)}}`;
  }

  #call(kind, scope, size) {
    const name = `f${this.#names++}`;
    const change = () => this.#lambda([kind], kind, [["n", "int"]], size >> 1);
    const again = this.random.pick([
      `x ${change()} n 1 sub ${name}`,
      `x n 1 sub ${name} ${change()}`,
      `x wrap [n 1 sub ${name}] map first`,
    ]);
    this.definitions.push(`${name} = {x n=n 0 gt [${again}] [x] if};`);
    return `${this.value(kind, scope, size >> 1)} ${this.random.pick(CONSTANTS.count)} ${name}`;
  }
}

export function strictProgram(random) {
  const generator = new Generator(random);
  const kinds = ["number", "int", "text", "list", "map"];
  const scope = ["a", "b", "c"].map((name) => [name, random.pick(kinds)]);
  const main = `{a b c=${generator.value(random.pick(kinds), scope, random.pick([1, 2, 4, 8, 12]))}}`;
  return {
    source: ['import "std/strict";', ...generator.definitions, main].join("\n"),
    inputs: 3,
    kinds: scope.map(([, kind]) => kind),
    rounds: 4,
    work: 10,
    arguments: () => scope.map(([, kind]) => random.pick(CONSTANTS[random.chance(97) ? kind : "any"])),
  };
}
