// An export's native code: its functions, and one that reads its arguments, runs it and writes its results.
import type * as ES from "estree";
import type { Local, Routine } from "../../ir/ir.js";
import type { Helper } from "../../ir/operations/site.js";
import { statementsOf } from "../../ir/walk.js";
import * as b from "../../js/builders.js";
import type { Native } from "../../native/native.js";
import { NEVER } from "../../native/sorts/sort.js";
import { Use } from "../../native/words/use.js";
import { RETURN } from "../flow.js";
import { Closures } from "../portable.js";
import { placed } from "../print.js";
import type { Emitted } from "../routines.js";
import { tidy } from "../tidy.js";
import { Variables } from "../variables.js";
import { ArgumentReader } from "./arguments.js";
import { NativeBody } from "./body.js";
import { ResultWriter } from "./results.js";
import { Shelf } from "./shelf.js";
import { withLogic } from "./tested.js";

/** A quotation's function is given what it captures, so that each closure keeps the values of its own turn. */
function emitRoutine(shelf: Shelf, routine: Routine, name: ES.Identifier): void {
  const body = new NativeBody(shelf, routine);
  const { variables } = body;
  const introduce = (locals: readonly Local[]): ES.Identifier[] =>
    locals.map((local) => variables.introduce(local, "operand"));
  const [captured, parameters] = [introduce(routine.captured), introduce(routine.parameters)];
  const code = withLogic(tidy(body.emit(RETURN), variables), body.conditions, variables);
  // Calls can take exponential time with no loop.
  const calls = statementsOf(routine).some(
    (statement) => statement.kind === "call" || (statement.kind === "native" && statement.word === "apply"),
  );
  if (calls && routine.role !== "entry") code.unshift(body.tick(routine.body));
  const node =
    routine.role === "quotation" || routine.role === "mapper"
      ? b.func(name, captured, [b.returns(b.arrow(parameters, code))])
      : b.func(name, parameters, code);
  shelf.functions.push({ node: placed(node, routine.span), variables });
}

/** The readers come last, as all else may ask for an argument to be copied or scanned. */
export function emitNative(native: Native, helper: Helper, closures: Closures): [Shelf, Emitted<ES.Expression>] {
  const [shelf, variables] = [new Shelf(native, helper, closures), new Variables()];
  const [{ inference, signature, routines }, around] = [native, shelf.around(variables)];
  const [entry] = inference.routines.values();
  shelf.named(entry.id, entry.name === "default" ? "mainNative" : `${entry.name}Native`);
  for (const routine of routines) emitRoutine(shelf, routine, around.functionFor(routine.id));

  const [use, writer, reader] = [new Use(around, NEVER), new ResultWriter(shelf), new ArgumentReader(shelf)];
  const results = signature.outputs.map(() =>
    variables.fresh("result", { isNamed: false, isPure: true, mayFault: true }),
  );
  const written = signature.outputs.map((type, i) =>
    writer.write(use, type, inference.resultsOf(entry)![i], results[i]),
  );
  const parameters = signature.inputs.map(({ name }) => variables.fresh(name, { isNamed: true }));
  const call = b.call(
    around.functionFor(entry.id),
    ...signature.inputs.map(({ type }, i) => reader.read(type, parameters[i])),
  );
  const code = [
    results.length === 0
      ? b.statement(call)
      : b.declare("const", results.length > 1 ? b.arrayPattern(results) : results[0], call),
    ...use.code,
    b.returns(written.length > 1 ? b.array(written) : written[0]),
  ];
  return [shelf, { node: b.arrow(parameters, code), variables }];
}
