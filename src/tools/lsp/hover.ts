import { describeEffect } from "../../compiler/check/check.js";
import { type Known } from "../../compiler/check/kinds.js";
import { fieldsOf } from "../../compiler/check/probe.js";
import { type Resolve } from "../../compiler/modules/resolve.js";
import { isName } from "../../compiler/syntax/lexer.js";
import type { Local } from "../../compiler/syntax/occurrences.js";
import { type OperatorHelp } from "../../compiler/syntax/operator-help.js";
import type { Definition } from "../../compiler/terms/program.js";
import { spellType, type RecordType } from "../../compiler/terms/types.js";
import { type Cursor } from "./cursor.js";
import { recordOf, spell, valueOf } from "./knowledge.js";
import { type Target } from "./target.js";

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

const LOCALS: Record<Local["kind"], string> = {
  parameter: "A lambda's parameter.",
  input: "An input of the signature.",
  def: "Made by `def`, so it cannot be assigned.",
  var: "A `var`, which can be assigned.",
  for: "Bound in each turn of a `for`.",
  fn: "A parameter of an `fn`.",
  match: "Bound by a pattern.",
};

function typed(name: string, value: Known | undefined): string {
  const type = value && spell(value);
  return fenced(type ? `${name}: ${type}` : name, "enchilada");
}

function describeType({ name, fields, documentation }: RecordType): string {
  const spelled = fields.map(
    (field) => `${isName(field.name) ? field.name : JSON.stringify(field.name)}: ${spellType(field.type)}`,
  );
  return [
    fenced(`type ${name} (${spelled.join(", ")})`, "enchilada"),
    ...(documentation ? [fenced(documentation, "text")] : []),
  ].join("\n\n");
}

/** Markdown. */
export function describe(target: Target, { mended }: Cursor, resolve: Resolve): string | undefined {
  switch (target.kind) {
    case "definition":
      return describeDefinition(target.definition);
    case "type":
      return describeType(target.type);
    case "local":
      return `${typed(target.local.name, mended && valueOf(mended, resolve))}\n\n${LOCALS[target.local.kind]}`;
    case "field": {
      const [{ name }, record] = [mended!.occurrence, recordOf(mended!, resolve)];
      const owner = record?.declared?.kind === "record" ? ` of \`${record.declared.name}\`` : "";
      const value = record && fieldsOf(record).get(name);
      return value && `${typed(name, value)}\n\nA field${owner}.`;
    }
    case "import":
      return target.imported.module && fenced(target.imported.module.source.name, "text");
    case "operator":
      return describeOperator(target.help);
  }
}
