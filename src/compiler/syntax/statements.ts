// Where a block's statements end and start. Only the parser knows whether a line could end one, so it is asked.
import type { Expects } from "./earley.js";
import { Fault, type Token } from "./token.js";

const LEADERS = ["if", "switch", "while", "for"];

/** Whether a line that starts so goes on from the one before. */
function goesOn({ type, text }: Token): boolean {
  return (
    type === "assign" ||
    text === "else" ||
    text === "." ||
    text === "::" ||
    (type === "infixOperator" && !/^[-!~]$/.test(text))
  );
}

/** The token with no text that the parser is to be given first, if any. `given` is one that it has just had. */
export function markerBefore(
  token: Token,
  previous: Token,
  text: string,
  expects: Expects,
  given?: Token,
): Token | undefined {
  const { start } = token;
  const startsLine = !given && /[\n\r]/.test(text.slice(previous.end, start));
  if (startsLine && !goesOn(token) && expects("lineEnd")) return { type: "lineEnd", text: "", start, end: start };
  if (token.type === "keyword" && LEADERS.includes(token.text) && expects("leading"))
    return { type: "leading", text: "", start, end: start };
  if (token.text === "-" && !previous.text.endsWith("{") && expects("leading"))
    throw new Fault(token, "a statement after the first cannot start with `-`", {
      hint: "to subtract, end the line before with the `-`; to negate, put this in parentheses",
    });
  return undefined;
}
