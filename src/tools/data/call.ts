// Calls an export that was compiled `untyped`, on arguments and on input that has been read. Its native code is tried first.
import { bail } from "../../../runtime/bail.js";
import type { Callable } from "../../../runtime/callable.js";
import { Expression, unwrap } from "../../../runtime/expression.js";
import { fromElement } from "../../../runtime/from-js.js";
import { natively } from "../../../runtime/native/attempt.js";
import { compare } from "../../../runtime/order.js";
import { STRICT } from "../../../runtime/strict/module.js";
import { operandFor, plainFor } from "../../../runtime/typed/values.js";
import { atomsOf, exprOf, type Atom } from "../../../runtime/values.js";
import type { DeclaredType, Signature } from "../../compiler/terms/types.js";
import { asArgument } from "./argument.js";
import { shapeOf } from "./result.js";

type Native = (...args: unknown[]) => unknown;

interface Form {
  readonly isStrict?: boolean;
  readonly signature?: Signature;
}

/** Converts it where it lies, so that the plain values can be freed. */
export function asArguments(input: unknown[], { isStrict = false }: Form): Expression[] {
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

export function call(main: Callable & { native?: Native }, form: Form, args: Expression, input: unknown[]): Expression {
  const general = (): Expression => main(args, ...asArguments(input, form));
  return main.native ? natively(() => callNative(main.native!, form.signature!, args, input), general)() : general();
}
