// The origins of one export's values, and the cells that grow as more is found to reach them.
import type { DeclaredType } from "../../terms/types.js";
import { asKeys, itemsOf, originsOf } from "./parts.js";
import {
  ANY_INTEGER,
  ANY_NUMBER,
  Cell,
  exactly,
  FLAG,
  LIST,
  MAP,
  NEVER,
  NULL,
  numbers,
  Origin,
  simple,
  TEXT,
  union,
  widened,
  type Key,
  type Sort,
} from "./sort.js";

/** A cell's bounds are rounded once they have changed this often. */
const EXACT_CHANGES = 2;

export class Origins {
  /** Whether any cell has grown since this was cleared. */
  hasGrown = false;
  readonly #made = new Map<object, Map<string, Origin>>();
  #count = 0;
  /** Of the texts that are not arguments, and may have surrogates. */
  readonly wideText = this.of(this, TEXT).sort;

  grow(cell: Cell, sort: Sort): Sort {
    const after = union(cell.sort, sort);
    if (after === cell.sort) return after;
    this.hasGrown = true;
    return (cell.sort = cell.changes++ < EXACT_CHANGES ? after : widened(cell.sort, after));
  }

  find(maker: object, kind: number, label = ""): Origin | undefined {
    return this.#made.get(maker)?.get(kind + label);
  }

  /** A label tells apart those of one kind that one statement makes. */
  of(maker: object, kind: number, label = ""): Origin {
    const own = this.#made.get(maker) ?? this.#made.set(maker, new Map()).get(maker)!;
    return own.get(kind + label) ?? own.set(kind + label, new Origin(this.#count++, kind)).get(kind + label)!;
  }

  list(maker: object, items: Sort, label?: string): Sort {
    const origin = this.of(maker, LIST, label);
    this.grow(origin.items, items);
    return origin.sort;
  }

  /** A list that is another with more or fewer elements. */
  resized(maker: object, source: Sort, more = NEVER): Sort {
    const { sources } = this.of(maker, LIST);
    const { size } = sources;
    for (const origin of originsOf(source, LIST)) for (const each of [origin, ...origin.sources]) sources.add(each);
    this.hasGrown ||= sources.size > size;
    return this.list(maker, union(itemsOf(source), more));
  }

  table(maker: object, keys: Sort, items: Sort): Sort {
    const origin = this.of(maker, MAP);
    this.grow(origin.keys, asKeys(keys));
    this.grow(origin.items, items);
    return origin.sort;
  }

  /** A tuple or a record. */
  fixed(maker: object, kind: number, keys: readonly Key[], parts: readonly Sort[], label?: string): Sort {
    const origin = this.of(maker, kind, label);
    origin.parts ??= new Map(keys.map((key) => [key, new Cell()]));
    keys.forEach((key, i) => this.write(origin, key, parts[i]));
    if (kind === MAP) this.grow(origin.keys, union(...keys.map((key) => this.constant(key))));
    origin.isTable ||= kind === MAP && keys.some((key) => typeof key !== "string" || key === "__proto__");
    return origin.sort;
  }

  /** At a key that it has, or at any. */
  write(origin: Origin, key: Key | undefined, sort: Sort): void {
    this.grow(origin.items, sort);
    for (const [own, cell] of origin.parts ?? []) if (key === undefined || key === own) this.grow(cell, sort);
  }

  constant(value: Key | null): Sort {
    if (typeof value !== "string") return value === null ? simple(NULL) : exactly(value);
    return /[\ud800-\udfff]/.test(value) ? this.wideText : simple(TEXT);
  }

  /** Data of any shape. */
  anything(maker: object): Sort {
    const [list, map] = [this.of(maker, LIST), this.of(maker, MAP)];
    const sort = union(ANY_NUMBER, simple(NULL), this.wideText, list.sort, map.sort);
    for (const cell of [list.items, map.items, map.keys]) this.grow(cell, sort);
    map.isLoose = true;
    return sort;
  }

  /** An argument. */
  declared(type: DeclaredType): Sort {
    switch (type.kind) {
      case "int":
      case "bigint":
        return ANY_INTEGER;
      case "number":
        return { ...ANY_NUMBER, isModest: true };
      case "bool":
        return FLAG;
      case "optional":
        return union(this.declared(type.item), simple(NULL));
      case "map":
        return this.table(type, this.declared(type.key), this.declared(type.item));
      case "any":
      case "quotation":
        return this.anything(type);
    }
    const kind = type.kind === "text" ? TEXT : type.kind === "record" ? MAP : LIST;
    const [isKnown, origin] = [this.find(type, kind), this.of(type, kind)];
    origin.isArgument = true;
    if (isKnown || type.kind === "text") return origin.sort;
    if (type.kind !== "record") return this.list(type, "item" in type ? this.declared(type.item) : numbers(0, 255));
    const fields = type.fields.toSorted((x, y) => (x.name < y.name ? -1 : 1));
    const isRaw = (kind: string): kind is "bool" | "optional" => kind === "bool" || kind === "optional";
    origin.raw = new Map(fields.flatMap(({ name, type: { kind } }) => (isRaw(kind) ? [[name, kind]] : [])));
    return this.fixed(
      type,
      MAP,
      fields.map(({ name }) => name),
      fields.map((field) => this.declared(field.type)),
    );
  }
}
