// Characters that are no part of the language, and how they usually get into a source.
import { quote } from "../text/diagnostics.js";
import { NEEDS_STRICT } from "./slips.js";
import { Fault, type Token } from "./token.js";

const causes: readonly [characters: RegExp, description: string, hint?: string][] = [
  [/[“”„‟«»]/, "is a curly quote", 'strings take straight quotes: "text"'],
  [/[‘’‚‛]/, "is a curly quote", "strings take straight double quotes, and the unique operator is a straight '"],
  [/[−‐‑‒–—﹣－]/, "is a typographic minus or dash", "minus five is `_5`, and the operator is the ASCII `-`"],
  [/×/, "is a typographic multiplication sign", "write `*`"],
  [/\uFFFD/, "stands for bytes that were not valid text", "save the file as UTF-8"],
  [/\0/, "is a null character", "the file may be binary, or UTF-16 with no byte-order mark; save it as UTF-8"],
  [/\p{Cs}/u, "is half of a surrogate pair, not a character"],
  [/[\p{Cc}\p{Cf}]/u, "is an invisible character", "delete it"],
  [/\p{M}/u, "is an accent with no letter before it"],
  [/\p{Nd}/u, "is not an ASCII digit"],
  [/_/, "must touch the number or `[` that it negates", "a name starts with a letter"],
  [/\$/, "must touch a name or `(`", "`$name` is a plain symbol, and `$(a + b)` is infix"],
  [
    /\(/,
    "starts neither a comment nor a reference",
    `a comment is \`(* … *)\`, and infix is \`$( … )\`; signatures and types are for ${NEEDS_STRICT}`,
  ],
  [/,/, "is not an operator", "`;` separates pairs, and a space separates atoms"],
];

export function explainStray(token: Token): Fault {
  const [, description = "is not part of the language", hint] = causes.find(([set]) => set.test(token.text)) ?? [];
  const code = `U+${token.text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  const isVisible = /[^\p{C}\p{M}]/u.test(token.text);
  const name = !isVisible ? code : token.text > "~" ? `${quote(token.text)} (${code})` : quote(token.text);
  return new Fault(token, `${name} ${description}`, { hint });
}
