// What the checker knows at a place, for editors.
import type { Range } from "../syntax/tree.js";
import type { Term } from "../terms/program.js";
import { checkModule, type Checked } from "./check.js";
import { boundTo, plainValue } from "./follow.js";
import { ANY, ofType, type Bindings, type Known } from "./kinds.js";

/** The last that `read` gives of a term that ends at an offset. */
function probe(
  module: Checked,
  end: number,
  read: (term: Term, values: readonly Known[], bindings: Bindings) => Known | undefined,
): Known | undefined {
  let found: Known | undefined;
  checkModule(module, [], (term, values, bindings) => {
    if (term.span.source === module.source && term.span.end === end) found = read(term, values, bindings) ?? found;
  });
  return found;
}

/** The value of a variable or parameter, where it is read. */
export function valueAt(module: Checked, { start, end }: Range): Known | undefined {
  return probe(module, end, (term, _, bindings) =>
    term.kind === "parameter" && term.span.start === start ? boundTo(term.binder, bindings) : undefined,
  );
}

/** The value that a `def` or `var` is given. Its keyword is the place of the lambda that takes it. */
export function firstValueOf(module: Checked, { start, name }: Range & { name: string }): Known | undefined {
  return probe(module, module.source.text.slice(0, start).trimEnd().length, (term, values) =>
    term.kind === "lambda" && term.parameters.at(-1)!.name === name ? values.at(-1) : undefined,
  );
}

/** What a field is read from. Its name is the term that follows that value. */
export function subjectOf(module: Checked, { start, end }: Range): Known | undefined {
  return probe(module, end, (term, values) =>
    term.kind === "scalar" && term.span.start === start ? values.at(-1) : undefined,
  );
}

/** Those of a declared type, or of a record that is written out. */
export function fieldsOf({ declared, written }: Known): Map<string, Known> {
  if (declared?.kind === "record") return new Map(declared.fields.map(({ name, type }) => [name, ofType(type)]));
  const fields = new Map<string, Known>();
  for (const { key, value } of written?.term.pairs ?? []) {
    const [name] = key;
    if (name?.kind === "scalar" && typeof name.value.value === "string" && value.length === 1)
      fields.set(name.value.value, plainValue(value[0], written!.bindings) ?? ANY);
  }
  return fields;
}
