// Says why the grammar had no use for a token in a block, which is most often a habit from JavaScript.
import { quote } from "../text/diagnostics.js";
import { explainStray } from "./stray.js";
import { endsOperand, Fault, type Token } from "./token.js";

export const ON_COMMENTS = "a comment is written `(* … *)`; `//` is floored division";
export const ON_FUNCTIONS = "a function is written `fn a, b { … }`";
const ON_CHOICES = "a choice is written `if (c) { a } else { b }`";
const ON_LOOPS = "a loop is written `for x in xs { … }`, or `for i in 0..!n { … }`";

const FOREIGN = new Map([
  ["=", "write `:=` to assign, or `==` to compare"],
  ["===", "write `==`"],
  ["!==", "write `!=`"],
  ["++", "write `x += 1`"],
  ["--", "write `x -= 1`"],
  ["/*", "a comment is written `(* … *)`"],
  ["?.", "write `a.b ?? null`"],
  ["...", "join lists or maps with `+`"],
  ["'", "a text is written in double quotes"],
  ["`", 'join texts with `+`, as in `"n is " + show(n)`'],
  ["$", "plain parentheses group, `$[ … ]` is postfix, and `$name` is a symbol"],
]);

const FOREIGN_WORDS = new Map([
  ["let", "write `var name := value`, or `def` for what is never assigned"],
  ["const", "write `def name := value`"],
  ["function", ON_FUNCTIONS],
  ["throw", 'write `fail("why")`'],
  ["case", "a case is written `match PATTERN { … }`"],
  ["default", "the last case is written `match _ { … }`"],
  ["elif", "write `else if`"],
  ["of", ON_LOOPS],
  ["and", "write `&&`"],
  ["or", "write `||`"],
]);

/** What is on a place's line before it, less texts. Only so much of a long line is looked at. */
export function lineBefore(text: string, place: number): string {
  return text
    .slice(Math.max(0, place - 400), place)
    .split(/[\n\r]/)
    .at(-1)!
    .replace(/"(?:[^"\\]|\\.)*"/g, '""');
}

function habitAt(token: Token, previous: Token, line: string): string | undefined {
  const isWord = (each: Token): boolean => each.type === "name" && FOREIGN_WORDS.has(each.text);
  if (token.text === "//" || /\/\/\s*\p{L}[^;]*$/u.test(line)) return ON_COMMENTS;
  if (/\bfor\s*\([^()]*$/.test(line)) return ON_LOOPS;
  if (isWord(previous) || isWord(token)) return FOREIGN_WORDS.get((isWord(previous) ? previous : token).text);
  if (token.text === "{" && /\bfunction\s*\([^{]*$/.test(line)) return ON_FUNCTIONS;
  if (token.text === "=>" || (/[,)]/.test(token.text) && /(^|[^\w\s)\]])\s*\([\w\s]*$/.test(line))) return ON_FUNCTIONS;
  if (token.text === "?") return ON_CHOICES;
  if (["if", "while", "switch"].includes(previous.text)) return "its test goes in parentheses";
  if (previous.text === "else" || /\b(if|while)\s*\(.*\)\s*$/.test(line)) return "a body goes in `{ }`";
  if (token.type === "assign") return "only a variable, `place[index]` or `place.name` can be assigned";
  if (/\bfn\s*\{[^{}]*\}\s*$/.test(line)) return "a first parameter that is a record goes in parentheses";
  if (token.type === "keyword" && !endsOperand(previous))
    return `${quote(token.text)} is a keyword, and cannot be a name`;
  return undefined;
}

export function explainInBlock(token: Token, previous: Token, text: string): Fault {
  const [found, line] = [quote(token.text), lineBefore(text, token.start)];
  if (token.text === "<-" && token.type === "invalid")
    return new Fault(token, "`<-` needs white space on both sides", {
      hint: "write `to <- verb(a)` to send, or `a < -b` to compare",
    });
  if (token.type === "invalid") {
    if (!/^[!-~]+$/.test(token.text)) return explainStray(token);
    const habit = habitAt(token, previous, line);
    const hint = habit === ON_COMMENTS || habit === ON_LOOPS ? habit : FOREIGN.get(token.text);
    return new Fault(token, `a block has no ${found}`, { hint });
  }
  if (token.text === "-" && previous.text === "-" && previous.end === token.start)
    return new Fault(token, "a block has no `--`", { hint: FOREIGN.get("--") });
  const hint = habitAt(token, previous, line);
  if (hint || !endsOperand(previous))
    return new Fault(token, `${found} cannot follow ${quote(previous.text)} here`, { hint });
  if (token.type === "infixOperator" && !/^[!~]$/.test(token.text))
    return new Fault(token, `${found} does not group with what is before it`, {
      hint: "add parentheses to say which comes first",
    });
  return new Fault(token, `${found} cannot follow ${quote(previous.text)} here`, {
    hint: "is an operator, a `,` or a `;` missing?",
  });
}
