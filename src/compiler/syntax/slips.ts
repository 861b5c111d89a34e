// What is legal, but nearly always meant as something else.
import { quote } from "../text/diagnostics.js";
import { endsOperand, Fault, type Token } from "./token.js";
import { touches } from "./tree.js";

export const NEEDS_STRICT = 'a module that starts with `import "std/strict";`';
const FOR_FRACTIONS = `fractions are for ${NEEDS_STRICT}`;

/** Looks at a postfix token and the two before it. */
export function slipAt(token: Token, previous: Token | undefined, earlier: Token | undefined): Fault | undefined {
  if (!previous) return undefined;
  if (token.type === "number") return touches(previous, token) ? numberSlip(token, previous, earlier) : undefined;
  if (token.text === "]" && previous.text === ";" && earlier && !/^(?:_?\[|;)$/.test(earlier.text)) {
    return new Fault(previous, "this `;` adds a blank pair at the end of the sequence", {
      hint: "remove it, or write `=` after it if the blank pair is meant",
    });
  }
  return undefined;
}

function numberSlip({ text, end }: Token, previous: Token, earlier: Token | undefined): Fault | undefined {
  const slip = (tokens: Token[], hint: string): Fault => {
    const parts = [...tokens.map((token) => token.text), text];
    return new Fault({ start: tokens[0].start, end }, `${quote(parts.join(""))} is read as ${quote(parts.join(" "))}`, {
      hint,
    });
  };
  if (text.startsWith("_")) {
    return previous.type === "number"
      ? slip([previous], "`_` makes a number negative; write the digits together")
      : undefined;
  }
  const follows = earlier && touches(earlier, previous) ? earlier : undefined;
  if (previous.text === "." && follows?.type === "number") {
    return slip([follows, previous], `\`.\` is the de-solve operator; ${FOR_FRACTIONS}`);
  }
  if (previous.text === "-" && !endsOperand(follows)) {
    return slip([previous], `\`-\` negates what is before it; the negative number is ${quote(`_${text}`)}`);
  }
  return undefined;
}
