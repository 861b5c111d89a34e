// Reads the terms that a compiled module carries as text. They are kernel syntax, except that:
//
//   $name         is a symbol, so a bare name is always a parameter
//   name$2        is a parameter that two nearer ones of its name would otherwise hide
//   (key)         is an entry of the module's table of definitions
//   (= code)      is the sequence that some closed code gives
//   "text"        is a JSON string
import { fromBigInt } from "./integer.js";
import { checkHeld } from "./limits.js";
import { operators } from "./operators.js";
import { onHeap, type Call } from "./recursion.js";
import { normalForm } from "./rewriter.js";
import { literal } from "./substitute.js";
import { exprOf, extend, Lambda, Name, Parameter, signed, Sym, type Atom, type Expr } from "./values.js";

/** A definition's body or, if it is recursive, its name, identity and body. */
export type Definitions = Readonly<Record<string, string | readonly [name: string, identity: string, body: string]>>;

/** Atoms with definitions linked in rather than copied, so that only what is used is ever spelt out. */
class Run {
  readonly parts: (Expr | Run)[] = [];
  size = 0;

  add(part: Expr | Run): void {
    const size = part instanceof Run ? part.size : 1;
    if (size > 0) this.parts.push(part);
    this.size += size;
  }

  flatten(): Atom[] {
    checkHeld("expand a definition to", this.size, "atoms");
    const atoms: Atom[] = [];
    for (let pending: (Expr | Run)[] = [this], part; (part = pending.pop()) !== undefined;) {
      if (!(part instanceof Run)) extend(atoms, part);
      else for (let i = part.parts.length - 1; i >= 0; i--) pending.push(part.parts[i]);
    }
    return atoms;
  }
}

const TOKEN = / *(\{[^=]*==?|\(=|\([^)]*\)|_?\[|_?\d+|[$\p{L}][$\p{L}\p{M}\w]*|[^])/uy;

class Tokens {
  /** The parameters in scope, the nearest last. */
  readonly parameters: (readonly [name: string, eager: boolean])[] = [];
  /** The token that ended the last run. */
  closer = "";
  #position = 0;

  constructor(private readonly text: string) {}

  next(): string {
    TOKEN.lastIndex = this.#position;
    const token = TOKEN.exec(this.text)?.[1] ?? "";
    let end = token ? TOKEN.lastIndex : this.text.length;
    const start = end - token.length;
    // A pattern for a whole string would overflow the engine's stack on a long one.
    if (token === '"') while (this.text[end++] !== '"') if (this.text[end - 1] === "\\") end++;
    this.#position = end;
    return this.text.slice(start, end);
  }

  parameter(token: string): Parameter {
    const [name, hiding = 0] = token.split("$");
    let hidden = Number(hiding);
    const place = this.parameters.findLastIndex(([other]) => other === name && hidden-- === 0);
    return new Parameter(this.parameters.length - 1 - place, this.parameters[place][1]);
  }
}

/** A module's definitions, with some of its free symbols bound. */
export class Scope {
  readonly #expanded = new Map<string, Run | Name>();
  readonly #terms = new Map<string, Expr>();

  constructor(
    readonly definitions: Definitions,
    readonly bindings: ReadonlyMap<string, Expr> = new Map(),
  ) {}

  symbol(name: string): Expr {
    return this.bindings.get(name) ?? new Sym(name);
  }

  term(text: string): Expr {
    let term = this.#terms.get(text);
    if (term === undefined) this.#terms.set(text, (term = exprOf(this.#read(text))));
    return term;
  }

  #read(text: string): Atom[] {
    return onHeap(this.#run(new Tokens(text))).flatten();
  }

  *#run(tokens: Tokens): Call<Run> {
    const run = new Run();
    for (let token; !"];=})".includes((tokens.closer = token = tokens.next()));) {
      if (token[0] === '"') run.add(JSON.parse(token));
      else if (token[0] === "$") run.add(this.symbol(token.slice(1)));
      else if (token[0] === "{") run.add(yield this.#lambda(tokens, token));
      else if (token === "(=") run.add(normalForm((yield this.#run(tokens)).flatten()));
      else if (token[0] === "(") run.add(yield this.#definition(token.slice(1, -1)));
      else if (token.endsWith("[")) run.add(yield this.#sequence(tokens, token === "_["));
      else if (/^[_\d]/.test(token)) run.add(fromBigInt(BigInt(token.replace("_", "-"))));
      else run.add(operators.get(token) ?? tokens.parameter(token));
    }
    return run;
  }

  *#lambda(tokens: Tokens, head: string): Call<Lambda> {
    const eager = head.endsWith("==");
    const names = head.slice(1, eager ? -2 : -1).split(" ");
    for (const name of names.toReversed()) tokens.parameters.push([name, eager]);
    const body: Run = yield this.#run(tokens);
    tokens.parameters.length -= names.length;
    return new Lambda(names, eager, body.flatten());
  }

  *#sequence(tokens: Tokens, negative: boolean): Call<Atom> {
    const [keys, values]: Expr[][] = [[], []];
    do {
      keys.push(exprOf((yield this.#run(tokens)).flatten()));
      values.push(tokens.closer === "=" ? exprOf((yield this.#run(tokens)).flatten()) : "");
    } while (tokens.closer === ";");
    return signed(literal(keys, values), negative);
  }

  *#definition(key: string): Call<Run | Name> {
    if (!this.#expanded.has(key)) {
      const entry = this.definitions[key];
      const meaning =
        typeof entry === "string"
          ? yield this.#run(new Tokens(entry))
          : new Name(entry[0], entry[1], () => this.#read(entry[2]));
      this.#expanded.set(key, meaning);
    }
    return this.#expanded.get(key)!;
  }
}
