// Reads CSV and TSV as a list of records.
import { leaf } from "../../../runtime/tree/node.js";
import { Text, type Expr } from "../../../runtime/values.js";
import { spellType, type DeclaredType, type Field } from "../../compiler/terms/types.js";
import { quote } from "../../compiler/text/diagnostics.js";
import type { Source } from "../../compiler/text/source.js";
import { BadCell, Cells } from "./cells.js";
import { findHeader, folded, type Header } from "./header.js";
import { RecordMaker } from "./keys.js";
import { refuseAt, shownText } from "./refusal.js";
import { isBlank } from "./rows.js";

const MOST_LISTED = 40;
const count = (cells: number): string => `${cells} cell${cells === 1 ? "" : "s"}`;

function columnName({ headings }: Header, column: number): string {
  return `column ${headings[column]?.trim() ? shownText(headings[column].trim()) : column + 1}`;
}

/** Makes something of each row that is not blank. One may end early, but not before `needed` cells. */
function eachRow<Row>(header: Header, needed: number, make: (row: string[], index: number) => Row): Row[] {
  const { rows, headings } = header;
  const made: Row[] = [];
  rows.checkQuotes((column) => columnName(header, column));
  rows.each((row, index) => {
    if (index === 0 || isBlank(row)) return;
    if (row.length <= headings.length && row.length >= needed) return void made.push(make(row, index));
    const counts = `this row has ${count(row.length)}, but the header has ${headings.length}`;
    if (row.length < needed)
      rows.refuse(index, row.length, `${counts}: there is none in ${columnName(header, needed - 1)}`);
    const extra = `${shownText(row[headings.length])} comes after ${columnName(header, headings.length - 1)}`;
    rows.refuse(
      index,
      headings.length,
      `${counts}: ${extra}`,
      `a cell that holds ${JSON.stringify(rows.separator)} goes in double quotes`,
    );
  });
  return made;
}

/** The index of a field's column, or -1. */
function columnOf({ rows, headings }: Header, { name, type }: Field, fields: readonly Field[]): number {
  const hasTwin = fields.some((other) => other.name !== name && folded(other.name) === folded(name));
  const matches = (heading: string): boolean => (hasTwin ? heading.trim() === name : folded(heading) === folded(name));
  const [column, last] = [headings.findIndex(matches), headings.findLastIndex(matches)];
  if (last > column)
    rows.refuse(
      0,
      last,
      `the headings ${shownText(headings[column])} and ${shownText(headings[last])} both match the field ${quote(name)}`,
    );
  if (column >= 0 || type.kind === "optional") return column;
  const found = headings.filter((heading) => heading.trim()).map(shownText);
  const listed = found.slice(0, MOST_LISTED).join(", ") + (found.length > MOST_LISTED ? ", …" : "");
  return rows.refuse(
    0,
    0,
    `there is no column for the field ${quote(name)}; found ${listed || "none"}`,
    "a field that may have no column has a type that ends in `?`",
  );
}

function readFields(header: Header, fields: readonly Field[], columns: readonly number[]): object[] {
  const { rows } = header;
  const cells = new Cells(rows.separator !== ",");
  const template = Object.fromEntries(fields.map(({ name }) => [name, null as unknown]));
  const wanted = fields.flatMap(({ name, type }, i) => {
    if (columns[i] < 0) return [];
    const read =
      cells.readerFor(type) ??
      rows.refuse(0, columns[i], `a cell cannot hold the ${quote(spellType(type))} of the field ${quote(name)}`);
    return { name, column: columns[i], read };
  });
  const needed = 1 + Math.max(-1, ...columns.filter((_, i) => fields[i].type.kind !== "optional"));
  try {
    const records = eachRow(header, needed, (row, index) => {
      const record = { ...template };
      cells.place.row = index;
      for (const { name, column, read } of wanted) record[name] = read(row[(cells.place.column = column)] ?? "");
      return record;
    });
    cells.finish();
    return records;
  } catch (thrown) {
    if (!(thrown instanceof BadCell)) throw thrown;
    const [start, end] = rows.spanOf(thrown.place.row, thrown.place.column);
    const cell = rows.source.text.slice(start, end).replace(/^"([^]*)"$/, (_, inner) => inner.replaceAll('""', '"'));
    const message = `${columnName(header, thrown.place.column)}: ${shownText(cell)} ${thrown.cause}`;
    return refuseAt(rows.source, start, end, message, thrown.hint);
  }
}

/** Every heading, less the blank ones at the end, which a spreadsheet adds for cells that were once used. */
function namesIn({ rows, headings }: Header): string[] {
  const names = headings
    .slice(0, headings.findLastIndex((heading) => heading.trim()) + 1)
    .map((name) => name.trim().normalize());
  const seen = new Set<string>();
  const twice = names.findIndex((name) => seen.size === seen.add(name).size);
  return twice < 0 ? names : rows.refuse(0, twice, `two columns have the heading ${shownText(names[twice])}`);
}

/** Plain objects of a record's fields, or for any other type of row, of every column. */
export function readTypedTable(source: Source, row: DeclaredType, separator?: string): object[] {
  if (row.kind === "record") {
    const header = findHeader(source, row.fields, separator);
    const columns = row.fields.map((field) => columnOf(header, field, row.fields));
    if (header.headings.length > 0 && columns.every((column) => column < 0))
      header.rows.refuse(
        0,
        0,
        `no column matches a field of ${quote(row.name)}; found ${header.headings.slice(0, MOST_LISTED).map(shownText).join(", ")}`,
      );
    return readFields(header, row.fields, columns);
  }
  const header = findHeader(source, [], separator);
  const fields = namesIn(header).map((name) => ({ name, type: row.kind === "map" ? row.item : row }));
  return readFields(header, fields, [...fields.keys()]);
}

export function readTable(source: Source, isStrict: boolean, separator?: string): Expr {
  const header = findHeader(source, [], separator);
  const names = namesIn(header);
  const maker = new RecordMaker(names, isStrict);
  const records = eachRow(header, names.length, (row, index) => {
    const stray = row.length > names.length ? row.findIndex((cell, i) => i >= names.length && cell.trim()) : -1;
    if (stray >= 0)
      header.rows.refuse(index, stray, `${shownText(row[stray])} is in column ${stray + 1}, which has no heading`);
    return maker.make(names.map((_, i) => (isStrict ? new Text(row[i]) : row[i])));
  });
  return leaf(records);
}
