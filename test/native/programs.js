// Random typed exports that keep, change and pass on lists, records and maps, many of which are inside one another.

const TYPES = `type Item (n: int, xs: list<int>, name: text, on: bool, note: number?);
type Box (item: Item, rows: list<list<int>>, index: map<text, list<int>>);`;

const DECLARED = {
  ...{ int: "int", number: "number", text: "text", list: "list<int>", grid: "list<list<int>>", texts: "list<text>" },
  ...{ item: "Item", items: "list<Item>", box: "Box", index: "map<text, list<int>>", cells: "map<list<int>, int>" },
  ...{ any: "any", bytes: "bytes" },
};

const CONSTANTS = {
  int: ["0", "1", "1", "2", "3", "7", "(-2)", "255", "2147483647", "4294967295", "1e18", "(-2147483648)", "94906267"],
  number: [
    "0",
    "1",
    "0.5",
    "(-2.5)",
    "0.1",
    "3",
    "4503599627370495.5",
    "94906267",
    "1.0e-300",
    "(-9007199254740991)",
    "1e18",
    "(-1e18)",
  ],
  text: ['""', '"a"', '"b,c"', '"é😀"', '" 12"', '"__proto__"', '"\\u{ffff}"', '"length"', '"n"'],
  list: ["[1]", "[3, 1, 2]", "[0, 5]", "([0] * 70)"],
  grid: ["[[1, 2], [3]]", "[[0]]", "([[4, 4]] * 2)"],
  texts: ['["a", "", "😀"]', "[]"],
  item: ['{n: 1, xs: [2], name: "a", on: true, note: null}'],
  items: ['[{n: 1, xs: [2], name: "a", on: 0, note: 0.5}]'],
  box: ['{item: {n: 2, xs: [2], name: "b", on: 1, note: 1}, rows: [[1]], index: {}}'],
  index: ["{}", "{a: [1]}", '["b,c" => [2, 2]]'],
  cells: ["{}", "[[1] => 2]"],
  any: ["null", "0", "([] + [])", '"a"', "$tag", "2.5", "1e18"],
  bytes: ["[1, 255]"],
  change: ["(fn ys { ys })"],
};

const each = (text) => text.trim().split(/\s*\n\s*| {3}/);

/** `<kind>` is a value of a kind, and `<given:kind>` an `fn`. A list is seldom empty. */
const RECIPES = {
  int: each(`<int> + <int>   <int> - <int>   <int> * <int>   (<int> * <int> + <int>) % <int>   <int> * <int> %% 1000003
    <int> // <int>   <int> % <int>   <int> %% <int>   <int> %% 8   <int> % 4   <int> // 4   -<int>   ~<int>   abs(<int>)
    <int> & <int>   <int> | <int>   <int> ^ <int>   (<int> * <int> ^ <int>) & 0xffffffff   (<int> << 13 ^ <int> + <int>) & 0xffff
    <int> << 5   <int> >> 3   <int> >> (<int> & 63)   <int> << (<int> & 7)   <int> * <int> >> 20   (<int> * <int> - <int> * <int>) %% 97
    <int> ** 2   <int> ** (<int> & 3)   gcd(<int>, <int>)   isqrt(abs(<int>))   min(<int>, <int>)   max(<int>, <int>)   sign(<number>)
    floor(<number>)   ceil(<number>)   round(<number>)   <number> // <number>   rol(<int>, 3, 8)   ror(<int>, <int> & 63, 32)   rol(<int> * <int>, <int>, 31)   ror(<int>, 32, 32)   rol(<int>, 5, 40)   modpow(<int>, 5, 97)   <number> < <number>   <number> >= <int>
    <text> < <text>   <text> == <text>   <list> <= <list>   <any> == <any>   <item> == <item>   <index> != <index>   !<any>   <any> == 0
    is_int(<any>)   is_number(<any>)   is_list(<any>)   is_map(<any>)   is_text(<any>)   <any> =~ [_, _]   <any> =~ {n}   <any> =~ [_] + _
    <list>.size()   <text>.size()   <index>.size()   <item>.size()   <list>[0]   <list>.last()   <grid>[0][0]   <item>.n   <item>.on   <bytes>[0]
    <list>[<int>] ?? <int>   <cells>[<list>] ?? <int>   <cells>.has(<list>)   <index>.has(<text>)   <item>.has(<text>)   <int> && <int>   <int> || <int>
    <list>.sum()   <list>.take(2).product()   <list>.count(<int:int>)   <list>.any(<int:int>)   <list>.find(<int:int>) ?? 0   <list>.contains(<int>)
    <grid>.index_of(<list>) ?? 9   <text>.index_of(<text>) ?? 9   <text>.contains(<text>)   <text>.starts_with(<text>)   <text>.ends_with(<text>)
    code(<text>[0] ?? "a")   parse_int(show(<int>))   <list>.min_by(<int:number>)   <cells>.values().sum()`),
  number:
    each(`<int>   <number> + <number>   <number> - <number>   <number> * <number>   <number> * <number> * <number>   <number> / <number>
    <number> ** 2 + <number> ** 2   <number> * <number> - <number>   <number> % <number>   <number> %% <number>   sqrt(abs(<number>))   <number> ** <number>
    atan2(<number>, <number>)   exp(sin(<number>))   min(<number>, <number>)   <item>.note ?? 2   try_parse_number(<text>) ?? 0   parse_number(show(<number>))
    <list>.map(<int:number>).sum()   <number> * <number> / <number>`),
  text: each(`<text> + <text>   show(<number>)   fixed(<number>, 2)   <text>[<int>] ?? "x"   <text> || <text>   <item>.name   <text>.take(2)   <text>.skip(1)
    <text>.reverse()   <text> * 2   <text>.upper()   <text>.trim()   <texts>.join(<text>)   <text>.replace(<text>, <text>)   <text>.pad_left(3, "😀")   <text>.pad_right(<int> & 7, <text>)
    from_code(<int> %% 70000)   <texts>.push("").sum()   max(<text>, <text>)   hex(<bytes>)   <text>.slice(1, 3)`),
  list: each(`[<int>, <int>]   <list> + <list>   <list> + [<int>]   <list>.push(<int>)   <list>.take(2)   <list>.skip(1) + [<int>]   <list>.set_at(0, <int>)
    <grid>[0]   <grid>[0]   <grid>.last()   <item>.xs   <item>.xs   <index>[<text>] ?? <list>   <index>.get_or("a", <list>)   0..(<int> %% 4)   <list>.reverse()   <list>.sort()
    <list>.map(<int:int>)   <list>.filter(<int:int>) + [1]   <list>.distinct()   <list>.sort_by(<int:any>)   <grid>.sum()   <grid>.flat_map(<list:list>)   <list> || <list>
    <grid>.max_by(<list:int>)   <grid>.fold(<list>, <list,list:list>)   max(<list>, <list>)   (<change>)(<list>)   <cells>.put(<list>, 1).keys()[0]   <bytes> + [1]   <list> * 2`),
  grid: each(`[<list>, <list>]   [<list>] * 2   <grid> + [<list>]   <grid> + <grid>   <grid>.take(2)   <grid>.reverse()   <grid>.sort()   <box>.rows   <box>.rows
    <grid>.map(<list:list>)   <grid>.filter(<list:int>) + [[1]]   <list>.chunks(2)   <list>.zip(<list>)   <list>.enumerate()   <index>.put("z", <list>).values()
    <grid>.distinct()   <grid>.set_at(0, <list>)   <items>.map(<item:list>)   <grid>.group_by(<list:int>).values()[0]   <grid>.zip(<grid>)[0]`),
  texts: each(
    `<text>.chars()   <text>.split(<text>)   <text>.words()   <texts>.sort()   <index>.keys()   <item>.keys()   <texts> + [<text>]`,
  ),
  item: each(`{n: <int>, xs: <list>, name: <text>, on: <int>, note: <number>}   <item> + {n: <int>}   <item> + {xs: <list>, more: <list>}   <items>[0]   <items>.last()
    <box>.item   <item>.put("xs", <list>)   <item>.remove("more")   <items>.min_by(<item:int>)`),
  items: each(
    `[<item>, <item>]   <items> + [<item>]   <items>.sort_by(<item:text>)   <items>.map(<item:item>)   <items>.index_by(<item:int>).values()   [<item>] * 2`,
  ),
  box: each(`{item: <item>, rows: <grid>, index: <index>}   <box> + {rows: <grid>}`),
  index:
    each(`<box>.index   <index> + <index>   <index>.put(<text>, <list>)   <index>.remove(<text>)   <index>.map_values(<list:list>)   <index>.entries().from_entries()
    <list>.group_by(<int:text>)   {a: <list>, n: <list>}   <grid>.index_by(<list:text>)`),
  cells: each(`<grid>.tally()   <cells>.put(<list>, <int>)   <cells>.remove(<list>)   <cells> + <cells>`),
  any: each(`<number>   <text>   <list>   <grid>   <item>   <index>   <cells>   <texts>   [<any>, <any>]   <any> || <any>   <any> ?? <any>   <any> + <any>   <any> * 2
    <any>[0] ?? <any>   <any>.n ?? <any>   <any>.size()   <any>.take(1)   [<any>, <any>].sort()   [<any>, <any>].tally()   <any>.reverse()   <list>.skip(9)   <index>.remove("a")`),
  bytes: each(`utf8(<text>) + [0]   <list>.map(fn b { b & 255 })`),
  change: each(`<list:list>   if (<int>) { <list:list> } else { <list:list> }`),
};

/** For a variable `$` of each kind. */
const CHANGES = {
  int: each(`$ += <int> % 5`),
  text: each(`$ += <text>`),
  list: each(
    `$[0] := <int>   $[0] := <int>   $[$.size() - 1] += 1   $ += [<int>]   $ := $.skip(1) + [<int>]   $ := $.take($.size() - 1) + [2]   $ += <list>`,
  ),
  grid: each(
    `$[0][0] := <int>   $[$.size() - 1][0] += 1   $[0] := <list>   $[0] += [<int>]   $ += [<list>]   $[<int> %% $.size()][0] += 1   $ := $.skip(1) + [$[0]]`,
  ),
  item: each(
    `$.n += 1   $.xs[0] := <int>   $.xs += [<int>]   $.xs := <list>   $.more := <any>   $[<text>] := <list>   $.on := <int>`,
  ),
  items: each(`$[0].n += 1   $[0].xs[0] += 1   $[<int> %% $.size()].xs += [1]   $[0] := <item>   $ += [<item>]`),
  box: each(
    `$.item.xs[0] += 1   $.rows[0][0] += 1   $.rows[0] := <list>   $.item := <item>   $.index.a := <list>   $.rows += [<list>]`,
  ),
  index: each(
    `$[<text>] := <list>   $.a := ($.a ?? []) + [<int>]   if ($.has("a")) { $.a[0] += 1 }   $ := $.remove(<text>)`,
  ),
  cells: each(`$[<list>] := <int>   $ := $.remove(<list>)`),
  any: each(`if ($ =~ [_] + _) { $[0] := <any> }   if (is_list($)) { $ += [<any>] }   if (is_map($)) { $.n := <any> }`),
  bytes: each(`$[0] := <int> & 255`),
};

const WALKED = { list: "int", grid: "list", items: "item", index: "list", text: "text", cells: "int" };
const KINDS = [...Object.keys(RECIPES), "list", "list", "list", "grid", "grid", "item", "items"];

class Generator {
  definitions = [];
  #count = 0;

  constructor(random) {
    this.random = random;
  }

  #name = (start = "v") => `${start}${this.#count++}`;

  #fill(recipe, scope, size) {
    return recipe.replace(/<(?:([\w,]+):)?([a-z]+)>/g, (_, given, kind) => {
      if (!given) return this.value(kind, scope, size);
      const parameters = given.split(",").map((own) => ({ name: this.#name(), kind: own }));
      const inner = [...scope.map((each) => ({ ...each, isVariable: false })), ...parameters];
      return `(fn ${parameters.map(({ name }) => name).join(", ")} ${this.body(kind, inner, size, 2)})`;
    });
  }

  value(kind, scope, size) {
    const { random } = this;
    const names = scope.filter((each) => each.kind === kind);
    if (size <= 0 || random.chance(20))
      return names.length > 0 && random.chance(85) ? random.pick(names.slice(-3)).name : random.pick(CONSTANTS[kind]);
    const roll = random.below(100);
    if (roll < 8) return `(${this.#fill(`if (<int>) { <${kind}> } else { <${kind}> }`, scope, size >> 1)})`;
    return roll < 16
      ? this.#call(kind, scope, size >> 1)
      : `(${this.#fill(random.pick(RECIPES[kind]), scope, size >> 1)})`;
  }

  /** A definition that calls itself is not copied to where it is used. One that takes nothing may be computed once. */
  #call(kind, scope, size) {
    const [name, other] = [this.#name("f"), this.random.pick(KINDS)];
    if (this.random.chance(20)) {
      this.definitions.push(`${name} = $${this.body(kind, [], size + 1, 3)};`);
      return `${name}()`;
    }
    const own = [
      { name: "x", kind },
      { name: "y", kind: other },
    ];
    const again = `def z := ${name}(${this.value(kind, own, size)}, ${this.value(other, own, 0)}, n - 1)`;
    const rest = this.body(kind, [...own, { name: "z", kind }], size, 4).slice(1);
    this.definitions.push(
      `${name} = {x y n=\${ if (n == 0) { return ${this.value(kind, own, 1)} }; ${again}; ${rest}};`,
    );
    return `${name}(${this.value(kind, scope, size)}, ${this.value(other, scope, size)}, 2 - (seed & 1))`.replace(
      "seed",
      scope.some((each) => each.name === "seed") ? "seed" : "1",
    );
  }

  #statement(scope, size) {
    const { random } = this;
    const [variables, roll] = [scope.filter((each) => each.isVariable), random.below(100)];
    if (roll < 35 || variables.length === 0) {
      const kind = random.chance(50) && scope.length > 0 ? random.pick(scope).kind : random.pick(KINDS);
      const made = { name: this.#name(), kind, isVariable: random.chance(70) };
      const text = `${made.isVariable ? "var" : "def"} ${made.name} := ${this.value(kind, scope, random.pick([0, 1, 1, size]))}`;
      return (scope.push(made), text);
    }
    const inner = (more = []) => this.body(undefined, [...scope, ...more], size >> 1, 4);
    if (roll < 45 && size > 0) return `if (${this.value("int", scope, 1)}) ${inner()} else ${inner()}`;
    if (roll < 50 && size > 0) {
      const name = this.#name();
      return `var ${name} := 0; while ((${name} += 1) < 4) { if (${this.value("int", scope, 1)} == 1) { ${random.pick(["break", "continue"])} }; ${inner().slice(1)}`;
    }
    if (roll < 58 && size > 0) {
      const [kind, name] = [random.pick(Object.keys(WALKED)), this.#name()];
      const items = `${this.value(kind, scope, 1)}${kind === "list" ? ".take(3)" : ""}`;
      return `for ${random.chance(30) ? "_ => " : ""}${name} in ${items} ${inner([{ name, kind: WALKED[kind] }])}`;
    }
    const { name, kind } = random.pick(variables.slice(-4));
    const change = CHANGES[kind] && random.chance(80) ? random.pick(CHANGES[kind]) : `$ := <${kind}>`;
    return this.#fill(change.replaceAll("$", name), scope, random.pick([0, 0, 1, size]));
  }

  body(kind, outer, size, length) {
    const scope = [...outer];
    const statements = Array.from({ length: this.random.below(length) }, () => this.#statement(scope, size));
    const shown = scope.filter((each) => each.kind !== "change" && this.random.chance(60)).map(({ name }) => name);
    const last = kind === "all" ? `[${shown.join(", ")}]` : kind ? this.value(kind, scope, size) : "def unused := 0";
    return `{ ${[...statements, last].join("; ")} }`;
  }
}

const item = (n, more) => ({ n, xs: [n, 2], name: "é", on: n > 1, extra: "never read", ...more });
const row = [1, 2];

export const ARGUMENTS = {
  int: [0, -0, 1, 2, 5, -3, 2 ** 31, 2 ** 53 - 1, 94906266],
  number: [0, 0.25, -7.5, 3, 2 ** 52 + 1, 1e-7, 1e300],
  text: ["", "a", "x y,z", "😀é\uffff", "\ud83d", "a😀".repeat(20), "ab".repeat(20)],
  list: [[1], [2, 0], [4, 1, 3], Int32Array.of(7, 8), Array.from({ length: 40 }, (_, i) => (i * 7) % 11)],
  grid: [[[1]], [row, row], [[3], Float64Array.of(1, 2), []]],
  texts: [[], ["b", "a", "😀", "\uffff"]],
  item: [item(1), item(2, { note: 0.5 }), item(0, { note: null })],
  items: [[item(3), item(1, { note: 2 })], Array(2).fill(item(2))],
  box: [{ item: item(1), rows: [row, row], index: { a: row, b: [] } }],
  index: [{}, { b: row, a: row }, new Map([["a", [5]]])],
  cells: [
    new Map(),
    new Map([
      [[1, 2], 3],
      [[], 4],
    ]),
  ],
  any: [null, 0, [], {}, "a", true, 2.5, [row, row], { n: 1, a: row }, new Map([[2, row]]), [{ n: [] }, "b"]],
  bytes: [Uint8Array.of(3, 200), Buffer.from("hi")],
};

/** `write` gives the type of the result and the body, given a generator and the inputs. */
function programOf(random, write) {
  const generator = new Generator(random);
  const scope = [
    { name: "seed", kind: "int" },
    ...["a", "b", "c"].map((name) => ({ name, kind: random.pick(Object.keys(DECLARED)) })),
  ];
  const [result, body] = write(generator, scope);
  const signature = `(${scope.map(({ name, kind }) => `${name}: ${DECLARED[kind]}`).join(", ")} -- ${result})`;
  return {
    source: ['import "std/strict";', TYPES, ...generator.definitions, `${signature} $${body}`].join("\n"),
    arguments: () => scope.map(({ kind }) => random.pick(ARGUMENTS[kind])),
  };
}

export function typedProgram(random) {
  return programOf(random, (generator, scope) => {
    const result = random.chance(65) ? "all" : random.pick(Object.keys(DECLARED));
    return [
      DECLARED[result] ?? "any",
      generator.body(result, scope, random.pick([1, 2, 2, 4]), random.pick([3, 8, 14])),
    ];
  });
}

/** For each recipe, an export that does only that to its arguments. */
export function recipePrograms(random) {
  return Object.entries(RECIPES).flatMap(([result, recipes]) =>
    recipes.flatMap((recipe) => {
      if (result === "change") return [];
      const kinds = [];
      const input = (kind) => (kind === "change" ? CONSTANTS.change[0] : `p${kinds.push(kind)}`);
      const body = recipe.replace(/<(?:([\w,]+):)?([a-z]+)>/g, (_, given, kind) =>
        given ? `(fn ${given.split(",").map((_, i) => `x${i}`)} { ${input(kind)} })` : input(kind),
      );
      const source = `import "std/strict"; ${TYPES} (${kinds.map((kind, i) => `p${i + 1}: ${DECLARED[kind]}`)} -- any) \${ ${body} }`;
      return { recipe, source, arguments: () => kinds.map((kind) => random.pick(ARGUMENTS[kind])) };
    }),
  );
}

/** Each element or message takes long enough to be shared. Values and closures cross both ways, and are then changed. */
export function parallelProgram(random) {
  return programOf(random, (generator, inputs) => {
    generator.definitions.push("busy = {n=${ var x := n; for i in 0..!150000 { x := (x * 31 + i) %% 1009 }; x }};");
    const [kind, own] = [random.pick(KINDS), random.pick(KINDS)];
    const kept = `def kept := ${generator.value(kind, inputs, 2)}; def change := ${generator.value("change", inputs, 2)}`;
    const scope = [...inputs, { name: "kept", kind }, { name: "change", kind: "change" }];
    const inner = [...scope, { name: "n", kind: "int" }, { name: "item", kind: own }];
    const work = `if (busy(n) >= 0) ${generator.body("all", inner, 2, 4)}`;
    const item = generator.value(own, scope, 2);
    const made = `[${work}, ${generator.value("grid", inner, 1)}, ${generator.value("change", inner, 1)}]`;
    const after =
      "var out := []; for [x, g, f] in all { var h := g; h[0] += [1]; out += [[x, g, h, f([1, 2])]] }; [out, kept]";
    if (random.chance(70))
      return ["any", `{ ${kept}; def all := ([${item}] * 8).enumerate().par_map(fn [n, item] { ${made} }); ${after} }`];
    const spawn = `for i in 0..!8 { system := system.spawn(i, ${item}, fn item, n { [item, [["out", ${made}]]] }).send(i, i) }`;
    return ["any", `{ ${kept}; var system := {}; ${spawn}; def all := system.settle().receive("out"); ${after} }`];
  });
}
