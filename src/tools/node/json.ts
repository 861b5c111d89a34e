// Reads JSON straight into Enchilada. JSON.parse would round long integers and move keys that look like numbers.
import { isSpelledAsSymbol } from "../../../runtime/from-js.js";
import { fromBigInt } from "../../../runtime/integer.js";
import { checkHeld } from "../../../runtime/limits.js";
import { leaf, single } from "../../../runtime/tree/node.js";
import { Sym, type Expr } from "../../../runtime/values.js";
import { CompileError, errorAt, quote } from "../../compiler/text/diagnostics.js";
import type { Source } from "../../compiler/text/source.js";

/** A mark, a string's opening quote, or a run of anything else. */
const TOKEN = /[ \t\r\n]*([[\]{},:"]|[^[\]{},:" \t\r\n]*)/y;
const NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;
const MAX_DIGITS = 10_000_000;
/** An exponent makes a huge integer from a few bytes, so it has a limit of its own. */
const MAX_EXPONENT = 1_000;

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

  constructor(private readonly source: Source) {}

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
    if (token === '"') return this.string();
    if (token === "true" || token === "false") return Number(token === "true");
    if (token === "null") return this.refuse("null has no Enchilada form");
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
    const key = this.key(isSpelledAsSymbol(name) ? name.normalize() : name);
    if (inner.keys.has(key)) this.refuse("this key appears twice in its object");
    inner.keys.add(key);
    if (this.advance() !== ":") this.expected("`:`");
    this.advance();
  }

  private key(name: string): Expr {
    if (!this.keys.has(name)) this.keys.set(name, isSpelledAsSymbol(name) ? new Sym(name) : name);
    return this.keys.get(name)!;
  }

  private close({ items, keys }: Open): Expr {
    if (this.token !== (keys ? "}" : "]")) this.expected(`\`,\` or \`${keys ? "}" : "]"}\``);
    this.open.pop();
    return keys ? leaf([...keys], items) : leaf(items);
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
    return value.isWellFormed() ? value : this.refuse("text with a lone surrogate has no Enchilada form");
  }

  private number(): Expr {
    const { token } = this;
    const [, sign, whole, fraction = "", exponent = "0"] = NUMBER.exec(token) ?? this.expected("a JSON value");
    if (token.length < 16 && token.length === sign.length + whole.length) return Number(token) + 0;
    const [digits, shift] = [whole + fraction, Number(exponent) - fraction.length];
    if (!/[1-9]/.test(digits)) return 0;
    if (shift < 0 && /[1-9]/.test(digits.slice(shift))) this.refuse(`${quote(token)} is not an integer`);
    if (shift > MAX_EXPONENT) this.refuse(`this exponent is over the limit of ${MAX_EXPONENT}`);
    if (digits.length > MAX_DIGITS) this.refuse(`this integer is over the limit of ${MAX_DIGITS} digits`);
    return fromBigInt(BigInt(sign + (shift < 0 ? digits.slice(0, shift) : digits + "0".repeat(shift))));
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
export function readJson(source: Source): Expr {
  const value = new JsonReader(source).read();
  return typeof value === "string" ? single(value) : value;
}
