// Answers one call: reads its JSON by the export's signature, runs it, and writes the result.
import { limit, type Callable } from "../../../runtime/callable.js";
import { Expression, unwrap } from "../../../runtime/expression.js";
import { FaultError } from "../../../runtime/fault.js";
import { LimitError } from "../../../runtime/limits.js";
import { stepTo } from "../../../runtime/typed/shape.js";
import { resultsFor } from "../../../runtime/typed/values.js";
import { CompileError } from "../../compiler/text/diagnostics.js";
import { call } from "../data/call.js";
import { JsonScanner } from "../data/json-scanner.js";
import { shapeOf } from "../data/result.js";
import { TypedJsonReader } from "../data/typed-json.js";
import { asJson } from "../data/write-json.js";
import { refusal, type Answer, type Endpoint } from "./service.js";

/** UTF-16 units in one answer. */
const MOST_WRITTEN = 2 ** 26;
const NO_ARGUMENTS = new Expression("");

/** Gives nothing if the time runs out. */
export function answerer(
  run: Callable,
  { signature, at }: Endpoint,
): (body: string, milliseconds: number) => Answer | undefined {
  const [form, shapes] = [{ isStrict: true, signature }, signature.outputs.map(shapeOf)];
  const scanner = new JsonScanner({ name: "body", text: "" }, false, "body");
  const spelling = `{${signature.inputs.map(({ name }) => name).join(", ")}}`;
  const read = new TypedJsonReader(scanner).recordReader(spelling, signature.inputs);

  function written(given: Record<string, unknown>): string {
    const result = call(
      run,
      form,
      NO_ARGUMENTS,
      signature.inputs.map(({ name }) => given[name]),
    );
    let text = "";
    for (const piece of asJson(resultsFor(unwrap(result)!, shapes, at) ?? null))
      if ((text += piece).length > MOST_WRITTEN)
        throw new LimitError(`the result is over the limit of ${MOST_WRITTEN} characters`);
    return text;
  }

  return (body, milliseconds) => {
    try {
      scanner.restart({ name: "body", text: body || "{}" });
      return [200, limit({ milliseconds }, () => written(scanner.whole(read) as Record<string, unknown>))];
    } catch (error) {
      if (error instanceof CompileError) {
        const [{ message, hint, line, column }] = error.diagnostics;
        return refusal(400, message, { hint, path: `body${scanner.path.map(stepTo).join("")}`, line, column });
      }
      if (error instanceof FaultError) {
        const { message, file, line, column, definition } = error as FaultError;
        return refusal(422, message, { file, line, column, definition });
      }
      // Only arguments are converted by what throws these.
      if (error instanceof TypeError && error.cause)
        return refusal(400, error.message.replace(/^input/, "an input"), { path: "body" });
      if (!(error instanceof LimitError)) throw error;
      return error.message.startsWith("stopped at the time limit") ? undefined : refusal(503, error.message);
    }
  };
}
