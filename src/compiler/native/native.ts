// A typed export is compiled twice. Its native code holds values as JavaScript does, and bails at whatever it has no
// way for: a fault, an integer past 2^53, code built at run time. General code then starts again.
import type { Routine } from "../ir/ir.js";
import { statementsOf } from "../ir/walk.js";
import { typesIn, type Signature } from "../terms/types.js";
import type { Span } from "../text/source.js";
import { withEarlyReads } from "./early-reads.js";
import { Inference, type Routines } from "./infer.js";
import { lateChecks } from "./late-checks.js";
import { withSharing, type Sharing } from "./sharing/sharing.js";
import { simplified } from "./simplify/simplify.js";
import { Translator } from "./translate/translate.js";
import { type Step } from "./words/row.js";

export interface Native extends Sharing {
  readonly inference: Inference;
  readonly signature: Signature;
  /** Whether its values may cross to other threads. */
  readonly sharesWork: boolean;
  readonly unchecked: ReadonlySet<Step>;
}

/** Each export has its own copy of the functions that it calls, so a module has a limit on their statements. */
export interface Allowance {
  statements: number;
}

const MAX_ROUNDS = 16;

/** Nothing where general code must do all the work. */
export function toNative(
  all: readonly Routine[],
  entry: Routine,
  signature: Signature,
  allowance: Allowance,
  noteBail: (span: Span, reason: string) => void,
): Native | void {
  if ([...typesIn(signature)].some(({ kind }) => kind === "quotation"))
    return noteBail(signature.span, "a quotation that is an argument or a result is held as its code");
  if (allowance.statements < 0) return noteBail(signature.span, "this module is too large");
  const translator = new Translator(all, noteBail);
  let routines: Routines | undefined = new Map([
    [entry.id, translator.entry(entry, signature)],
    ...(translator.translated as Routines),
  ]);
  for (const routine of routines.values()) allowance.statements -= statementsOf(routine).length;
  let mayReadEarly = true;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const inference: Inference = new Inference(routines, translator.locals, signature);
    if (!inference.resultsOf(routines.get(entry.id)!)) return;
    if ((routines = simplified(inference))) continue;
    const sharing = withSharing(inference);
    routines = mayReadEarly ? withEarlyReads(inference, sharing.contested) : undefined;
    if (!routines)
      return {
        ...sharing,
        inference,
        signature,
        sharesWork: translator.sharesWork,
        unchecked: lateChecks(inference, sharing.routines),
      };
    mayReadEarly = false;
  }
  noteBail(signature.span, "this is too involved");
}
