// The checker: infers each definition's stack effect and what it can of kinds, and reports what is sure to go wrong.

import type { Component } from "../terms/components.js";
import { components, eachTerm } from "../terms/graph.js";
import { isInLibrary } from "../terms/measure.js";
import type { Definition, Term } from "../terms/program.js";
import { spellType, type Signature } from "../terms/types.js";
import { errorAt, quote, warningAt, type Diagnostic } from "../text/diagnostics.js";
import type { Source } from "../text/source.js";
import { Checker, leastInputs, summaries, type Watch } from "./follow.js";
import { effectInComment } from "./kernel.js";
import { ANY, CHARACTERS, contradicts, describe, describeKinds, ofType, OPERAND } from "./kinds.js";
import { counted, Stack, type Summary } from "./state.js";

export interface Checked {
  readonly source: Source;
  readonly definitions: readonly Definition[];
  readonly main: readonly Term[];
  readonly signature?: Signature;
}

type Report = (diagnostic: Diagnostic) => void;

function checkResults(
  { values, isLost, hasEnded, guesses }: Stack,
  { outputs, span }: Signature,
  report: Report,
): void {
  if (isLost || hasEnded || guesses > 0) return;
  if (values.length !== outputs.length)
    return report(
      errorAt(span, `the signature gives ${counted(outputs.length)}, but the body leaves ${values.length}`),
    );
  outputs.forEach((type, i) => {
    if (contradicts(values[i], type))
      report(errorAt(span, `the signature gives ${quote(spellType(type))}, but the body gives ${describe(values[i])}`));
  });
}

function summarize(
  code: Pick<Definition, "body" | "signature">,
  source: Source,
  report: Report,
  watch?: Watch,
): Summary | undefined {
  const { body, signature } = code;
  let size = 0;
  eachTerm(body, () => size++);
  const stack = Object.assign(new Stack(signature !== undefined), {
    values: signature?.inputs.map(({ type }) => ofType(type)) ?? [],
  });
  const checker = new Checker(stack, source.isStrict === true, size, report, watch);
  checker.follow(body, undefined);
  if (signature) checkResults(stack, signature, report);
  leastInputs.set(code, stack.inputs);
  if (stack.isLost || stack.values.length > MOST_OUTPUTS) return undefined;
  const needs = Array.from(
    { length: stack.inputs },
    (_, i) => checker.needs[stack.inputs - 1 - i] ?? OPERAND | CHARACTERS,
  );
  // What is written here is followed here, and so reported here, but not again by each caller.
  return {
    needs,
    mayLeaveMore: stack.guesses > 0,
    isExact: checker.isExact && (!signature || signature.outputs.length === stack.values.length),
    outputs: stack.hasEnded
      ? undefined
      : stack.values.map((value) => ({ ...value, written: undefined, madeBy: "a definition" })),
  };
}

/** A longer effect is of no use, and a chain of definitions could double it at each link. */
const MOST_OUTPUTS = 32;

/** A first pass takes the recursive calls never to return, which finds the effect of the other paths. */
function assumeEffects(members: readonly Definition[]): void {
  for (const member of members) summaries.set(member, { needs: [], outputs: undefined, isExact: true });
  for (let pass = 0; pass < 2; pass++) {
    for (const member of members) {
      const found = summarize(member, member.span.source, () => {});
      summaries.set(
        member,
        found && {
          ...found,
          needs: found.needs.map(() => OPERAND | CHARACTERS),
          outputs: found.outputs?.map(() => ANY),
        },
      );
    }
  }
  const shapeOf = (summary: Summary | undefined): string => `${summary?.needs.length} ${summary?.outputs?.length}`;
  const holds = (member: Definition): boolean =>
    shapeOf(summarize(member, member.span.source, () => {})) === shapeOf(summaries.get(member));
  if (!members.every((member) => summaries.get(member)?.outputs && holds(member)))
    for (const member of members) summaries.set(member, undefined);
  else if (!members.every((member) => summaries.get(member)!.isExact))
    for (const member of members) summaries.set(member, { ...summaries.get(member)!, isExact: false });
}

function compareWithComment(definition: Definition, report: Report): void {
  const [declared, inferred] = [effectInComment(definition), summaries.get(definition)];
  if (!declared || !inferred?.outputs || definition.signature) return;
  const untouched = declared.inputs - inferred.needs.length;
  if (untouched >= 0 && declared.outputs - inferred.outputs.length === untouched) return;
  if (inferred.mayLeaveMore && declared.outputs - inferred.outputs.length > untouched) return;
  const found = `takes ${counted(inferred.needs.length)} and leaves ${inferred.outputs.length}`;
  report(
    warningAt(definition.span, `the comment says ${quote(declared.text)}, but ${quote(definition.name)} ${found}`),
  );
}

export function summarizeAll(groups: readonly Component<Definition>[], report: Report, watch?: Watch): void {
  for (const { members, isCyclic } of groups) {
    if (isCyclic) assumeEffects(members);
    for (const definition of members) {
      const summary = summarize(definition, definition.span.source, report, watch);
      if (!isCyclic) summaries.set(definition, summary);
      compareWithComment(definition, report);
    }
  }
}

export function checkModule(
  { source, definitions, main, signature }: Checked,
  diagnostics: Diagnostic[],
  watch?: Watch,
): void {
  const reported = new Set<string>();
  const report: Report = (found) => {
    const key = `${found.file} ${found.span.start} ${found.message}`;
    if (!reported.has(key) && !isInLibrary(found.span)) diagnostics.push(found);
    reported.add(key);
  };
  const own = new Set(definitions);
  summarizeAll(
    components(definitions, (definition) => own.has(definition)),
    report,
    watch,
  );
  summarize({ body: main, signature }, source, report, watch);
}

/** A definition's signature, or else its inferred effect, as in `( number any -- number )`. */
export function describeEffect(definition: Definition): string | undefined {
  if (definition.signature) return spellType(definition.signature);
  const summary = summaries.get(definition);
  const name = (may: number): string => {
    const nouns = describeKinds(may)
      .replace(/\ban? /g, "")
      .split(" or ");
    return nouns.length > 2 ? "any" : nouns.join("|").replace("bare ", "");
  };
  return (
    summary?.outputs &&
    ["(", ...summary.needs.map(name), "--", ...summary.outputs.map(({ may }) => name(may)), ")"].join(" ")
  );
}
