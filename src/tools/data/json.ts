// Reads JSON of any shape straight into Enchilada, as a call's argument is converted.
import { isSpelledAsSymbol } from "../../../runtime/from-js.js";
import { STRICT } from "../../../runtime/strict/module.js";
import { leaf, single } from "../../../runtime/tree/node.js";
import { Text, type Expr } from "../../../runtime/values.js";
import type { Source } from "../../compiler/text/source.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, JsonScanner, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./json-scanner.js";
import { RecordMaker } from "./keys.js";

/** Past this many keys, an object is more likely a map than a record. */
const MOST_FIELDS = 32;
/** How many shapes of record are remembered. */
const MOST_SHAPES = 16;

/** An array or an object that has not been closed yet. */
interface Open {
  readonly items: Expr[];
  readonly names?: string[];
  seen?: Set<string>;
}

export class JsonReader {
  readonly #makers: RecordMaker[] = [];

  constructor(
    private readonly scanner: JsonScanner,
    private readonly isStrict: boolean,
  ) {}

  /** It keeps its own stack, so values may nest to any depth. */
  value(): Expr {
    const { scanner } = this;
    const open: Open[] = [];
    for (;;) {
      const code = scanner.peek();
      let value: Expr = 0;
      if (code === QUOTE) value = this.#text(scanner.string());
      else if (code !== OPEN_ARRAY && code !== OPEN_OBJECT) value = STRICT.primitive(scanner.word())!;
      else if ((scanner.index++, !scanner.take(code === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT))) {
        open.push({ items: [], names: code === OPEN_OBJECT ? [] : undefined, seen: undefined });
        scanner.path.push(0);
        this.#enterItem(open.at(-1)!);
        continue;
      }
      for (;;) {
        const inner = open.at(-1);
        if (!inner) return value;
        inner.items.push(value);
        if (scanner.goesOn(inner.names ? CLOSE_OBJECT : CLOSE_ARRAY)) break;
        open.pop();
        scanner.path.pop();
        value = inner.names ? this.#makerFor(inner.names).make(inner.items) : leaf(inner.items);
      }
      this.#enterItem(open.at(-1)!);
    }
  }

  #text(value: string): Expr {
    if (this.isStrict) return new Text(value);
    return value.isWellFormed() ? value : this.scanner.refuse("text with a lone surrogate has no Enchilada form");
  }

  #enterItem(inner: Open): void {
    const [{ scanner }, { names, items }] = [this, inner];
    if (!names) return void (scanner.path[scanner.path.length - 1] = items.length);
    let name = (scanner.path[scanner.path.length - 1] = scanner.key());
    if (!this.isStrict && isSpelledAsSymbol(this.#text(name) as string)) name = name.normalize();
    if (names.length === MOST_FIELDS) inner.seen = new Set(names);
    if (inner.seen?.has(name) ?? names.includes(name)) scanner.refuse("this key appears twice in its object");
    names.push(name);
    inner.seen?.add(name);
  }

  #makerFor(names: readonly string[]): RecordMaker {
    for (const maker of this.#makers)
      if (maker.names.length === names.length && maker.names.every((name, i) => name === names[i])) return maker;
    if (this.#makers.unshift(new RecordMaker(names, this.isStrict)) > MOST_SHAPES) this.#makers.pop();
    return this.#makers[0];
  }
}

/** Throws a CompileError, with the place. */
export function readJson(source: Source, isStrict = false, isByLine = false): Expr {
  const scanner = new JsonScanner(source, isByLine);
  const reader = new JsonReader(scanner, isStrict);
  if (isByLine) return leaf(scanner.eachLine(() => reader.value()));
  const value = scanner.whole(() => reader.value());
  return typeof value === "string" ? single(value) : value;
}
