import { isIdentifierName } from "../js/builders.js";

// Variables are identities until the last moment, so they cannot collide. This gives them their spellings.

/** Names that a variable must not have. */
const UNSAFE = new Set(
  [
    // Reserved in a module.
    "await break case catch class const continue debugger default delete do else enum export extends false finally for",
    "function if implements import in instanceof interface let new null package private protected public return static",
    "super switch this throw true try typeof var void while with yield arguments eval",
    // Globals that emitted code reads, and names that bundlers give a meaning.
    "Array BigInt Boolean Map Math Number String Symbol Uint32Array undefined NaN Infinity require module exports",
  ].flatMap((line) => line.split(" ")),
);

export class Names {
  readonly #taken = new Set<string>();
  readonly #lastSuffix = new Map<string, number>();

  constructor(private readonly outer?: Names) {}

  isFree(name: string): boolean {
    return (
      !this.#taken.has(name) && (this.outer ? this.outer.isFree(name) : !UNSAFE.has(name) && isIdentifierName(name))
    );
  }

  /** The wanted name, or else the nearest that is free. */
  claim(wanted: string): string {
    const base = isIdentifierName(wanted) ? wanted : `_${wanted.replace(/\P{ID_Continue}/gu, "")}`;
    let [name, suffix] = [base, this.#lastSuffix.get(base) ?? 1];
    while (!this.isFree(name)) name = `${base}${/\d$/.test(base) ? "_" : ""}${++suffix}`;
    this.#lastSuffix.set(base, suffix);
    this.#taken.add(name);
    return name;
  }
}
