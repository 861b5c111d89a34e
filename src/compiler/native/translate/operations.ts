// The IR's operations as native words. The kernel's operators take any sequences, of which only some are numbers,
// lists or maps, and so they come with guards.
import type { Value } from "../../ir/ir.js";
import { nativeWords } from "../words/table.js";
import { BORROWED } from "../words/texts.js";
import { refuse, type Writer } from "./writer.js";

type Translation = (writer: Writer, ...operands: Value[]) => Value;

const as =
  (word: string): Translation =>
  (writer, ...operands) =>
    writer.step(word, operands);

const onNumbers =
  (word: string): Translation =>
  (writer, ...operands) =>
    writer.step(
      word,
      operands.map((operand) => writer.requiring("is number", operand)),
    );

/** Adding a list that is written out is pushing its elements. */
function add(writer: Writer, a: Value, b: Value): Value {
  const items = writer.locals.stepOf(b, "list")?.operands;
  if (!items || items.length > 8) return writer.step("add", [a, b]);
  return items.reduce((list, item) => writer.step("push", [list, item]), a);
}

/** The kernel joins maps without merging them. */
function join(writer: Writer, a: Value, b: Value): Value {
  for (const operand of [a, b]) writer.guard(writer.step("not", [writer.step("is table", [operand])]));
  return add(writer, a, b);
}

function rotation(writer: Writer, word: string, a: Value, count: Value, width: Value): Value {
  if (typeof width !== "number" || width < 1 || width > 32)
    return writer.step("borrowed", [a, count, width], { value: word });
  const low = writer.step("band", [writer.requiring("is integer", a), 2 ** width - 1]);
  return writer.step("rotate", [low, count, width], { value: word });
}

const negate: Translation = (writer, a) => writer.step("sub", [0, a]);
const sole = (translation: Translation, ...names: string[]): [string, Translation][] =>
  names.map((name) => [name, translation]);

const TRANSLATIONS = new Map<string, Translation>([
  ...sole(join, "add", "operands +"),
  ...sole(onNumbers("multiply"), "multiply", "operands *"),
  ...sole(negate, "negate", "operands -"),
  ...sole(as("mod"), "modulus", "operands %"),
  ...sole(onNumbers("max"), "maximum", "operands |"),
  ...sole(onNumbers("min"), "minimum", "operands &"),
  ...sole(onNumbers("ge"), "isMaximum", "isMaximumSecond"),
  ...sole(() => 1, "isOperand", "isInert"),
  ...sole(as("push"), "append"),
  ...["abs", "band", "bor", "bxor", "not", "and", "or", "range"].map((name) => [name, as(name)] as const),
  ...Object.entries<Translation>({
    subtract: as("sub"),
    floorDivide: as("div"),
    isMinimum: onNumbers("le"),
    equals: as("eq"),
    isTrue: as("truth"),
    isInteger: as("is integer"),
    isCount: as("is count"),
    isPlainList: as("is_list"),
    isQuotation: as("is code"),
    isSequence: (writer, a) => writer.step("or", [writer.step("is integer", [a]), writer.step("is_list", [a])]),
    sizeOf: as("signed size"),
    countOf: as("length"),
    computed: (_, list) => list,
    iota: (writer, count) => writer.step("range", [0, count]),
    productModulo: (writer, a, b, c, m) =>
      writer.step("mod", [onNumbers("add")(writer, onNumbers("multiply")(writer, a, b), c), m]),
    entryValues: as("walked values"),
    entryKeys: as("walked keys"),
    entryKey: as("walked key"),
    callQuotation: as("apply"),
    firstTotal: (writer, a) => add(writer, writer.choose(writer.step("is_text", [a]), writer.literal(""), 0), a),
    flattenedResults: (writer, _, lists) => writer.step("flat_map", [lists]),
    sortedByResults: as("sort_by"),
    leastByResults: as("min_by"),
    greatestByResults: as("max_by"),
    groupedByResults: as("group_by"),
    indexedByResults: as("index_by"),
    withResultsAsValues: as("map_values"),
    $add_or_join: add,
    $multiply_or_repeat: as("multiply"),
    $pow: (writer, a, b) => (b === 2 ? onNumbers("multiply")(writer, a, a) : writer.step("pow", [a, b])),
    $bnot: (writer, a) => writer.step("sub", [-1, writer.requiring("is integer", a)]),
    $rol: (writer, a, count, width) => rotation(writer, "rol", a, count, width),
    $ror: (writer, a, count, width) => rotation(writer, "ror", a, count, width),
    $first: (writer, a) => writer.step("at", [a, 0]),
    $last: (writer, a) => writer.step("at", [a, writer.step("sub", [writer.step("size", [a]), 1])]),
    $take: (writer, a, count) => writer.step("slice", [a, 0, count]),
    $skip: as("slice"),
    $at_or_null: (writer, a, key) => writer.step("at_or", [a, key, writer.literal(null)]),
  }),
]);

export function translateOperation(writer: Writer, operation: string, operands: readonly Value[]): Value {
  const translation = TRANSLATIONS.get(operation);
  if (translation) return translation(writer, ...operands);
  const word = operation.startsWith("$") ? operation.slice(1) : "";
  if (BORROWED.has(word)) return writer.step("borrowed", operands, { value: word });
  if (nativeWords.has(word)) return writer.step(word, operands);
  return refuse(
    word ? `\`${word}\` is not compiled for these values` : "the kernel's operators are not compiled for these values",
  );
}
