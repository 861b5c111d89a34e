// Random blocks. Values are made by kind, so that most run to their end, and stay small, so that all end soon.

const KINDS = ["int", "int", "int", "list", "list", "grid", "record", "map", "text"];
/** Few, so that they often shadow one another. */
const NAMES = [..."pqrstuvw"];

const CONSTANTS = {
  int: ["0", "1", "2", "3", "7", "(-2)"],
  list: ["[1]", "[3, 1, 2]", "[0, 5]"],
  grid: ["[[1, 2], [3]]", "[[0]]"],
  record: ["{n: 1, xs: [2]}", "{xs: [4, 4], n: 0}"],
  map: ["[1 => 2]", "[2 => 0, 0 => 5]"],
  text: ['""', '"a"', '"é😀"'],
};

/** `<kind>` is a value of a kind. A list is never empty. */
const RECIPES = {
  int: [
    ...[
      "(<int> + <int>) % 97",
      "<int> - <int>",
      "<int> % 9 * (<int> % 9)",
      "-<int>",
      "!<any>",
      "<int> < <int>",
      "<int> <=> <int>",
    ],
    ...[
      "<list> == <list>",
      "<list>.size()",
      "size(<text>)",
      "<list>[0]",
      "<grid>[0][0]",
      "<record>.n",
      "<record>::xs[0]",
    ],
    ...[
      "<list>[<int>] ?? <int>",
      "<map>[<int>] ?? <record>.m ?? <int>",
      "<int> && <int>",
      "<int> || <int>",
      "<any> !~ [_, _]",
    ],
  ],
  list: [
    "[<int>, <int>]",
    "(<list> + <list>).take(5)",
    "<list>.take(4).push(<int>)",
    "<grid>[0]",
    "<record>.xs",
    "0..!(<int> %% 4 + 1)",
  ],
  grid: ["[<list>, <list>]", "(<grid> + [<list>]).take(3)"],
  record: ["{xs: <list>, n: <int>}", "<record> + {n: <int>}", "{n: <int>, xs: <list>, n: <int>}"],
  map: ["[<int> => <int>, <int> => <int>]", "<map> + [<int> % 3 => <int>]"],
  text: ["show(<int>)", '<text>[0] ?? "x"', "<text> || <text>"],
};

/** For a variable `$` of each kind: a place, what may be put there, and the kind of that. */
const CHANGES = {
  int: [
    ["$ := <int>", "int"],
    ["$ += <int> % 5", "int"],
    ["$ %= 7", "int"],
  ],
  list: [
    ["$ := <list>", "list"],
    ["$[0] := <int>", "int"],
    ["$[$.size() - 1] += <int> % 5", "int"],
    ["$ := $.take(4) + [<int>]", "list"],
    ["$[<int> %% $.size()] := <int>", "int"],
  ],
  grid: [
    ["$[0][0] += <int> % 5", "int"],
    ["$[0] := <list>", "list"],
    ["$ := <grid>", "grid"],
  ],
  record: [
    ["$.n -= <int> % 5", "int"],
    ["$.xs[0] := <int>", "int"],
    ["$::m := <int>", "int"],
    ["$.xs := <list>", "list"],
  ],
  map: [
    ["$[<int> % 3] := <int>", "int"],
    ["$[1] := ($[1] ?? 0) + 1", "int"],
    ["$ := <map>", "map"],
  ],
  text: [["$ := <text>", "text"]],
};

/** For each kind of subject: a pattern whose names `#` are of some kinds, and whether it always matches. */
const PATTERNS = {
  int: [
    ["#", ["int"], true],
    ["1", []],
    ["-2", []],
    ["# ? (<int>)", ["int"]],
    ["==<int>", []],
  ],
  list: [
    ["[#] + _", ["int"], true],
    ["[#, #]", ["int", "int"]],
    ["[1] + _", []],
    ["[#, _ ? (<int>)] + _", ["int"]],
    ["#", ["list"], true],
  ],
  grid: [
    ["[[#] + _] + _", ["int"], true],
    ["[#, #]", ["list", "list"]],
  ],
  record: [
    ["{n: #, xs: #}", ["int", "list"], true],
    ["{m: #}", ["int"]],
    ["{xs: [#]}", ["int"]],
  ],
};

class Generator {
  #loops = 0;

  constructor(random) {
    this.random = random;
  }

  /** A place is `{ names, returns, inLoop }`, where a name has its kind and whether it may be assigned. */
  #fill(recipe, place, size) {
    return recipe.replace(/<(\w+)>/g, (_, kind) =>
      this.operand(kind === "any" ? this.random.pick(KINDS) : kind, place, size >> 1),
    );
  }

  #named(place, wanted) {
    return Object.keys(place.names).filter((name) => wanted(place.names[name]));
  }

  #with(place, name, kind, isVariable) {
    return { ...place, names: { ...place.names, [name]: { kind, isVariable } } };
  }

  #pattern(kind, place, size, isSure) {
    const [recipe, kinds] = this.random.pick(PATTERNS[kind].filter(([, , always]) => always || !isSure));
    const first = this.random.below(NAMES.length);
    const names = kinds.map(
      (own, i) => (
        (place = this.#with(place, NAMES[(first + i) % NAMES.length], own)),
        NAMES[(first + i) % NAMES.length]
      ),
    );
    return [
      this.#fill(
        recipe.replace(/#/g, () => names.shift()),
        place,
        size >> 1,
      ),
      place,
    ];
  }

  #change(place, size, kind) {
    const choices = this.#named(place, ({ isVariable }) => isVariable).flatMap((name) =>
      CHANGES[place.names[name].kind]
        .filter(([, gives]) => !kind || gives === kind)
        .map(([recipe]) => recipe.replaceAll("$", name)),
    );
    return choices.length > 0 ? this.#fill(this.random.pick(choices), place, size) : undefined;
  }

  #jump(place, size) {
    return place.inLoop && this.random.chance(70)
      ? this.random.pick(["break", "continue"])
      : `return ${this.operand(place.returns, place, size >> 1)}`;
  }

  #test(place, size) {
    if (this.random.chance(70)) return [this.operand("int", place, size >> 1), place];
    const kind = this.random.pick(Object.keys(PATTERNS));
    const [pattern, inner] = this.#pattern(kind, place, size);
    const before = this.random.chance(30) ? this.#fill("<int> && ", place, size >> 1) : "";
    const after = this.random.chance(50) ? this.#fill(" && <int>", inner, size) : "";
    return [`${before}${this.operand(kind, place, size >> 1)} =~ ${pattern}${after}`, inner];
  }

  /** With no kind, its value is not used. */
  #choice(place, size, kind) {
    const { random } = this;
    if (random.chance(25)) {
      const subject = random.pick(Object.keys(PATTERNS));
      const arms = Array.from({ length: 1 + random.below(3) }, (_, i) =>
        this.#pattern(subject, place, size, i === 0 && random.chance(95)),
      );
      const cases = arms.reverse().map(([pattern, inner]) => `match ${pattern} ${this.body(inner, size >> 1, kind)}`);
      return `switch (${this.operand(subject, place, size >> 1)}) { ${cases.join(random.pick([" ", "\n"]))} }`;
    }
    const arms = Array.from({ length: random.pick([1, 1, 2]) }, () => this.#test(place, size));
    const parts = arms.map(([test, inner]) => `if (${test}) ${this.body(inner, size >> 1, kind)}`);
    if (kind || random.chance(40)) parts.push(this.body(place, size >> 1, kind));
    return parts.join(random.pick([" else ", "\nelse "]));
  }

  #loop(place, size) {
    const { random } = this;
    const inside = { ...place, inLoop: true };
    if (random.chance(35)) {
      const [turns, [test, inner]] = [`turns${this.#loops++}`, this.#test({ ...place, inLoop: false }, size >> 1)];
      return `var ${turns} := 0; while ((${turns} += 1) < 4 && ${test}) ${this.body({ ...inner, inLoop: true }, size - 2)}`;
    }
    const [kind, element] = random.pick([
      ["list", "int"],
      ["list", "int"],
      ["grid", "list"],
      ["map", "int"],
    ]);
    const key = random.chance(30) ? "key" : undefined;
    const [pattern, inner] = this.#pattern(element, key ? this.#with(inside, key, "int") : inside, 0, true);
    return `for ${key ? "key => " : ""}${pattern} in ${this.operand(kind, place, size >> 2)} ${this.body(inner, size - 2)}`;
  }

  #fn(place, size, kinds, returns) {
    const names = Object.fromEntries(Object.entries(place.names).map(([name, { kind }]) => [name, { kind }]));
    const inner = kinds.reduce((outer, kind, i) => this.#with(outer, NAMES[i], kind), { names, returns });
    return `fn ${NAMES.slice(0, kinds.length).join(", ")} ${this.body(inner, size >> 1, returns)}`;
  }

  operand(kind, place, size) {
    const { random } = this;
    if (size <= 0) {
      const names = this.#named(place, (each) => each.kind === kind);
      return random.pick(names.length > 0 && random.chance(85) ? names : CONSTANTS[kind]);
    }
    const roll = random.below(100);
    const functions = kind === "int" ? this.#named(place, (each) => each.kind === "fn") : [];
    const special =
      roll < 14
        ? this.#change(place, size, kind)
        : roll < 24
          ? this.#choice(place, size, kind)
          : roll < 27
            ? `${this.operand(kind, place, size >> 1)} || ${this.#jump(place, size)}`
            : roll < 31
              ? `${this.#fill(`<list>.fold(<${kind}>`, place, size)}, ${this.#fn(place, size, [kind, "int"], kind)})`
              : roll < 45 && functions.length > 0
                ? this.#fill(`${random.pick(functions)}(<int>)`, place, size)
                : undefined;
    return `(${special ?? this.#fill(random.pick(RECIPES[kind]), place, size)})`;
  }

  body(place, size, kind) {
    const { random } = this;
    const statements = [];
    const count = size >= 12 && random.chance(10) ? 30 : random.below(2 + Math.min(size, 5));
    if (count === 30) size = 3;
    for (let i = 0; i < count; i++) {
      const [roll, name, own] = [random.below(100), random.pick(NAMES), random.pick(KINDS)];
      if (roll < 22) {
        statements.push(`${roll < 17 ? "var" : "def"} ${name} := ${this.operand(own, place, size >> 2)}`);
        place = this.#with(place, name, own, roll < 17);
      } else if (roll < 26 && PATTERNS[own]) {
        const [pattern, inner] = this.#pattern(own, place, 0, true);
        statements.push(`def ${pattern} := ${this.operand(own, place, size >> 2)}`);
        place = inner;
      } else if (roll < 29) {
        statements.push(`def ${name} := ${this.#fn(place, size >> 1, ["int"], "int")}`);
        place = this.#with(place, name, "fn");
      } else if (roll < 30) statements.push(this.#fill('assert(<int> != 7, "seven")', place, size >> 1));
      else if (roll < 40)
        statements.push(`if (${this.operand("int", place, size >> 2)} < 1) { ${this.#jump(place, size >> 1)} }`);
      else if (roll < 52 && size > 0) statements.push(this.#choice(place, size >> 1));
      else if (roll < 66 && size > 1) statements.push(this.#loop(place, size >> 1));
      else statements.push(this.#change(place, size >> 1) ?? "def unused := 0");
    }
    if (kind === "all") statements.push(`[${this.#named(place, (each) => each.kind !== "fn").join(", ")}]`);
    else if (random.chance(6)) statements.push(this.#jump(place, size));
    else if (kind) statements.push(this.operand(kind, place, size >> 1));
    return `{ ${statements.join(random.pick(["; ", "\n"]))} }`;
  }
}

export const ARGUMENTS = { a: [0, 1, 2, 5, -3], b: [[1], [2, 0], [4, 1, 3]], c: [0, 1, 7] };

export function blockProgram(random) {
  const names = {
    a: { kind: "int" },
    b: { kind: "list" },
    c: { kind: "int" },
    n: { kind: "int", isVariable: true },
    xs: { kind: "list", isVariable: true },
  };
  const body = new Generator(random).body({ names, returns: "list" }, random.pick([2, 4, 8, 12, 20, 32]), "all");
  return `import "std/strict";\n{a b c=\${ var n := c; var xs := b; ${body.slice(1)}}`;
}
