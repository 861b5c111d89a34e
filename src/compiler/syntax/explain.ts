// Says in plain words why the grammar had no use for a token.
import { quote } from "../text/diagnostics.js";
import { explainInBlock } from "./explain-block.js";
import { closerOf, type Bracket } from "./scanner.js";
import { NEEDS_STRICT } from "./slips.js";
import { explainStray } from "./stray.js";
import { endsOperand, Fault, type Token } from "./token.js";
import type { Range } from "./tree.js";

/** What came before the token. */
export interface Context {
  readonly isStrict: boolean;
  readonly text: string;
  readonly previous?: Token;
  readonly bracket?: Bracket;
  /** The first token of the declaration or main expression. */
  readonly first?: Token;
  /** The `=` of the innermost open lambda, pair or declaration, once it has been passed. */
  readonly equals?: Token;
  readonly note: (range: Range, message: string) => Fault["details"];
}

export function explainToken(token: Token, context: Context): Fault {
  const { bracket, equals, previous } = context;
  if (token.fault) return token.fault;
  if (/^[\]})]$/.test(token.text)) {
    if (!bracket) return new Fault(token, `this ${quote(token.text)} has nothing to close`);
    if (token.text !== closerOf(bracket)) {
      const message = `expected ${quote(closerOf(bracket))}, but found ${quote(token.text)}`;
      return new Fault(token, message, context.note(bracket.token, `to close this ${quote(bracket.token.text)}`));
    }
  }
  if (bracket?.block) return explainInBlock(token, previous!, context.text);
  if (bracket?.signature) return explainSignature(token, previous!);
  if (token.type === "open" && token.text === "(")
    return new Fault(token, "a signature comes after a definition's name, or at the start of the main expression", {
      hint: "a comment is `(* … *)`, and infix is `$( … )`",
    });
  if (bracket?.infix) return explainInfix(token, previous!, context.isStrict);
  if (token.text === "$" && context.text[token.end] === "{")
    return new Fault(token, "a block cannot be written here", { hint: `blocks are for ${NEEDS_STRICT}` });
  if (token.type === "invalid") return explainStray(token);
  if (!bracket) return explainDeclaration(token, context);
  if (bracket.token.text === "{" && !equals) return explainParameters(token, previous === bracket.token);

  const opened = context.note(bracket.token, `inside this ${quote(bracket.token.text)}`);
  if (bracket.token.text === "{") {
    const hint = token.text === ";" ? "is a `}` missing before it?" : "`?` tests for equality";
    return new Fault(token, `a lambda's body cannot hold ${quote(token.text)}`, { ...opened, hint });
  }
  return new Fault(token, "a pair has at most one `=`", {
    ...opened,
    hint: "`;` separates pairs, and `?` tests for equality",
  });
}

function explainSignature(token: Token, previous: Token): Fault {
  const hint = "a signature is written `(name: type, name: type -- type)`, and a type `type Name (field: type);`";
  return new Fault(token, `${quote(token.text)} cannot follow ${quote(previous.text)} here`, { hint });
}

function explainParameters(token: Token, isFirst: boolean): Fault {
  const hint = "a lambda is written `{a b=body}`";
  if (isFirst && (token.type === "close" || token.text.startsWith("="))) {
    return new Fault(token, "a lambda needs at least one parameter", { hint });
  }
  return new Fault(token, `expected a parameter's name${isFirst ? "" : " or `=`"}, but found ${quote(token.text)}`, {
    hint,
  });
}

function explainDeclaration(token: Token, { first, equals, note }: Context): Fault {
  if (token.text === "==") {
    return new Fault(token, "`==` belongs in an eager lambda or in `$( … )`", {
      hint: "a definition is written `name = body;`, and `?` tests for equality",
    });
  }
  if (equals) {
    const hint = "is a `;` missing at the end of the one before?";
    return new Fault(token, "a definition has only one `=`", {
      ...note(first!, "this definition is still open"),
      hint,
    });
  }
  if (first?.text === "import") {
    return new Fault(
      token,
      token.text === ";" ? "this import is malformed" : "the import before this is not ended by `;`",
      {
        ...note(first, "the import starts here"),
        hint: 'write `import "./file.ench";` or `import "./file.ench" as name;`',
      },
    );
  }
  if (token.text === "=") {
    const hint = "a definition is written `name = body;`, and comes before the main expression";
    return new Fault(
      token,
      first ? "only names can stand before a definition's `=`" : "this `=` has no name before it",
      { hint },
    );
  }
  return new Fault(token, "this `;` ends no definition or import", {
    hint: "the main expression comes last, and has no `;` after it",
  });
}

const notInInfix = new Map([
  ["/", "write `//` for floored division"],
  ["=", "write `==` to test for equality"],
  ["$", "plain parentheses group inside `$( … )`"],
  [";", "is a `)` missing before it?"],
  ["{", "give the lambda a name, and call that"],
]);

function explainInfix(token: Token, previous: Token, isStrict: boolean): Fault {
  const found = quote(token.text);
  if (token.type === "invalid") {
    if (!/^[!-~]$/.test(token.text)) return explainStray(token);
    const advice = notInInfix.get(token.text);
    return new Fault(token, `${found} is not an infix operator${advice ? `; ${advice}` : ""}`);
  }
  if (token.type === "string" && !token.isOperand) {
    return new Fault(token, "a string is not an operand", { hint: 'put it in a sequence: `["text"]`' });
  }
  if (token.text === "." && previous.type === "number" && !isStrict)
    return new Fault(token, "numbers have no fractions", { hint: `they do in ${NEEDS_STRICT}` });
  if (token.text === "," && endsOperand(previous))
    return new Fault(token, "`,` only separates the arguments of a call");

  const isChained = endsOperand(previous)
    ? token.type === "infixOperator" && !/^[!~]$/.test(token.text)
    : /^[-!~]$/.test(token.text);
  if (isChained) {
    return new Fault(token, `${found} does not group with the operator before it`, {
      hint: "add parentheses to say which comes first",
    });
  }
  const expected = previous.text === "." ? "a name" : endsOperand(previous) ? "an operator" : "an operand";
  return new Fault(token, `expected ${expected} after ${quote(previous.text)}, but found ${found}`);
}

export function explainEnd({ bracket, first, previous, note }: Context): Fault {
  if (bracket) {
    const hint = `close it with ${quote(closerOf(bracket))}`;
    return new Fault(bracket.token, `this ${quote(bracket.token.text)} is never closed`, { hint, incomplete: true });
  }
  const end = { start: previous!.end, end: previous!.end };
  return new Fault(end, "expected `;` to end the definition", {
    ...note(first!, "the definition starts here"),
    incomplete: true,
  });
}
