/** Each command's name, its operand and what it does. */
export const COMMANDS: readonly (readonly [name: string, operand: string, summary: string])[] = [
  [".s", "", "save the slot in the store, and print its reference"],
  [".t", "", "show each step"],
  [".n", "", "show only the result"],
  [".js", "[SOURCE]", "show the compiled code of some source, or of the last entry"],
  [".load", "FILE", "enter a file's declarations and main expression"],
  [".help", "", "show this help"],
  [".exit", "", "leave; so does Ctrl-D"],
];

const ROWS = [
  ["EXPRESSION", "print its normal form"],
  ["=EXPRESSION", "the same, and keep it in the slot, which () stands for"],
  ["name = BODY;", "define a name, or define it again; rules and imports work too"],
  ...COMMANDS.map(([name, operand, summary]) => [`${name} ${operand}`, summary]),
  ["Tab", "complete a name"],
  ["Ctrl-C", "stop an evaluation, or drop what is typed"],
];

export const HELP = ROWS.map(([typed, summary]) => typed.padEnd(15) + summary).join("\n");
