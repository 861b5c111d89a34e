// Finds a table in a file: what parts its cells, and which row has its headings.
import type { Field } from "../../compiler/terms/types.js";
import type { Source } from "../../compiler/text/source.js";
import { refuseAt } from "./refusal.js";
import { isBlank, Rows } from "./rows.js";

const SEPARATORS = [",", ";", "\t"];
/** How many rows are looked at. */
const SAMPLE = 200;
const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?:\r\n?|\n|$)/i;

export interface Header {
  /** The first of these is the header. */
  readonly rows: Rows;
  readonly headings: readonly string[];
}

interface Candidate {
  readonly rows: Rows;
  readonly index: number;
  readonly headings: readonly string[];
  /** The greater the likelier, compared in order. */
  readonly merits: readonly number[];
}

/** What a heading and a field that match have in common. */
export const folded = (name: string): string =>
  name
    .normalize()
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "_");

const filledIn = (row: readonly string[]): number => row.filter((cell) => cell.trim() !== "").length;
const isNumeral = (cell: string): boolean => /^\s*[+-]?[\d.,]+\s*$/.test(cell);

/** A title has one cell. But so has the header of one column, whose cells may hold a separator. */
function firstOfTable(sample: readonly string[][]): number {
  const wide = sample.findIndex((row) => filledIn(row) > 1);
  const below = sample.slice(wide).filter((row) => !isBlank(row));
  const isHeader =
    wide >= 0 && !sample[wide].every(isNumeral) && 2 * below.filter((row) => row.length > 1).length > below.length;
  return isHeader ? wide : sample.findIndex((row) => !isBlank(row));
}

function candidateFor(rows: Rows, fields: readonly Field[]): Candidate {
  const [sample, names] = [rows.sample(SAMPLE), fields.map(({ name }) => folded(name))];
  const matches = sample.map((row) => new Set(row.map(folded).filter((heading) => names.includes(heading))).size);
  const [most, usual] = [Math.max(0, ...matches), firstOfTable(sample)];
  const index = matches[usual] === most ? usual : matches.indexOf(most);
  const headings = sample[index] ?? [];
  const isSpaced =
    rows.separator !== "\t" && headings.length > 1 && headings.slice(1).every((heading) => heading[0] === " ");
  if (isSpaced && !rows.isSpaced) return candidateFor(new Rows(rows.source, rows.start, rows.separator, true), fields);
  const agreeing = sample.slice(index).filter((row) => row.length > 1 && row.length === headings.length).length;
  return { rows, index, headings, merits: [most, agreeing] };
}

function rank({ merits: one }: Candidate, { merits: other }: Candidate): number {
  return other.map((merit, i) => merit - one[i]).find((difference) => difference !== 0) ?? 0;
}

/** `fields` are those that are wanted, if that is known. */
export function findHeader(source: Source, fields: readonly Field[], separator?: string): Header {
  const [line = "", declared = separator] = SEP_LINE.exec(source.text) ?? [];
  const start = line.length + /^(?:[,;\t ]{0,9999}[\r\n])*/.exec(source.text.slice(line.length, 1e5))![0].length;
  const [best, next] = (declared ? [declared] : SEPARATORS)
    .map((each) => candidateFor(new Rows(source, start, each), fields))
    .sort(rank);
  const rows = best.rows.from(Math.max(0, best.index));
  if (next && best.headings.length > 1 && rank(best, next) === 0) {
    const both = [best, next].map((each) => JSON.stringify(each.rows.separator)).join(" or by ");
    refuseAt(
      source,
      rows.start,
      rows.start + 1,
      `the cells could be parted by ${both}`,
      "say which in a first line, such as `sep=;`",
    );
  }
  return { rows, headings: best.headings };
}
