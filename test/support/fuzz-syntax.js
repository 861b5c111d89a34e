// Mutates valid sources and checks that each gives a result or a clear error.
// For a longer run than the test's: node test/support/fuzz-syntax.js 1000000 SEED [blocks]
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { CompileError, renderDiagnostic } from "../../dist/src/compiler/text/diagnostics.js";
import { format } from "../../dist/src/tools/format/format.js";
import { parse, tokenize } from "../../dist/src/compiler/syntax/parse.js";
import { blockProgram } from "../blocks/programs.js";
import { Random } from "../optimizer/programs.js";
import { diagnosticsOf } from "./front-end.js";
import { moduleSource } from "./sources.js";

const pieces = [
  ...'[]{}();=,.$_"\\-!*/#\n\r\t\0 \uFEFF\uD800\u0301“−😀7a',
  ...[
    "(*",
    "*)",
    "$(",
    "_[",
    "==",
    "..",
    "()",
    "(YQ==)",
    "\\u{",
    "#!/",
    "import",
    "as",
    "dupp",
    '"./lib.ench"',
    'import "std";',
  ],
];
const blockPieces = [
  ...pieces,
  ..."${ $[ := += ** =~ !~ <=> <- ?? && || => :: ..! ? : < > + // 1.5 1e9 0x `".split(" "),
  ..."def var if else switch match while for in break continue return fn null type"
    .split(" ")
    .map((word) => ` ${word} `),
];
const blockSource = fc.noBias(fc.nat()).map((seed) => blockProgram(new Random(seed)));

const files = { "lib.ench": "x b = y; b = [b]; 1", "(YQ==)": "a = 2; a x" };

function mutate(source, edits) {
  for (const [kind, where, size, piece] of edits) {
    const at = where % (source.length + 1);
    const inserted = { insert: piece, remove: "", replace: piece, repeat: source.slice(at, at + size), cut: "" }[kind];
    const removed = { remove: size, replace: 1, cut: source.length }[kind] ?? 0;
    source = source.slice(0, at) + inserted + source.slice(at + removed);
  }
  return source;
}

function checkDiagnostic(diagnostic) {
  const { span, message } = diagnostic;
  assert.ok(
    span.start >= 0 && span.start <= span.end && span.end <= span.source.text.length,
    "the span is in the source",
  );
  assert.doesNotMatch(message, /undefined|\[object|NaN/);
  assert.match(renderDiagnostic(diagnostic), /^[^\n]+:\d+:\d+: (?:error|warning): [^\n]+\n.*\n.*\^/);
  assert.doesNotMatch(renderDiagnostic(diagnostic).replaceAll("\n", ""), /[\p{Cc}\p{Cs}]/u);
}

const spellings = (source) => tokenize(source).map(({ text }) => text.replace(/\r\n?/g, "\n"));

/** Line ends matter in a block, so the same tokens need not make the same tree. */
export const treeOf = (source) =>
  JSON.stringify(parse(source), (key, value) =>
    /^(start|end|comments|warnings)$/.test(key) ? undefined : typeof value === "bigint" ? String(value) : value,
  );

function checkFormat(source) {
  let formatted;
  try {
    formatted = format(source);
  } catch (error) {
    if (error instanceof CompileError) return;
    throw error;
  }
  assert.deepEqual(spellings(formatted), spellings(source));
  assert.equal(treeOf(formatted), treeOf(source));
  assert.equal(format(formatted), formatted);
}

/** Gives how many of the inputs were accepted and how many refused, and throws at any other outcome. */
export function fuzzSyntax(count, seed, hasBlocks = false) {
  const [sources, inserts] = hasBlocks ? [blockSource, blockPieces] : [moduleSource, pieces];
  const kind = fc.constantFrom("insert", "insert", "remove", "replace", "repeat", "cut");
  const edit = fc.tuple(kind, fc.noBias(fc.nat(1e6)), fc.integer({ min: 1, max: 12 }), fc.constantFrom(...inserts));
  const mutations = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 20, maxLength: 20 });
  const outcomes = { accepted: 0, refused: 0 };
  const property = fc.property(sources, mutations, (valid, editLists) => {
    for (const source of editLists.map((edits) => mutate(valid, edits))) {
      try {
        const diagnostics = diagnosticsOf(source, files);
        diagnostics.forEach(checkDiagnostic);
        checkFormat(source);
        outcomes[diagnostics.some(({ severity }) => severity === "error") ? "refused" : "accepted"]++;
      } catch (cause) {
        throw new Error(`on ${JSON.stringify(source)}`, { cause });
      }
    }
  });
  fc.assert(property, { numRuns: count / 20, seed });
  return outcomes;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  console.log(fuzzSyntax(Number(process.argv[2]), Number(process.argv[3] ?? 1), process.argv[4] === "blocks"));
}
