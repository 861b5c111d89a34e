// Reads a cell of a table, or a line, as a value of a declared type.
import { LimitError } from "../../../runtime/limits.js";
import { readDecimal } from "../../../runtime/strict/strings.js";
import { Fraction } from "../../../runtime/values.js";
import type { DeclaredType } from "../../compiler/terms/types.js";

export const ON_LARGE_INTEGERS = "`int` ends at 2^53; the type `bigint` has no end";
const ON_GROUPING = "save numbers with no mark between the thousands";

/** Its comma or point might stand before decimals, or between thousands. */
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /\d[\s.,'’]\d{3}\D|\d[\s'’]\d{3}$/;
const SHORT_INTEGER = /^-?\d{1,15}$/;

export interface Place {
  row: number;
  column: number;
}

export class BadCell {
  constructor(
    readonly place: Place,
    readonly cause: string,
    readonly hint?: string,
  ) {}
}

export type CellReader = (cell: string) => unknown;

function twoNumbers(place: Place, cell: string): BadCell {
  const cause = `could mean ${cell.replace(/[.,]/, "")} or ${Number(cell.replace(",", "."))}`;
  return new BadCell({ ...place }, cause, `${ON_GROUPING}, and with one decimal mark throughout`);
}

/** The cells of one file. Its other numbers show what `1,234` or `1.234` is in it, so `finish` may refuse one. */
export class Cells {
  /** Of the cell that is being read. */
  readonly place: Place = { row: 0, column: 0 };
  readonly #provedMarks = new Set<string>();
  /** For each mark, the first cell that was taken to have it as its decimal one. */
  readonly #doubts = new Map<string, BadCell>();

  constructor(private readonly allowsDecimalComma: boolean) {}

  /** Nothing for a type that no cell can have. */
  readerFor(type: DeclaredType): CellReader | undefined {
    switch (type.kind) {
      case "text":
      case "any":
        return (cell) => cell;
      case "bool":
        return (cell) => this.#bool(cell.trim());
      case "int":
      case "bigint":
      case "number":
        return (cell) => (SHORT_INTEGER.test(cell) ? Number(cell) + 0 : this.#number(cell.trim(), type.kind));
      case "optional": {
        const [read, isText] = [this.readerFor(type.item), type.item.kind === "text"];
        return read && ((cell) => ((isText ? cell : cell.trim()) === "" ? null : read(cell)));
      }
      default:
        return undefined;
    }
  }

  finish(): void {
    const [hasCommas, hasPoints] = [this.#provedMarks.has(","), this.#provedMarks.has(".")];
    const doubt = ((!hasCommas || hasPoints) && this.#doubts.get(",")) || (hasCommas && this.#doubts.get("."));
    if (doubt) throw doubt;
  }

  #refuse(cell: string, cause: string, hint?: string): never {
    if (cell === "") throw new BadCell(this.place, "is empty", "a type that may be empty ends in `?`");
    throw new BadCell(this.place, cause, hint);
  }

  #bool(cell: string): boolean {
    if (/^(true|1)$/i.test(cell)) return true;
    return /^(false|0)$/i.test(cell) ? false : this.#refuse(cell, "is neither true nor false");
  }

  #number(written: string, kind: string): number | bigint {
    const cell = written.replace("−", "-");
    const mark = cell.includes(",") ? "," : cell.includes(".") ? "." : undefined;
    if (mark && (mark === "," || this.allowsDecimalComma)) this.#weigh(cell, mark, kind);
    let number;
    try {
      number = readDecimal(mark === "," ? cell.replace(",", ".") : cell);
    } catch (error) {
      if (error instanceof LimitError) this.#refuse(cell, `cannot be read: ${error.message}`);
      throw error;
    }
    if (number === undefined) this.#refuse(cell, "is not a number", GROUPED.test(cell) ? ON_GROUPING : undefined);
    if (mark === "," && !this.allowsDecimalComma)
      this.#refuse(cell, "has a comma, which is no decimal mark here", "write a point, or part the cells by `;`");
    if (number instanceof Fraction) return kind === "number" ? number.value : this.#refuse(cell, "is not an integer");
    return typeof number === "bigint" && kind === "int"
      ? this.#refuse(cell, "is too large", ON_LARGE_INTEGERS)
      : number;
  }

  #weigh(cell: string, mark: string, kind: string): void {
    if (!DOUBTFUL.test(cell)) this.#provedMarks.add(mark);
    else if (kind !== "number" || !this.allowsDecimalComma) throw twoNumbers(this.place, cell);
    else if (!this.#doubts.has(mark)) this.#doubts.set(mark, twoNumbers(this.place, cell));
  }
}
