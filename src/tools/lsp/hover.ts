import { describeEffect } from "../../compiler/check/check.js";
import { infixHelp, operatorHelp, type OperatorHelp } from "../../compiler/syntax/operator-help.js";
import type { Definition } from "../../compiler/terms/program.js";
import type { Target } from "./cursor.js";

/** A fence longer than any run of backticks in the text, so that the text stays text. */
function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

function describeOperator({ name, usage, summary, example }: OperatorHelp): string {
  return [fenced(usage, "enchilada"), `**${name}**: ${summary}`, fenced(example, "enchilada")].join("\n\n");
}

function describeDefinition(definition: Definition): string {
  const { name, documentation } = definition;
  const effect = describeEffect(definition);
  return [
    fenced(effect ? `${name} ${effect}` : name, "enchilada"),
    ...(documentation ? [fenced(documentation, "text")] : []),
  ].join("\n\n");
}

/** Markdown. */
export function describe(target: Target): string | undefined {
  switch (target.kind) {
    case "definition":
      return describeDefinition(target.definition);
    case "parameter":
      return `${fenced(target.declaration.text, "enchilada")}\n\nA lambda's parameter.`;
    case "import":
      return target.imported.module && fenced(target.imported.module.source.name, "text");
    default: {
      const help = (target.kind === "operator" ? operatorHelp : infixHelp).get(target.spelling);
      return help && describeOperator(help);
    }
  }
}
