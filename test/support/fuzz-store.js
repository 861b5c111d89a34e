// Mutates stored forms, with their hashes made right again so that the damage reaches the readers.
// For a long run: node test/support/fuzz-store.js 1000000
import { Expression, unwrap } from "../../dist/runtime/expression.js";
import { evaluate, LimitError } from "../../dist/src/tools/api/index.js";
import { toExpr } from "../../dist/src/compiler/terms/interpret.js";
import { saveDocument } from "../../dist/src/tools/store/form/document.js";
import { writeFlat } from "../../dist/src/tools/store/form/flat.js";
import { writeStructured } from "../../dist/src/tools/store/form/structured.js";
import { openStore, StoreError } from "../../dist/src/tools/store/index.js";
import { load } from "../../dist/src/tools/store/load.js";
import { keyIn, referenceTo } from "../../dist/src/tools/store/reference.js";
import { chunkOf } from "../../dist/src/tools/store/store.js";
import { Random } from "../runtime/random.js";

const SOURCES = [
  '[1=a;_2="é\\n😀";=;_[x]] {a b==b [a={c=c a}] +} 123456789012345678901234567890',
  "even = {n=n [odd]}; odd = [even] .; [even;odd]",
  "20 ~ ` [x] * 3 @ [x=1] ^ 4 / : # -",
  "[a=1;b=2] 9 ~ > 9 ~ ` & [c;d] | _2 +",
  "90 ~ ! {x=[x;x] x x + 70 +}",
  "400 ~ !",
];
const PIECES = [...'[]{}();="\\$_ \n019a+.@^', "(=", "_[", "==", "$0", "$7", "(f 1)", "(a)", "\\ud800", "\0", "é"];

function mutate(random, items, pieces) {
  const at = random.below(items.length + 1);
  const from = random.below(items.length + 1);
  const put = random.pick([[], pieces(), pieces(), items.slice(from, from + random.below(20))]);
  return items.slice(0, at).concat(put, items.slice(at + random.pick([0, 1, 1, random.below(8), items.length])));
}

async function mutant(random, text, store) {
  if (!random.oneIn(5)) {
    for (let edits = 1 + random.below(2); edits > 0; edits--) text = mutate(random, text, () => random.pick(PIECES));
    return saveDocument({ kind: "value", text }, store);
  }
  const root = await store.get(keyIn(await saveDocument({ kind: "value", text }, store)));
  const chunk = chunkOf(Uint8Array.from(mutate(random, [...root], () => [random.pick([random.below(256), 0x32])])));
  await store.put([chunk]);
  return referenceTo(chunk.key);
}

/** Counts the two outcomes that are allowed, and throws on any other. */
export async function fuzzStore(count, seed) {
  const values = SOURCES.map((source) => unwrap(evaluate(source)));
  const texts = values.flatMap((value) => [writeFlat(value)?.text, writeStructured(value).text]);
  const random = new Random(seed);
  const outcomes = { results: 0, errors: 0 };
  for (let i = 0; i < count; i++) {
    const store = await openStore("memory");
    const reference = await mutant(random, random.pick(texts), store);
    let loaded;
    try {
      loaded = await load(reference, store);
      new Expression(toExpr(loaded.terms), { milliseconds: 1000 }).print().next();
      outcomes.results++;
    } catch (error) {
      if (!(error instanceof StoreError || error instanceof LimitError))
        throw new Error(`input ${i}: ${loaded?.document.text}`, { cause: error });
      outcomes.errors++;
    }
  }
  return outcomes;
}

if (process.argv[1].endsWith("fuzz-store.js")) console.log(await fuzzStore(Number(process.argv[2]), 2));
