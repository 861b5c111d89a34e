import { COMMANDS } from "./help.js";

/** What the word before the cursor could become, and that word. */
export function complete(line: string, names: readonly string[]): [string[], string] {
  const matching = (choices: readonly string[], word: string): [string[], string] => [
    choices.filter((choice) => choice.startsWith(word)),
    word,
  ];
  const commands = COMMANDS.map(([name]) => name);
  if (/^\s*\.\w*$/.test(line)) return matching(commands, line.trim());
  const word = /\p{L}[\p{L}\p{M}\w]*(?:\.[\p{L}\p{M}\w]*)?$/u.exec(line)?.[0] ?? "";
  const qualified = matching(names, word);
  // Unless it follows an import's prefix, a dot is an operator.
  return qualified[0].length > 0 || !word.includes(".") ? qualified : matching(names, word.split(".")[1]);
}
