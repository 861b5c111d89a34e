// Calls a compiled program on its arguments and its input. With a signature, its native code is tried first.
import { bail } from "../../../../runtime/bail.js";
import type { Callable } from "../../../../runtime/callable.js";
import { Expression, unwrap } from "../../../../runtime/expression.js";
import { fromElement } from "../../../../runtime/from-js.js";
import { natively } from "../../../../runtime/native/attempt.js";
import { compare } from "../../../../runtime/order.js";
import { STRICT } from "../../../../runtime/strict/module.js";
import { operandFor, plainFor } from "../../../../runtime/typed/values.js";
import { atomsOf, exprOf, type Atom } from "../../../../runtime/values.js";
import type { DeclaredType, Signature } from "../../../compiler/terms/types.js";
import { asArgument } from "../../data/argument.js";
import { shapeOf } from "../../data/result.js";
import type { Job } from "./job.js";

type Native = (...args: unknown[]) => unknown;

/** Converts it where it lies, so that the plain values can be freed. */
export function asArguments(input: unknown[], { isStrict = false }: Job): Expression[] {
  input.forEach((value, i) => (input[i] = asArgument(value, isStrict)));
  return input as Expression[];
}

/** The command takes any argument as it is written, so one that its type would change is left to general code. */
function plainArgument(atom: Atom, type: DeclaredType): unknown {
  const plain = plainFor(atom, shapeOf(type));
  return compare(operandFor(plain, shapeOf(type)), atom) === 0 ? plain : bail();
}

function callNative(native: Native, { inputs, outputs }: Signature, args: Expression, input: unknown[]): Expression {
  const atoms = atomsOf(unwrap(args)!);
  if (atoms.length + input.length !== inputs.length) bail();
  const given = native(...atoms.map((atom, i) => plainArgument(atom, inputs[i].type)), ...input);
  const results = outputs.length === 1 ? [given] : ((given ?? []) as unknown[]);
  return new Expression(exprOf(results.map((result) => fromElement(result, "", STRICT) as Atom)), undefined, STRICT);
}

export function call(main: Callable & { native?: Native }, job: Job, args: Expression, input: unknown[]): Expression {
  const general = (): Expression => main(args, ...asArguments(input, job));
  return main.native ? natively(() => callNative(main.native!, job.signature!, args, input), general)() : general();
}
