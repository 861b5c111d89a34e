import type { Callable } from "../../runtime/callable.js";
import { Expression, unwrap } from "../../runtime/expression.js";
import { generate } from "../../src/compiler/compile.js";
import type { Span } from "../../src/compiler/text/source.js";
import type { Note, Reply } from "../protocol.js";
import { placeOf, type Runnable } from "./check.js";
import { startOf } from "./clip.js";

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

/** Compiles and then runs the compiled code. The code is sent first, as the run may never end. */
export async function run({ program, args }: Runnable, send: (reply: Reply) => void): Promise<void> {
  const { code, residual, laws, fallbacks } = generate(program, {
    runtime,
    untyped: true,
    mainOnly: program.main.length > 0,
  });
  send({
    kind: "compiled",
    code: code.replace(runtime, "enchilada-lang/runtime"),
    residual: residual(),
    laws: notesOf([...new Set([...program.ruleUses, ...laws])].map(({ name, span }) => [name, span])),
    fallbacks: notesOf(fallbacks.map(({ reason, span }) => [reason, span])),
  });

  const main = await load(code);
  const started = performance.now();
  const result = main(new Expression(args));
  const atoms = unwrap(result);
  const isText = typeof atoms === "string";
  const shown = startOf(isText ? [atoms] : result.print(), MOST_CHARACTERS);
  const form = isText ? "text" : result.isStuck ? "stuck" : "value";
  send({ kind: "result", ...shown, form, milliseconds: performance.now() - started });
}
