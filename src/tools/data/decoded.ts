// Reads a text in one of the formats of input. With a type, that gives what a typed export takes.
import { Expression } from "../../../runtime/expression.js";
import { spellType, type DeclaredType } from "../../compiler/terms/types.js";
import { quote } from "../../compiler/text/diagnostics.js";
import { offsetAt, type Source } from "../../compiler/text/source.js";
import { UserError } from "../node/user-error.js";
import { BadCell, Cells } from "./cells.js";
import { type Format } from "./formats.js";
import { JsonScanner } from "./json-scanner.js";
import { readJson } from "./json.js";
import { checkLineCount, refuseAt, shownText } from "./refusal.js";
import { TypedJsonReader } from "./typed-json.js";

const SEPARATORS = { csv: undefined, tsv: "\t" };

function linesOf({ text }: Source): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

export function misfit({ name }: { name: string }, format: Format, type: DeclaredType): never {
  throw new UserError(
    `${name} is read as ${format}, which cannot give the ${quote(spellType(type))} that the signature asks for; ` +
      "`--from` names the format",
  );
}

/** Each line is a cell. A blank one is no number, and so is passed over unless it can be a text or null. */
function readLines(source: Source, lines: readonly string[], item: DeclaredType): unknown[] | undefined {
  const cells = new Cells(true);
  const [read, values] = [cells.readerFor(item), [] as unknown[]];
  if (!read) return undefined;
  const takesBlank = ["text", "any", "optional"].includes(item.kind);
  try {
    for (const line of lines) {
      if (takesBlank || line.trim() !== "") values.push(read(line));
      cells.place.row++;
    }
    cells.finish();
    return values;
  } catch (thrown) {
    if (!(thrown instanceof BadCell)) throw thrown;
    const [line, start] = [lines[thrown.place.row], offsetAt(source, { line: thrown.place.row + 1, column: 1 })];
    return refuseAt(source, start, start + line.length, `${shownText(line)} ${thrown.cause}`, thrown.hint);
  }
}

/** Nothing if the format cannot give the type. */
async function readTyped(source: Source, format: Exclude<Format, "bytes">, type: DeclaredType): Promise<unknown> {
  const scanner = new JsonScanner(source, format === "jsonl");
  if (format === "json") return scanner.whole(new TypedJsonReader(scanner).readerFor(type));
  if (type.kind === "optional") return readTyped(source, format, type.item);
  if (format === "text")
    return type.kind === "text"
      ? source.text
      : source.text.trim()
        ? readLines(source, [source.text.trimEnd()], type)?.[0]
        : undefined;
  if (type.kind !== "list") return undefined;
  const { item } = type;
  if (format === "jsonl") return scanner.eachLine(new TypedJsonReader(scanner).readerFor(item));
  if (format === "lines") return readLines(source, linesOf(source), item);
  const isRow = item.kind === "record" || item.kind === "any" || (item.kind === "map" && item.key.kind === "text");
  return isRow ? (await import("./table.js")).readTypedTable(source, item, SEPARATORS[format]) : undefined;
}

async function readUntyped(source: Source, format: Exclude<Format, "bytes">, isStrict: boolean): Promise<unknown> {
  if (format === "text") return source.text;
  if (format === "lines") return linesOf(source);
  if (format === "json" || format === "jsonl") return new Expression(readJson(source, isStrict, format === "jsonl"));
  return new Expression(await (await import("./table.js")).readTable(source, isStrict, SEPARATORS[format]));
}

/** Gives JavaScript's values, among which may be Expressions. */
export async function readDecoded(
  source: Source,
  format: Exclude<Format, "bytes">,
  isStrict: boolean,
  type?: DeclaredType,
): Promise<unknown> {
  if (format !== "json" && format !== "text") checkLineCount(source);
  if (!type || type.kind === "any") return readUntyped(source, format, isStrict);
  const value = await readTyped(source, format, type);
  return value === undefined ? misfit(source, format, type) : value;
}
