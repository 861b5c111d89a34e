// Reads JSON by a declared type, into what a typed export takes. Fields that the type does not name are passed over.
import { Expression } from "../../../runtime/expression.js";
import { spellType, type DeclaredType, type Field, type RecordType } from "../../compiler/terms/types.js";
import { quote } from "../../compiler/text/diagnostics.js";
import { ON_LARGE_INTEGERS } from "./cells.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, COMMA, JsonScanner, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./json-scanner.js";
import { JsonReader } from "./json.js";
import { shownText } from "./refusal.js";

/** Levels of a type that mentions itself. */
export const MAX_DEPTH = 1000;
/** How many of an object's keys are remembered, to be recognised in the next. */
const MOST_REMEMBERED = 256;

type Read = () => unknown;

/** A key as it was last written, colon and all, and the index of its field, or -1. */
interface Key {
  readonly spelling: string;
  readonly field: number;
}

export class TypedJsonReader {
  readonly #records = new Map<RecordType, Read>();
  readonly #untyped: JsonReader;

  constructor(private readonly scanner: JsonScanner) {
    this.#untyped = new JsonReader(scanner, true);
  }

  readerFor(type: DeclaredType): Read {
    const { scanner } = this;
    switch (type.kind) {
      case "any":
        return () => new Expression(this.#untyped.value());
      case "text":
        return () => (scanner.peek() === QUOTE ? scanner.string() : this.#wrong(type));
      case "optional": {
        const read = this.readerFor(type.item);
        return () =>
          scanner.peek() === 110 && scanner.text.startsWith("null", scanner.index) ? scanner.word() : read();
      }
      case "list":
        return this.#list(type, this.readerFor(type.item));
      case "bytes": {
        const isByte = (value: unknown): boolean => typeof value === "number" && value === (value & 255);
        const read = this.#list(type, this.#word({ kind: "int" }, isByte, "a byte, from 0 to 255"));
        return () => Uint8Array.from(read() as number[]);
      }
      case "map":
        return this.#map(type, type.key, this.readerFor(type.item));
      case "record":
        if (!this.#records.has(type)) {
          this.#records.set(type, () => this.#records.get(type)!());
          this.#records.set(type, this.recordReader(type.name, type.fields));
        }
        return this.#records.get(type)!;
      case "bool":
        return this.#word(type, (value) => typeof value === "boolean");
      case "int":
        return this.#word(type, Number.isInteger);
      case "bigint":
        return this.#word(type, (value) => typeof value === "bigint" || Number.isInteger(value));
      case "number":
        return this.#word(type, (value) => typeof value === "number" || typeof value === "bigint");
      case "quotation":
        return () => scanner.refuse("JSON cannot hold a quotation");
    }
  }

  #word(type: DeclaredType, fits: (value: unknown) => boolean, wanted?: string): Read {
    const { scanner } = this;
    return () => {
      const code = scanner.peek();
      const value = code === QUOTE || code === OPEN_ARRAY || code === OPEN_OBJECT ? undefined : scanner.word();
      return fits(value) ? value : this.#wrong(type, wanted);
    };
  }

  #wrong(type: DeclaredType | string, wanted = quote(typeof type === "string" ? type : spellType(type))): never {
    const { scanner } = this;
    scanner.index = scanner.start;
    const code = scanner.peek();
    if (code === OPEN_ARRAY || code === OPEN_OBJECT)
      scanner.refuse(`expected ${wanted}, but found ${code === OPEN_ARRAY ? "an array" : "an object"}`);
    if (code === QUOTE) scanner.refuse(`expected ${wanted}, but found the string ${shownText(scanner.string())}`);
    const value = scanner.word();
    const hint =
      value === null
        ? "a type that may be null ends in `?`"
        : typeof value === "bigint" && wanted === "`int`"
          ? ON_LARGE_INTEGERS
          : undefined;
    return scanner.refuse(
      `expected ${wanted}, but found ${quote(scanner.text.slice(scanner.start, scanner.index))}`,
      hint,
    );
  }

  /** Goes inside an array or an object, and gives the index of its step in the path. */
  #enter(opener: number, type: DeclaredType | string): number {
    const { scanner } = this;
    if (!scanner.take(opener)) this.#wrong(type);
    if (scanner.path.length >= MAX_DEPTH) scanner.refuse(`this is over the limit of ${MAX_DEPTH} levels`);
    return scanner.path.push(0) - 1;
  }

  #list(type: DeclaredType, read: Read): Read {
    const { scanner } = this;
    return () => {
      const [step, items] = [this.#enter(OPEN_ARRAY, type), [] as unknown[]];
      for (let goesOn = !scanner.take(CLOSE_ARRAY); goesOn; goesOn = scanner.goesOn(CLOSE_ARRAY)) {
        scanner.path[step] = items.length;
        items.push(read());
      }
      scanner.path.pop();
      return items;
    };
  }

  /** From an object, or from `[key, value]` pairs, which is how one is written unless its keys are texts. */
  #map(type: DeclaredType, keyType: DeclaredType, read: Read): Read {
    const [{ scanner }, readKey] = [this, this.readerFor(keyType)];
    return () => {
      const isPaired = keyType.kind !== "text" && scanner.peek() === OPEN_ARRAY;
      const closer = isPaired ? CLOSE_ARRAY : CLOSE_OBJECT;
      const [step, map] = [this.#enter(isPaired ? OPEN_ARRAY : OPEN_OBJECT, type), new Map<unknown, unknown>()];
      for (let goesOn = !scanner.take(closer); goesOn; goesOn = scanner.goesOn(closer)) {
        const name = (scanner.path[step] = isPaired ? map.size : scanner.key());
        if (isPaired && !scanner.take(OPEN_ARRAY)) this.#wrong(type, "a `[key, value]` pair");
        const key = isPaired ? readKey() : this.#keyFrom(name as string, keyType);
        if (map.has(key)) scanner.refuse("this key appears twice in its map");
        if (isPaired && !scanner.take(COMMA)) scanner.expected("`,` and the key's value");
        map.set(key, read());
        if (isPaired && !scanner.take(CLOSE_ARRAY)) scanner.expected("`]` after a key and its value");
      }
      scanner.path.pop();
      return map;
    };
  }

  #keyFrom(name: string, type: DeclaredType): unknown {
    if (type.kind === "text" || type.kind === "any") return name;
    const isNumber = /^(int|bigint|number)$/.test(type.kind) && String(Number(name)) === name;
    if (
      isNumber &&
      (Number.isSafeInteger(Number(name)) || (type.kind === "number" && Math.abs(Number(name)) < 2 ** 53))
    )
      return Number(name);
    return this.scanner.refuse(
      `this key is not of the type ${quote(spellType(type))}`,
      "write the map as `[key, value]` pairs",
    );
  }

  recordReader(name: string, fields: readonly Field[]): Read {
    const { scanner } = this;
    const [names, readers] = [fields.map((field) => field.name), fields.map(({ type }) => this.readerFor(type))];
    const template = Object.fromEntries(names.map((field) => [field, null as unknown]));
    const keys: Key[] = [];
    function nextField(place: number): number {
      scanner.peek();
      const known = keys[place];
      if (known && scanner.text.startsWith(known.spelling, scanner.index)) {
        scanner.index += known.spelling.length;
        return known.field;
      }
      const field = names.indexOf(scanner.key());
      if (place < MOST_REMEMBERED) keys[place] = { spelling: scanner.text.slice(scanner.start, scanner.index), field };
      return field;
    }
    return () => {
      const step = this.#enter(OPEN_OBJECT, name);
      const { start } = scanner;
      const values = new Array<unknown>(names.length);
      for (let place = 0, goesOn = !scanner.take(CLOSE_OBJECT); goesOn; goesOn = scanner.goesOn(CLOSE_OBJECT)) {
        const field = nextField(place++);
        if (field < 0) scanner.skip();
        else {
          scanner.path[step] = names[field];
          if (values[field] !== undefined) scanner.refuse("this key appears twice in its object");
          values[field] = readers[field]();
        }
      }
      const record = { ...template };
      for (let field = 0; field < names.length; field++) {
        if (values[field] !== undefined) record[names[field]] = values[field];
        else if (fields[field].type.kind !== "optional" && fields[field].type.kind !== "any") {
          [scanner.start, scanner.path[step]] = [start, names[field]];
          scanner.refuse(
            `this field of ${quote(name)} is missing`,
            "a field that may be missing has a type that ends in `?`",
          );
        }
      }
      scanner.path.pop();
      return record;
    };
  }
}
