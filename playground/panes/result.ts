import { byId } from "../dom.js";
import type { ReplyOf } from "../protocol.js";

type State = ReplyOf<"result">["form"] | "running" | "failed" | "stopped";

const [pane, output, status] = [byId("result-pane"), byId("result"), byId("result-status")];

function show(state: State, summary: string, text?: string): void {
  pane.dataset.state = state;
  status.textContent = summary;
  if (text !== undefined) output.textContent = text;
}

export const showRunning = (): void => show("running", "running…");
export const showStopped = (): void => show("stopped", "stopped", "");
export const showFailure = (message: string): void => show("failed", "no result", message);

export function showResult({ text, form, isCut, milliseconds }: ReplyOf<"result">): void {
  const remarks = [
    text === ""
      ? "empty"
      : { value: "", json: "JSON", text: "text", stuck: "stuck: an operator lacks its operands" }[form],
    isCut && "only the start is shown",
    `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`,
  ];
  show(form, remarks.filter(Boolean).join(" · "), text);
}
