import type { Callable } from "../../runtime/callable.js";
import { Expression, unwrap } from "../../runtime/expression.js";
import { Text } from "../../runtime/values.js";
import { generate } from "../../src/compiler/compile.js";
import { type Signature } from "../../src/compiler/terms/types.js";
import type { Span } from "../../src/compiler/text/source.js";
import { call } from "../../src/tools/data/call.js";
import { plainResult } from "../../src/tools/data/result.js";
import { asJson } from "../../src/tools/data/write-json.js";
import { startOf } from "../../src/tools/steps/clip.js";
import type { Note, Reply, ReplyOf } from "../protocol.js";
import { placeOf, type Runnable } from "./check.js";

const MOST_CHARACTERS = 20_000;

/** The build puts it beside the worker, with which it shares its code and so its classes. */
const runtime = new URL("runtime.js", import.meta.url).href;

function notesOf(uses: readonly (readonly [text: string, span: Span])[]): Note[] {
  const notes = new Map<string, Note>();
  for (const [text, span] of uses) {
    const { count = 0, place = placeOf(span) } = notes.get(text) ?? {};
    notes.set(text, { text, count: count + 1, place });
  }
  return [...notes.values()];
}

async function load(code: string): Promise<Callable> {
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  try {
    return (await import(url)).default;
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** A list has each element on a line. */
function* laidOut(plain: unknown): Generator<string> {
  if (!Array.isArray(plain) || !plain.some((item) => typeof item === "object")) return yield* asJson(plain);
  for (const [i, item] of plain.entries()) yield* [i > 0 ? ",\n " : "[", ...asJson(item)];
  yield "]";
}

function shown(result: Expression, signature: Signature | undefined): [ReplyOf<"result">["form"], Iterable<string>] {
  const atoms = unwrap(result);
  const plain = signature ? plainResult(result, signature, "JSON") : atoms instanceof Text ? atoms.value : atoms;
  if (typeof plain === "string") return ["text", [plain]];
  return signature ? ["json", laidOut(plain)] : [result.isStuck ? "stuck" : "value", result.print()];
}

/** Compiles and then runs the compiled code. The code is sent first, as the run may never end. */
export async function run({ program, args, input }: Runnable, send: (reply: Reply) => void): Promise<void> {
  const mainOnly = program.main.length > 0;
  const { code, residual, laws, fallbacks } = generate(program, { mainOnly });
  send({
    kind: "compiled",
    code,
    residual: residual(),
    laws: notesOf([...new Set([...program.ruleUses, ...laws])].map(({ name, span }) => [name, span])),
    fallbacks: notesOf(fallbacks.map(({ reason, span }) => [reason, span])),
  });

  const main = await load(generate(program, { runtime, untyped: true, native: true, mainOnly: true }).code);
  const [started, { signature, source }] = [performance.now(), program];
  const result = call(main, { signature, isStrict: source.isStrict }, new Expression(args), input);
  const [form, pieces] = shown(result, signature);
  send({ kind: "result", ...startOf(pieces, MOST_CHARACTERS), form, milliseconds: performance.now() - started });
}
