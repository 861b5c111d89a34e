import { statSync } from "node:fs";
import { generate } from "../../../compiler/compile.js";
import { wholeSource } from "../../../compiler/syntax/parse.js";
import { pack } from "../../../compiler/terms/interpret.js";
import type { Program, Term } from "../../../compiler/terms/program.js";
import type { Span } from "../../../compiler/text/source.js";
import type { Format } from "../../data/formats.js";
import { COMMAND_RUNTIME } from "../../node/load.js";
import { UsageError, type Invocation, type Status } from "../command.js";
import { linkSpan, type LinkFlags } from "../linking.js";
import { report } from "../output.js";
import { placesOf } from "../profile/places.js";
import { execute, executeIfQuick } from "../run/execute.js";
import type { Job } from "../run/job.js";
import { chosenSource } from "../sources.js";
import { isSupervised } from "../standard-error.js";

interface Flags extends LinkFlags, Pick<Job, "trace" | "maxSteps" | "timeout" | "threads"> {
  readonly eval?: string;
  readonly input?: string;
  readonly from?: Format;
  readonly encoding?: string;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly text?: boolean;
  readonly optimize?: boolean;
  readonly profile?: boolean;
}

/** In bytes. Compiling a source of this size takes little memory. */
const SMALL_SOURCE = 250_000;

function mayBeLarge(path: string): boolean {
  try {
    return path === "-" || statSync(path).size > SMALL_SOURCE;
  } catch {
    return false;
  }
}

async function jobFor(invocation: Invocation<Flags>): Promise<Job> {
  const { flags } = invocation;
  const { input: path, from: format, encoding, trace, maxSteps, timeout, profile } = flags;
  async function programOf(span: Span): Promise<Program> {
    const { program, warnings } = await linkSpan(span, flags);
    report(warnings);
    return program;
  }

  const [source, args] = await chosenSource(invocation);
  const program = await programOf(source);
  const {
    signature,
    source: { isStrict = false },
  } = program;
  const terms: Term[] = [];
  for (const [index, text] of args.entries())
    for (const term of (await programOf(wholeSource(text, `<argument ${index + 1}>`, isStrict))).main) terms.push(term);
  // Only the rewriter takes steps.
  const optimize = flags.optimize !== false && !trace && maxSteps === undefined;
  const { code, map, sites } = generate(program, {
    mainOnly: true,
    untyped: true,
    native: true,
    runtime: COMMAND_RUNTIME,
    optimize,
    profile,
  });
  const places = profile ? placesOf(sites, program) : undefined;
  const argumentTexts = Object.fromEntries(args.map((text, index) => [`<argument ${index + 1}>`, text]));
  const placed = isStrict ? undefined : pack(program.main, true);
  const style = flags.json ? "json" : flags.text ? "text" : flags.csv ? "csv" : "printed";
  return {
    code,
    map,
    places,
    args: pack(terms, true),
    argumentTexts,
    placed,
    isStrict,
    signature,
    input: path === undefined ? undefined : { path, format, encoding, isStrict, type: signature?.inputs.at(-1)?.type },
    style,
    trace,
    maxSteps,
    timeout,
    threads: flags.threads,
  };
}

export async function run(invocation: Invocation<Flags>): Promise<Status> {
  const { operands, flags } = invocation;
  const path = flags.eval === undefined ? operands[0] : undefined;
  if (path === "-" && flags.input === "-") throw new UsageError("standard input cannot be both program and input");
  for (const flag of ["from", "encoding"] as const)
    if (flags[flag] && flags.input === undefined)
      throw new UsageError(`--${flag} is for --input; standard input is \`--input -\``);
  if (isSupervised) return execute(await jobFor(invocation));

  const job = path !== undefined && mayBeLarge(path) ? undefined : await jobFor(invocation);
  if (job && (await executeIfQuick(job))) return;
  const { supervise } = await import("../supervisor.js");
  return supervise(job ? { job } : { command: "run", invocation });
}
