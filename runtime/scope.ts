// Reads the terms that a compiled module carries as text. They are kernel syntax, except that:
//
//   $name         is a symbol, so a bare name is always a parameter
//   name$2        is a parameter that two nearer ones of its name would otherwise hide
//   (key)         is an entry of the module's table of definitions
//   (= code)      is the sequence that some closed code gives
//   "text"        is a JSON string
//   (#)"text"     is a strict module's text; (#2.5) is a fraction, and (#null) is null
//   (@7 31 0 f w) gives the next atom a place: its line, column, file, definition and spelling. The file is by its
//                 number, and `-` is the main expression. Those two stay as they were, if they are left out.
//                 Before a definition, it is the place of all in that which has none
import { place, type Place } from "./fault.js";
import { fromBigInt } from "./integer.js";
import { checkHeld } from "./limits.js";
import { operators } from "./operators.js";
import { onHeap, type Call } from "./recursion.js";
import { normalForm } from "./rewriter.js";
import { literal } from "./substitute.js";
import {
  atomsOf,
  Fraction,
  interned,
  joinAll,
  Lambda,
  Name,
  NULL,
  Operator,
  Parameter,
  signed,
  Sym,
  Text,
  Word,
  type Atom,
  type Expr,
  type Implementation,
  type Scalar,
} from "./values.js";

/** A definition's body; its name, identity and body, if it is recursive; or a word of the strict library. */
export type Meaning = string | readonly [name: string, identity: string, body: string] | WordMeaning;
type WordMeaning = readonly [name: string, operands: number, implementation: Implementation, seesStack?: 1];

export type Definitions = Readonly<Record<string, Meaning>>;

/** Atoms with definitions linked in rather than copied, so that only what is used is ever spelt out. */
type Run = (Expr | Run)[];

function flatten(run: Run): Expr {
  const atoms: Atom[] = [];
  for (let pending = [run as Expr | Run], part, size = 0; (part = pending.pop()) !== undefined;) {
    if (Array.isArray(part)) for (let i = part.length; i-- > 0;) pending.push(part[i]);
    else atoms.push(part as Atom);
    checkHeld("expand a definition to", size++, "atoms");
  }
  return joinAll(atoms);
}

const TOKEN = / *(\{[^=]*==?|\(=|\([^)]*\)|_?\[|_?\d+|[$\p{L}][$\p{L}\p{M}\w]*|[^]|$)/uy;

/** A module's definitions, with some of its free symbols bound. */
export class Scope {
  readonly #expanded = new Map<string, Run | Name>();
  readonly #symbols = new Map<string, Sym>();
  /** The terms that have been read, by their text, and the constants that have been computed, by their code. */
  readonly kept = new Map<unknown, Expr>();

  /** Constants again, for compiled code that knows them by number. */
  readonly numbered: (Expr | undefined)[] = [];

  constructor(
    readonly definitions: Definitions,
    readonly files: readonly string[] = [],
    readonly bindings: ReadonlyMap<string, Expr> = new Map(),
  ) {}

  symbol(name: string): Expr {
    const symbols = this.#symbols;
    return this.bindings.get(name) ?? symbols.get(name) ?? symbols.set(name, new Sym(interned(name))).get(name)!;
  }

  term(text: string): Expr {
    return this.kept.get(text) ?? this.kept.set(text, flatten(onHeap(this.#read(text)))).get(text)!;
  }

  #read(text: string, outer?: Place): Call<Run> {
    return read(text, this, (key, at) => this.#definition(key, at), outer);
  }

  /** With a place, all the atoms in it are said to be there. */
  *#definition(key: string, at: Place | undefined): Call<Run | Name> {
    const entry = this.definitions[key] as Exclude<Meaning, WordMeaning>;
    const label = at ? `${key} ${at.file} ${at.line} ${at.column}` : key;
    const meaning =
      this.#expanded.get(label) ??
      (typeof entry === "string"
        ? yield this.#read(entry, at)
        : new Name(entry[0], entry[1], () => atomsOf(flatten(onHeap(this.#read(entry[2], at))))));
    this.#expanded.set(label, meaning);
    return meaning;
  }
}

function read(
  text: string,
  scope: Scope,
  define: (key: string, at?: Place) => Call<Run | Name>,
  outer?: Place,
): Call<Run> {
  /** The parameters in scope, the nearest last. */
  const parameters: (readonly [name: string, eager: boolean])[] = [];
  let position = 0;
  let token = "";
  let [file, definition] = ["", "-"];
  let next: readonly string[] | undefined;

  function mark(fields: readonly string[]): void {
    next = fields;
    if (fields.length > 2) [file, definition] = [scope.files[Number(fields[2])], fields[3]];
  }

  function takePlace(spelling: string): Place | undefined {
    const fields = next;
    next = undefined;
    const written = fields?.[4] === undefined ? spelling : decodeURIComponent(fields[4]);
    if (!fields) return outer;
    return place(file, Number(fields[0]), Number(fields[1]), written, definition === "-" ? undefined : definition);
  }

  function symbol(name: string): Expr {
    const at = takePlace(name);
    return at && name === "undefined" && !scope.bindings.has(name) ? new Sym(name, at) : scope.symbol(name);
  }

  function scalar(): Scalar {
    if (token === "(#)") return new Text((position++, string()));
    return token === "(#null)" ? NULL : new Fraction(Number(token.slice(2, -1)));
  }

  function word(key: string): Word | undefined {
    const [name, operands, implementation, seesStack] = scope.definitions[key] as WordMeaning;
    return typeof operands === "number"
      ? new Word(name, operands, implementation, seesStack === 1, takePlace(name)!)
      : undefined;
  }

  function operator(): Operator | undefined {
    const found = operators.get(token);
    return found && (next || outer) ? new Operator(token, found.operands, found.apply, takePlace(token)) : found;
  }

  /** Leaves the token that ends the run in `token`. */
  function* run(): Call<Run> {
    const parts: Run = [];
    for (;;) {
      TOKEN.lastIndex = position;
      token = TOKEN.exec(text)![1];
      position = TOKEN.lastIndex;
      if ("];=})".includes(token)) return parts;
      if (token.startsWith("(@")) {
        mark(token.slice(2, -1).split(" "));
        continue;
      }
      let part;
      if (token === '"') part = string();
      else if (token[0] === "$") part = symbol(token.slice(1));
      else if (token[0] === "{") part = yield lambda(token.endsWith("=="));
      else if (token === "(=") part = normalForm(flatten(yield run()));
      else if (token.startsWith("(#")) part = scalar();
      else if (token[0] === "(")
        part = word(token.slice(1, -1)) ?? (yield define(token.slice(1, -1), takePlace(token)));
      else if (token.endsWith("[")) part = yield sequence(token === "_[");
      else if (/^[_\d]/.test(token)) part = fromBigInt(BigInt(token.replace("_", "-")));
      else part = operator() ?? parameter();
      if (part.length !== 0) parts.push(part);
    }
  }

  function string(): string {
    const start = position - 1;
    // A pattern for a whole string would overflow the engine's stack on a long one.
    while (text[position++] !== '"') if (text[position - 1] === "\\") position++;
    return JSON.parse(text.slice(start, position));
  }

  function parameter(): Parameter {
    const [name, hiding = 0] = token.split("$");
    let hidden = Number(hiding);
    const place = parameters.findLastIndex(([other]) => other === name && hidden-- === 0);
    return new Parameter(parameters.length - 1 - place, parameters[place][1]);
  }

  function* lambda(eager: boolean): Call<Lambda> {
    const names = token.slice(1, eager ? -2 : -1).split(" ");
    const at = takePlace(`${token}…}`);
    for (const name of names.toReversed()) parameters.push([name, eager]);
    const body = atomsOf(flatten(yield run()));
    parameters.length -= names.length;
    return new Lambda(names, eager, body, at);
  }

  function* sequence(negative: boolean): Call<Atom> {
    const [keys, values]: Expr[][] = [[], []];
    do {
      keys.push(flatten(yield run()));
      values.push(token === "=" ? flatten(yield run()) : "");
    } while (token === ";");
    return signed(literal(keys, values), negative);
  }

  return run();
}
