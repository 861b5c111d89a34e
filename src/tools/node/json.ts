// Reads JSON straight into Enchilada. JSON.parse would round long integers and move keys that look like numbers.
import { isSpelledAsSymbol } from "../../../runtime/from-js.js";
import { checkHeld, LimitError } from "../../../runtime/limits.js";
import { readDecimal } from "../../../runtime/strict/strings.js";
import { leaf, single } from "../../../runtime/tree/node.js";
import { sorted } from "../../../runtime/tree/sort.js";
import { NULL, Sym, Text, type Expr } from "../../../runtime/values.js";
import { CompileError, errorAt, quote } from "../../compiler/text/diagnostics.js";
import type { Source } from "../../compiler/text/source.js";

/** A mark, a string's opening quote, or a run of anything else. */
const TOKEN = /[ \t\r\n]*([[\]{},:"]|[^[\]{},:" \t\r\n]*)/y;
const NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/** An array or an object that has not been closed yet. */
interface Open {
  readonly items: Expr[];
  readonly keys?: Set<Expr>;
  /** The key whose value is being read. */
  name: string;
}

class JsonReader {
  private readonly open: Open[] = [];
  private readonly keys = new Map<string, Expr>();
  private token = "";
  private start = 0;
  private end = 0;

  constructor(
    private readonly source: Source,
    private readonly isStrict: boolean,
  ) {}

  read(): Expr {
    this.advance();
    for (;;) {
      let value = this.value();
      while (value !== undefined) {
        const token = this.advance();
        const inner = this.open.at(-1);
        if (!inner) return token === "" ? value : this.expected("the end of the input");
        checkHeld("read", inner.items.push(value));
        value = token === "," ? this.enterItem(inner, this.advance()) : this.close(inner);
      }
    }
  }

  private advance(): string {
    TOKEN.lastIndex = this.end;
    this.token = TOKEN.exec(this.source.text)![1];
    [this.start, this.end] = [TOKEN.lastIndex - this.token.length, TOKEN.lastIndex];
    return this.token;
  }

  /** Gives nothing if it has gone inside an array or an object. */
  private value(): Expr | undefined {
    const { token } = this;
    if (token === '"') return this.isStrict ? new Text(this.string()) : this.string();
    if (token === "true" || token === "false") return Number(token === "true");
    if (token === "null") return NULL;
    if (token !== "[" && token !== "{") return this.number();
    if (this.advance() === (token === "[" ? "]" : "}")) return 0;
    const inner: Open = { items: [], keys: token === "{" ? new Set() : undefined, name: "" };
    this.open.push(inner);
    return this.enterItem(inner, this.token);
  }

  private enterItem(inner: Open, token: string): undefined {
    if (!inner.keys) return;
    if (token !== '"') this.expected("a key in double quotes");
    const name = (inner.name = this.string());
    const key = this.key(!this.isStrict && isSpelledAsSymbol(name) ? name.normalize() : name);
    if (inner.keys.has(key)) this.refuse("this key appears twice in its object");
    inner.keys.add(key);
    if (this.advance() !== ":") this.expected("`:`");
    this.advance();
  }

  private key(name: string): Expr {
    if (!this.keys.has(name))
      this.keys.set(name, this.isStrict ? new Text(name) : isSpelledAsSymbol(name) ? new Sym(name) : name);
    return this.keys.get(name)!;
  }

  private close({ items, keys }: Open): Expr {
    if (this.token !== (keys ? "}" : "]")) this.expected(`\`,\` or \`${keys ? "}" : "]"}\``);
    this.open.pop();
    return !keys ? leaf(items) : this.isStrict ? sorted(leaf([...keys], items)) : leaf([...keys], items);
  }

  private string(): string {
    const { text } = this.source;
    while (text[this.end] !== '"') {
      if (!(text[this.end] >= " ")) this.fail("this string is not closed on its line, or holds a control character");
      this.end += text[this.end] === "\\" ? 2 : 1;
    }
    let value: string;
    try {
      value = JSON.parse(text.slice(this.start, ++this.end));
    } catch {
      return this.fail("this string has an escape that JSON does not allow");
    }
    return this.isStrict || value.isWellFormed()
      ? value
      : this.refuse("text with a lone surrogate has no Enchilada form");
  }

  private number(): Expr {
    if (!NUMBER.test(this.token)) this.expected("a JSON value");
    try {
      return readDecimal(this.token) ?? this.refuse(`${quote(this.token)} is too large for a fraction`);
    } catch (error) {
      if (error instanceof LimitError) this.refuse(error.message);
      throw error;
    }
  }

  private expected(what: string): never {
    const found = this.token === "" ? "the input ends" : `found ${quote(this.token)}`;
    const hint = /[“”‘’']/.test(this.token)
      ? 'JSON takes straight double quotes: "text"'
      : /[−–—]/.test(this.token)
        ? "that is a typographic minus or dash; write the ASCII `-`"
        : /\s/.test(this.token)
          ? "there is a no-break or other unusual space here, which JSON does not allow"
          : undefined;
    return this.fail(`expected ${what}, but ${found}`, hint);
  }

  /** For what is good JSON, but has no exact meaning here. */
  private refuse(cause: string): never {
    const steps = this.open.map(({ items, keys, name }) =>
      keys && /^[\p{L}_$][\p{L}\d_$]*$/u.test(name) ? `.${name}` : `[${JSON.stringify(keys ? name : items.length)}]`,
    );
    return this.fail(`input${steps.join("")}: ${cause}`);
  }

  private fail(message: string, hint?: string): never {
    throw new CompileError([errorAt({ source: this.source, start: this.start, end: this.end }, message, { hint })]);
  }
}

/** Converts as a call's argument is converted. Throws a CompileError, with the place. */
export function readJson(source: Source, isStrict = false): Expr {
  const value = new JsonReader(source, isStrict).read();
  return typeof value === "string" ? single(value) : value;
}
