// The rows of a table, and the places of their cells.
import { parse, type Options } from "csv-parse/sync";
import type { Source } from "../../compiler/text/source.js";
import { refuseAt } from "./refusal.js";

/** About how many characters are parsed at a time, so that few rows are held at once. */
const PIECE = 65536;

const LINE_END = /\r\n?|\n/g;

export const isBlank = (row: readonly string[]): boolean => row.every((cell) => cell.trim() === "");

export class Rows {
  readonly #options: Options;
  /** A cell, and what ends it. */
  readonly #cell: RegExp;

  /** The first row starts at `start`. */
  constructor(
    readonly source: Source,
    readonly start: number,
    readonly separator: string,
    /** Whether spaces after a separator belong to it. */
    readonly isSpaced = false,
  ) {
    // A quote inside a cell, as in 5" disk, is text. `checkQuotes` refuses the rest of what `relax_quotes` allows.
    this.#options = {
      delimiter: separator,
      record_delimiter: ["\r\n", "\n", "\r"],
      ltrim: isSpaced,
      relax_quotes: true,
      relax_column_count: true,
    };
    this.#cell = new RegExp(`[^\\u{${separator.codePointAt(0)!.toString(16)}}\\r\\n]*`, "uy");
  }

  /** Just after the quote that closes one, or 0. */
  #afterQuoted(open: number): number {
    const { text } = this.source;
    let quote = text.indexOf('"', open + 1);
    while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
    return quote + 1;
  }

  #endOfCell(start: number): number {
    const { text } = this.source;
    while (this.isSpaced && text[start] === " ") start++;
    this.#cell.lastIndex = (text[start] === '"' && this.#afterQuoted(start)) || start;
    this.#cell.test(text);
    return this.#cell.lastIndex;
  }

  /** Where a cell starts and ends. For one that its row lacks, the row's end. */
  spanOf(row: number, column: number): [start: number, end: number] {
    const { text } = this.source;
    for (let start = this.start; ;) {
      const end = this.#endOfCell(start);
      const isLast = text[end] !== this.separator;
      if ((row === 0 && column === 0) || end === text.length) return [row === 0 && column === 0 ? start : end, end];
      if (row === 0 && isLast) return [end, end];
      if (row === 0) column--;
      else if (isLast) row--;
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
  }

  refuse(row: number, column: number, message: string, hint?: string): never {
    return refuseAt(this.source, ...this.spanOf(row, column), message, hint);
  }

  /** The same table, from a later row. */
  from(row: number): Rows {
    return new Rows(this.source, this.spanOf(row, 0)[0], this.separator, this.isSpaced);
  }

  /** Some of the first rows, as far as they can be read. */
  sample(count: number): string[][] {
    const end = Math.min(this.spanOf(count, 0)[0], this.start + 64 * PIECE);
    return parse(this.source.text.slice(this.start, end), { ...this.#options, skip_records_with_error: true });
  }

  /** `columnAt` names a column, given its index. */
  checkQuotes(columnAt: (index: number) => string): void {
    const { text } = this.source;
    const parts = (index: number): boolean =>
      index < this.start || `${this.separator}\r\n`.includes(text[index] ?? "\n");
    for (let open = text.indexOf('"', this.start); open >= 0;) {
      let before = open - 1;
      while (this.isSpaced && text[before] === " ") before--;
      const after = parts(before) ? this.#afterQuoted(open) : open + 1;
      if (after === 0 || (parts(before) && !parts(after))) {
        const isOnLine = after > 0 && !/[\r\n]/.test(text.slice(open, after));
        const cause = isOnLine ? "has text after its closing quote" : "has a quote that is not closed";
        const message = `the cell in ${columnAt(this.#columnOf(open))} ${cause}`;
        refuseAt(this.source, open, open + 1, message, 'inside a quoted cell, a quote is written twice: "a ""b"" c"');
      }
      open = text.indexOf('"', after);
    }
  }

  #columnOf(offset: number): number {
    let column = 0;
    for (let end = this.#endOfCell(this.start); end < offset; end = this.#endOfCell(end + 1))
      column = this.source.text[end] === this.separator ? column + 1 : 0;
    return column;
  }

  /** Where a row ends, some way after another's start. The quotes must have been checked. */
  #endOfPiece(start: number): number {
    const { text } = this.source;
    LINE_END.lastIndex = start + PIECE;
    const guess = LINE_END.test(text) ? LINE_END.lastIndex : text.length;
    if (!text.slice(start, guess).includes('"')) return guess;
    let end = this.#endOfCell(start);
    while (end < text.length && (end < start + PIECE || text[end] === this.separator)) end = this.#endOfCell(end + 1);
    return end + (text.startsWith("\r\n", end) ? 2 : 1);
  }

  each(take: (row: string[], index: number) => void): void {
    const { text } = this.source;
    for (let [start, index] = [this.start, 0], end; start < text.length; start = end) {
      end = this.#endOfPiece(start);
      for (const row of parse(text.slice(start, end), this.#options)) take(row, index++);
    }
  }
}
