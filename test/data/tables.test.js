import { readFileSync } from "node:fs";
import test from "ava";
import { link } from "../../dist/src/compiler/modules/link.js";
import { readTypedTable } from "../../dist/src/tools/data/table.js";
import { asArgument } from "../../dist/src/tools/data/argument.js";
import { readInput } from "../../dist/src/tools/data/input.js";
import { project } from "../support/project.js";

const CLEAN = readFileSync("examples/data/sales.csv", "utf8");
const typeOf = (fields) =>
  link(`import "std/strict"; type Row (${fields}); (rows: list<Row> -- any) rows`).program.signature.inputs[0].type;
const SALES = typeOf("town: text, item: text, unit_price: number, count: int, member: bool, coupon: text?");

function read(t, contents, { name = "s.csv", ...options } = {}) {
  return readInput({ path: project(t, { [name]: contents }).path(name), isStrict: true, type: SALES, ...options });
}

const parted = (separator) => CLEAN.replace(/"(?:[^"]|"")*"|,/g, (found) => (found === "," ? separator : found));
const utf16 = (text) => Buffer.from(text, "utf16le");

/** These give the same cells, with a type or without. */
const SAVED = {
  "a byte-order mark": [`\uFEFF${CLEAN}`],
  "UTF-16": [utf16(`\uFEFF${CLEAN}`)],
  "UTF-16, high byte first": [utf16(`\uFEFF${CLEAN}`).swap16()],
  CRLF: [CLEAN.replaceAll("\n", "\r\n")],
  CR: [CLEAN.replaceAll("\n", "\r")],
  "mixed line ends": [CLEAN.replace("\n", "\r\n")],
  "no last line end": [CLEAN.trimEnd()],
  "an extension in capitals": [CLEAN, { name: "S.CSV" }],
  semicolons: [parted(";")],
  "a space after each comma": [parted(", ")],
  tabs: [parted("\t")],
  "a .tsv file": [parted("\t"), { name: "s.tsv" }],
  "a named format": [CLEAN, { name: "s.txt", format: "csv" }],
  "a sep= line": [`sep=|\r\n${parted("|")}`],
  "quoted headings": [CLEAN.replace(/^.*/, (line) => line.replace(/[^,]+/g, '"$&"'))],
  "empty rows": [`\n\n${CLEAN.replaceAll("\n", "\n\n")}`],
  "rows of empty cells": [`,,,\n${CLEAN.replaceAll("\n", "\n,,,,,,\n")} , ,,,,,,,,\n`],
  "a title": [`Sales for March\n${CLEAN}`],
  "a padded title": [`"Sales, ""final""";;;;;;\n;;;;;;\n${parted(";")}`],
  "empty columns at the end": [CLEAN.replaceAll("\n", ",,\n")],
  "a code page": [Buffer.from(CLEAN, "latin1"), { encoding: "windows-1252" }],
};

const TYPED = {
  "decimal commas": [parted(";").replace(/(\d)\.(\d)/g, "$1,$2")],
  "spaces around numbers": [CLEAN.replace(/,([\d.]+),(\d),/g, ", $1 ,\u00A0$2 ,")],
  "capitals in booleans": [CLEAN.replaceAll("true", "TRUE")],
  "other spellings of headings": [CLEAN.replace("Unit price", " UNIT_PRICE ").replace("Town", "town")],
  "another order of columns": [CLEAN.replace(/^([^,]*),(.*)$/gm, "$2,$1")],
  "a title of several cells": [`Sales, March, 2026\nby,town\n\n${CLEAN}`],
  "no last empty cells": [CLEAN.replaceAll(",\n", "\n")],
};

for (const [kind, [contents, options]] of Object.entries({ ...SAVED, ...TYPED }))
  test(`a table with ${kind}`, async (t) => {
    t.deepEqual(await read(t, contents, options), await read(t, CLEAN));
    if (!SAVED[kind]) return;
    const untyped = async (...file) =>
      String(asArgument(await read(t, file[0], { ...file[1], type: undefined }), true));
    t.is(await untyped(contents, options), await untyped(CLEAN));
  });

test("the clean table", async (t) => {
  t.deepEqual((await read(t, CLEAN)).slice(1, 3), [
    { town: "Mérida", item: "tacos, three", unit_price: 7.25, count: 4, member: false, coupon: "SPRING" },
    { town: "Puebla", item: 'the "grande" plate', unit_price: 21, count: 1, member: true, coupon: null },
  ]);
});

const type = typeOf("a: text, n: number, big: bigint?");
const cellsOf = async (t, contents, options) => (await read(t, contents, { type, ...options })).flatMap(Object.values);

test("cells keep what they hold", async (t) => {
  t.deepEqual(await cellsOf(t, 'a,n\n"x\r\ny",1e3\n 5" disk ,-.5\n'), ["x\r\ny", 1000, null, ' 5" disk ', -0.5, null]);
  t.deepEqual(await cellsOf(t, "a,n,big\n,9007199254740993,-9007199254740993"), [
    "",
    9007199254740993n,
    -9007199254740993n,
  ]);
  t.deepEqual(await cellsOf(t, "a;n\nx;1,234\ny;2,5"), ["x", 1.234, null, "y", 2.5, null]);
  t.deepEqual(await cellsOf(t, Buffer.from([...Buffer.from("a,n\n"), 0x80, 0x93, 44, 49]), { encoding: "latin1" }), [
    "€“",
    1,
    null,
  ]);
});

const REFUSED = {
  'a,n\n"x\r\ny",1\n\nz,two': [5, /column "n": "two" is not a number/],
  "a,n\nx,": [2, /column "n": "" is empty/],
  'a,n\nx,"1,234"': [2, /column "n": "1,234" could mean 1234 or 1.234/],
  'a,n\nx,"1,5"': [2, /no decimal mark here/],
  "a\tn\nx\t1,234\ny\t2.5": [2, /could mean/],
  "a;n\nx;1,234": [2, /could mean/],
  "a;n\nx;2,5\ny;1.234": [3, /could mean/],
  "a;n\nx;1.234,5": [2, /is not a number/],
  "a,n,big\nx,1,234,": [2, /has 4 cells, but the header has 3/],
  "a,n,big\nx,1,2.5": [2, /column "big": "2.5" is not an integer/],
  "a,n\nx": [2, /none in column "n"/],
  "Title\na,m\nx,1": [2, /no column for the field `n`; found "a", "m"/],
  "a,n,N\nx,1,2": [1, /"n" and "N" both match/],
  'a,n\nx,1\n"y,2\nz,3': [3, /column "a" has a quote that is not closed/],
  'a,n\n"y,2\n"z",3': [2, /not closed/],
  'a,n\nx,"1"2': [2, /column "n" has text after its closing quote/],
  "": [1, /found none/],
};

for (const [contents, [line, message]] of Object.entries(REFUSED))
  test(`refuses ${JSON.stringify(contents)}`, async (t) => {
    const { diagnostics } = await t.throwsAsync(read(t, contents, { type }), { name: "CompileError", message });
    t.is(diagnostics[0].line, line);
  });

test("bytes that are not UTF-8 are refused, with the option that reads them", async (t) => {
  const [{ line, hint }] = (await t.throwsAsync(read(t, Buffer.from(CLEAN, "latin1")))).diagnostics;
  t.is(line, 3);
  t.regex(hint, /--encoding/);
});

test("without a type, nothing is guessed", async (t) => {
  for (const [contents, message] of [
    ["a,b;c\n1,2;3", /could be parted by/],
    ["price\n1,5\n2,5", /has 2 cells/],
    ["a,a\n1,2", /two columns/],
    ["a,b,\n1,2,3", /no heading/],
  ])
    await t.throwsAsync(read(t, contents, { type: undefined }), { message });
});

test("a long table is read the same, wherever its quoted line ends fall", (t) => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const cellAt = (i) => (i > 9000 ? `plain ${i}` : [`a${end}b,${i}`, `5" disk`, `""${end.repeat(i % 7)}"`][i % 3]);
    const written = (cell) => (/^(plain|5)/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`);
    const rows = Array.from({ length: 20_000 }, (_, n) => ({ a: cellAt(n), n: `${n}` }));
    const text = ["a,n", ...rows.map(({ a, n }) => `${written(a)},${n}`)].join(end);
    t.deepEqual(readTypedTable({ name: "t.csv", text }, { kind: "any" }), rows);
  }
});
