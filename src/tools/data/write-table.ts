// Writes a list of records as CSV.
import { stringify } from "csv-stringify/sync";
import { isPlain } from "../../../runtime/from-js.js";
import { stepTo } from "../../../runtime/typed/shape.js";
import type { DeclaredType } from "../../compiler/terms/types.js";
import { UserError } from "../node/user-error.js";

const ROWS_AT_ONCE = 1000;
/** A spreadsheet would run such a text as a formula, unless an apostrophe comes first. */
const FORMULA = /^[=+\-@\t\r]/;

function refuse(path: string, cause: string): never {
  throw new UserError(`cannot print a table: result${path} ${cause}`);
}

/** `toJS()` gives an empty array for the empty text of a module that is not strict. */
const isEmpty = (value: unknown): boolean =>
  value === undefined || value === null || (Array.isArray(value) && value.length === 0);

function cellFor(value: unknown): string {
  return typeof value === "string" ? (FORMULA.test(value) ? `'${value}` : value) : isEmpty(value) ? "" : String(value);
}

function recordsIn(plain: unknown): Record<string, unknown>[] {
  const records = Array.isArray(plain)
    ? plain
    : plain === 0
      ? []
      : isPlain(plain)
        ? [plain]
        : refuse("", "is not a list of records");
  records.forEach((record, i) => {
    if (!isPlain(record)) refuse(stepTo(i), "is not a record");
    for (const name in record) {
      const value = record[name];
      if (typeof value === "object" && !isEmpty(value))
        refuse(stepTo(i) + stepTo(name), "is a list or a map, which no cell can hold");
      if (typeof value === "string" && !value.isWellFormed())
        refuse(stepTo(i) + stepTo(name), "has a lone surrogate, which UTF-8 cannot hold");
    }
  });
  return records;
}

function headingsOf(records: readonly object[], type: DeclaredType | undefined): string[] {
  if (type?.kind === "record") return type.fields.map(({ name }) => name);
  if (type?.kind === "list" || type?.kind === "optional") return headingsOf(records, type.item);
  const names = new Set<string>();
  for (const record of records) for (const name in record) names.add(name);
  return [...names];
}

/** With no last line end. Any refusal comes before the first piece. */
export function* asTable(plain: unknown, outputs: readonly DeclaredType[] = []): Generator<string> {
  if (outputs.length > 1) refuse("", "is several values");
  const records = recordsIn(plain);
  const headings = headingsOf(records, outputs[0]);
  // A row of one empty cell must not look like no row.
  const options = { eof: false, quoted_match: /\r/, quoted_empty: headings.length === 1 || undefined };
  yield stringify([headings.map(cellFor)], options);
  for (let start = 0; start < records.length; start += ROWS_AT_ONCE) {
    const rows = records
      .slice(start, start + ROWS_AT_ONCE)
      .map((record) => headings.map((name) => (Object.hasOwn(record, name) ? cellFor(record[name]) : "")));
    yield `\n${stringify(rows, options)}`;
  }
}
