// The rewriter's values cross as descriptions, with a text as a String object and a fraction as a number.
// A lazy element is computed first, since its compiled code could not cross with it.
import { spend } from "../budget.js";
import { describe, makers } from "../exchange.js";
import type { Place } from "../fault.js";
import { Quotation } from "../quotation.js";
import { Scope } from "../scope.js";
import { itemsOf } from "../symbols.js";
import { Composed } from "../tree/composed.js";
import { knownOrder, Leaf, Node, RUNS_CODE, withOrder, type Order, type Tree } from "../tree/node.js";
import { product } from "../tree/product.js";
import { atomsOf, Fraction, Name, NULL, Sym, Text, Word, type Expr, type Implementation } from "../values.js";
import { cannotCross, closureFrom, partsOfClosure, type Closure, type Codec, type Portable } from "./portable.js";

type Description = [kind: string, parts: readonly unknown[], ...details: unknown[]];

function wordIn({ scope }: Portable, name: string, at: Place): Word {
  const [, operands, implementation, seesStack] = scope.definitions[name] ?? cannotCross();
  return new Word(name, operands as number, implementation as Implementation, seesStack === 1, at);
}

function descriptionOf(value: object, module: Portable): Description {
  if (Array.isArray(value)) return ["array", value];
  if (typeof value === "function") return ["closure", partsOfClosure(value as Closure, module)];
  if (value instanceof Scope)
    return value.definitions === module.scope.definitions ? ["scope", [...value.bindings]] : cannotCross();
  if (value instanceof Quotation) return ["quotation", [value.scope, value.values, value.code], value.text];
  if (value instanceof Composed) return ["composed", value.pieces];
  if (value instanceof Word) return ["word", [], wordIn(module, value.name, value.place).name, value.place];
  if (value instanceof Name) return ["name", value.body, value.name, value.identity];
  if (value instanceof Sym && value.place) cannotCross();
  if (value instanceof Leaf || (value instanceof Node && value.flags & RUNS_CODE))
    return ["pairs", itemsOf(value), knownOrder(value)];
  return describe(value as never) as Description;
}

function pack(root: unknown, module: Portable): unknown {
  const packed = new Map<unknown, unknown>();
  function inner(value: unknown): unknown {
    if (Object(value) !== value) return value;
    if (value instanceof Fraction || value === NULL) return (value as Fraction).value;
    if (packed.has(value)) return packed.get(value);
    if (value instanceof Text) return packed.set(value, Object(value.value)).get(value);
    const description = descriptionOf(value as object, module);
    // Before its parts, as a recursive name is among its own.
    packed.set(value, description);
    spend(description[1].length);
    description[1] = description[1].map(inner);
    return description;
  }
  return inner(root);
}

function unpack(root: unknown, module: Portable): unknown {
  const made = new Map<unknown, unknown>();
  function make([kind, packedParts, ...details]: Description): unknown {
    if (kind === "name")
      return new Name(...(details as [string, string]), () =>
        packedParts.flatMap((atom) => atomsOf(inner(atom) as Expr)),
      );
    const parts = packedParts.map(inner) as never[];
    const { scope } = module;
    switch (kind) {
      case "array":
        return parts;
      case "closure":
        return closureFrom(parts, module);
      case "scope":
        return parts.length === 0 ? scope : new Scope(scope.definitions, scope.files, new Map(parts));
      case "quotation":
        return new Quotation(parts[0], details[0] as string, parts[1], parts[2]);
      case "composed":
        return (parts as Tree[]).reduce((before, piece) => product(before, piece));
      case "word":
        return wordIn(module, ...(details as [string, Place]));
      case "pairs":
        return withOrder(makers.pairs(parts), details[0] as Order);
      default:
        return (makers[kind as "atoms"] as (...args: unknown[]) => unknown)(parts, ...details);
    }
  }
  function inner(value: unknown): unknown {
    if (typeof value === "number") return Number.isInteger(value) ? value : new Fraction(value);
    if (typeof value !== "object" || value === null) return value === null ? NULL : value;
    if (!made.has(value)) made.set(value, value instanceof String ? new Text(`${value}`) : make(value as Description));
    return made.get(value);
  }
  return inner(root);
}

export const GENERAL: Codec = { name: "general", pack, unpack };
