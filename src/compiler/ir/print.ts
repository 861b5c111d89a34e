// The IR as text, for people to read.
import { TermWriter } from "../terms/term-writer.js";
import type { Block, Exit, Local, Module, Routine, Statement, Value } from "./ir.js";
import { rowOf } from "./operations/table.js";
import { describeType } from "./types.js";
import { isLocal, routineIn, routinesById } from "./walk.js";

class Printer {
  readonly lines: string[] = [];
  readonly #writer = new TermWriter();
  readonly #hints = new Map<Local, string>();

  constructor(private readonly routines: readonly Routine[]) {}

  routine(routine: Routine): void {
    const { role, captured, parameters, usesStack, body } = routine;
    const captures = captured.length > 0 ? ` captures ${this.#list(captured)}` : "";
    const head = `${role} ${this.#nameOf(routine.id)}(${this.#list(parameters)})${captures}`;
    this.lines.push(`${head}${usesStack ? " with stack" : ""} {`);
    this.#block(body, "  ");
    this.lines.push("}", "");
  }

  #nameOf(id: number): string {
    const { name, role } = this.routines[id];
    return role === "entry" ? name : `${name}#${id}`;
  }

  #value(value: Value): string {
    return isLocal(value) ? `${value.name ?? this.#hints.get(value) ?? "v"}.${value.id}` : `${value}`;
  }

  #list(values: readonly Value[]): string {
    return values.map((value) => this.#value(value)).join(", ");
  }

  #operands({ operands, types }: Statement | Exit): string {
    const shown = operands.map((operand, i) => {
      const type = isLocal(operand) && types?.[i] && describeType(types[i]);
      return this.#value(operand) + (type ? `: ${type}` : "");
    });
    return shown.join(", ");
  }

  #head(statement: Statement): string {
    const routine = routineIn(statement);
    const head = routine === undefined ? statement.kind : `${statement.kind} ${this.#nameOf(routine)}`;
    switch (statement.kind) {
      case "compute":
        return statement.operation + (statement.inPlace ? " in place" : "");
      case "quote":
        return `${head} ${JSON.stringify(this.#writer.write(statement.terms, statement.captured))}`;
      case "native":
        return [statement.word, JSON.stringify(statement.keys ?? statement.value) ?? routine].join(" ").trim();
      case "symbol":
        return `${head} ${statement.name}`;
      case "for":
        return `${head} (${this.#value(statement.index)})${statement.stops ? " stops" : ""}`;
      case "loop":
        return `${head} @${statement.label} (${this.#list(statement.carried)})`;
      default:
        return head;
    }
  }

  #block({ statements, exit }: Block, indent: string): void {
    const add = (...words: (string | false | undefined)[]): unknown =>
      this.lines.push(indent + words.filter(Boolean).join(" "));
    for (const statement of statements) {
      const { results } = statement;
      if (statement.kind === "compute" && results[0]) this.#hints.set(results[0], rowOf(statement.operation).name);
      const opens = statement.kind === "if" || "body" in statement;
      const once = "once" in statement && statement.once && "once";
      add(
        results.length > 0 && `${this.#list(results)} =`,
        once,
        this.#head(statement),
        this.#operands(statement),
        opens && "{",
      );
      if (statement.kind === "if") {
        this.#block(statement.arms[0], `${indent}  `);
        add("} else {");
      }
      if (!opens) continue;
      this.#block(statement.kind === "if" ? statement.arms[1] : statement.body, `${indent}  `);
      add("}");
    }
    add(exit.kind, exit.kind === "continue" && `@${exit.label}`, this.#operands(exit));
  }
}

export function printIr(module: Module): string {
  const printer = new Printer(routinesById(module));
  for (const routine of module.routines) printer.routine(routine);
  return printer.lines.join("\n");
}
