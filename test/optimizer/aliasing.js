// Random programs that change lists and tables while other holders may still see the old ones.

const PUT = [
  (list, i, x) => `${list} ${i} take [${x}] + ${list} ${i} 1 + skip +`,
  (list, i, x) => `${list} ${i} take [${x}] ${list} ${i} 1 + skip + +`,
  (list, i, x) => `${list} ${i} ${x} put`,
  (list, i, x) => `${list} ${i} ${x} 1 put_deeply`,
  (list, i, x) => `${list} ${list} size ${i} sub - + [${x}] + ${i} 1 + - ${list} + +`,
];

const PRELUDE = `import "std";
put = {xs i x=xs i take [x] + xs i 1 + skip +};
put_deeply = {xs i x n=n [xs i x n 1 sub put_deeply {ys=ys}] [xs i x put] if};
grow = {xs n=n [xs [n] + n 1 sub grow] [xs] if};
both = {xs n=n [xs 0 n put n 1 sub both {a b=b xs}] [xs xs] if};
set = {table k v=table [k] table [k] lookup : | - < [k=v] <};
digest = {xs=[xs size;xs 5 take;xs \` 5 take;xs 300 take 0 [{h x=h 31 * x size + 1000003 %}] fold] eval};`;

class Generator {
  definitions = [];
  #names = 0;

  constructor(random) {
    this.random = random;
  }

  #of(choices) {
    return this.random.pick(choices)();
  }

  /** The newest is the likeliest, so that some old versions are dead and may be changed in place. */
  #variable(names) {
    return this.random.chance(55) ? names.at(-1) : this.random.pick(names);
  }

  #with(scope, kind, body) {
    const name = `${kind[0]}${this.#names++}`;
    return `{${name}=${body({ ...scope, [kind]: [...scope[kind], name] }, name)}}`;
  }

  number(scope) {
    const [list, table] = [this.#variable(scope.lists), this.#variable(scope.tables)];
    const n = this.#variable(scope.numbers);
    return this.#of([
      () => n,
      () => `${n} 7 * 3 + ${this.random.pick([5, 50, 300])} %`,
      () => this.random.pick(["0", "1", "2", "40", "300"]),
      () => `${list} [${list} ${n} ${list} size % at size] [0] if`,
      () => `${this.random.pick([list, table])} size`,
      () => `${table} [${n}] ${this.random.pick(["contains", "lookup size", "lookup sum size"])}`,
      () => `${list} [${n}] contains`,
    ]);
  }

  #turns() {
    return this.random.pick([1, 2, 3, 5, 40, 70, 150]);
  }

  /** A loop that carries one list or table. */
  #loop(scope, kind, size) {
    const body = this.#with(scope, "numbers", (inner) =>
      this.#with(inner, kind, (innermost) => this.#body(innermost, kind, size)),
    );
    const start = this.#variable(scope[kind]);
    const turns = size > 1 ? 2 : this.#turns();
    return this.#of([
      () => `${turns} ~ ${start} [${body}] fold`,
      () => `${start} 0 [dup ${turns} lt] [{s k=s k ${body} k 1 +}] while drop`,
      () => `${turns} ~ ${start} wrap [{box k=box unwrap k ${body} wrap}] fold unwrap`,
      () =>
        `${start} dup ${turns} ~ [{old s k=k ${this.random.pick([2, 37])} % [old] [s] if s k ${body}}] * . ${this.random.pick(["nip", "drop", "+"])}`,
    ]);
  }

  #body(scope, kind, size) {
    if (size <= 0 || this.random.chance(50)) return this[kind](scope, size - 1);
    const other = this.random.pick(["lists", "lists", "tables", "numbers"]);
    const value = other === "numbers" ? this.number(scope) : this[other](scope, size - 1);
    return `${value} ${this.#with(scope, other, (inner) => this.#body(inner, kind, size - 1))}`;
  }

  #constant(code) {
    this.definitions.push(`c${this.#names} = ${code};`);
    return `c${this.#names++}`;
  }

  lists(scope, size) {
    const { random } = this;
    const [list, other] = [this.#variable(scope.lists), random.pick(scope.lists)];
    const withNumber = (use) => `${this.number(scope)} ${this.#with(scope, "numbers", (_, x) => use(x))}`;
    const put = (value) => withNumber((x) => `${x} ${list} size % {at_=${random.pick(PUT)(list, "at_", value ?? x)}}`);
    const slice = (x) =>
      `${random.pick([list, other])} ${random.pick([`${x} take`, `${x} skip`, "1 take", `${x} take 1 skip`, `${x} take \``, "2 skip `"])}`;
    const choices = [
      put,
      put,
      put,
      () => put(random.pick([other, "300", '"t"', "0"])),
      () => withNumber((x) => `${list} [${x}] +`),
      () => withNumber((x) => `${list} [${x}] +`),
      () => withNumber((x) => `${list} [${x}] ${x} 2 % 0 ? * +`),
      () => withNumber((x) => `${list} ${slice(x)} 3 take +`),
      () => withNumber((x) => `${random.pick([list, slice(x), `${slice(x)} ${slice(x)} +`])} ${slice(x)} + 400 take`),
      () =>
        `${list} ${random.pick(["1 skip", "1 sub", "dup size 1 sub take", "`", "sort", "!", "abs", "3 grow", "keys"])}`,
      () => `${list} 2 both ${random.pick(["drop", "nip"])}`,
      () => `${list} [${random.pick(["size 1 +", `size ${other} size +`, `drop ${other} 1 take size`])}] map`,
      () => `${list} [size 2 %] filter`,
      () => `${list} wrap_each ${random.pick(["unwrap_each", "[size] map"])}`,
      () => `${this.#variable(scope.tables)} ${random.pick(["keys", "values", "[1] lookup"])}`,
      () =>
        this.#constant(random.pick(["[1;2;3] 2 grow", "200 ~ !", "[0] 20000 *", "[7] 150 * 3 4 put", "0 140 grow"])),
      () => `[1] ${random.pick([3, 200, 20000])} *`,
    ];
    if (size <= 0) return this.#of(choices);
    const inner = () => this.lists(scope, size - 1);
    return this.#of([
      ...choices,
      ...Array(6).fill(() => this.#loop(scope, "lists", size - 1)),
      () => `${this.number(scope)} 2 % [${inner()}] [${inner()}] if`,
      () => `[${inner()};${inner()}] eval ${random.pick(["0 at", "1 at", "unwrap {p q=p q + 400 take}"])}`,
      () => `[[${inner()}];[${inner()}]] ${this.number(scope)} 2 % at apply`,
    ]);
  }

  tables(scope, size) {
    const { random } = this;
    const [table, other, list] = [this.#variable(scope.tables), random.pick(scope.tables), this.#variable(scope.lists)];
    const key = `${this.number(scope)} ${random.pick(["", "", "", "{k=[k;1]}", "show", "4294967296 *"])}`;
    const change = (code) => `${key} ${this.number(scope)} {k v=${table} ${code}}`;
    const choices = [
      ...["[k] <", "[k] <", "[k=v] <", "[k=v] +", "[k] - <", "_[k=v] <", "k v set", "k v set", "[k;v] <"].map(
        (code) => () => change(code),
      ),
      () => `${table} ${list} 3 take ${random.pick(["<", "- <"])}`,
      () => `${table} ${random.pick(["1 skip", "0 <", "'", "tally", "group", `${other} - <`, `- ${other} - <`])}`,
      () => this.#constant("90 ~ 0 [{t k=t [k=k] <}] fold"),
      () => list,
    ];
    return this.#of(size > 0 ? [...choices, ...Array(9).fill(() => this.#loop(scope, "tables", size - 1))] : choices);
  }

  /** Makes values in turn, and then reads some of them. */
  steps(scope, count) {
    const { random } = this;
    if (count === 0) {
      const isRead = (_, i, all) => i === all.length - 1 || random.chance(35);
      const summaries = (name) => `${name} keys digest ${name} values digest`;
      return [...scope.lists.filter(isRead), ...scope.tables.filter(isRead)].map(summaries).join(" ");
    }
    const kind = random.pick(["lists", "lists", "tables"]);
    return `${this[kind](scope, random.below(4))} ${this.#with(scope, kind, (inner) => this.steps(inner, count - 1))}`;
  }
}

export function aliasingProgram(random) {
  const generator = new Generator(random);
  const body = generator.steps({ lists: ["xs"], tables: ["table"], numbers: ["n"] }, 1 + random.below(5));
  return {
    source: [PRELUDE, ...generator.definitions, `{xs table n=${body}}`].join("\n"),
    inputs: 3,
    rounds: 2,
    work: 60,
    arguments: () => [
      random.pick(["[1;2;3]", "[5;0;7;1;1;9]", `[${[...Array(140).keys()].join(";")}]`, "[1;2;3]", '[1;"t";2]', "0"]),
      random.pick(["0", "[1=2;3=4]", "[3;1;2]", `[${[...Array(50).keys()].join("=1;")}]`]),
      random.pick(["0", "1", "2", "5", "33"]),
    ],
  };
}
