// A linked module as one source in plain postfix, with its types and signatures.
import { quoteText } from "../../../runtime/print.js";
import { reachesStrict } from "../terms/places.js";
import type { Definition, Program } from "../terms/program.js";
import { spellType, typesIn, type RecordType } from "../terms/types.js";
import { headerFor, unused, writerFor } from "./write-source.js";

type Code = Pick<Definition, "body" | "signature">;

function nameTypes(codes: readonly Code[]): Map<RecordType, string> {
  const [names, taken] = [new Map<RecordType, string>(), new Set<string>()];
  for (const type of codes.flatMap(({ signature }) => (signature ? [...typesIn(signature)] : []))) {
    if (type.kind !== "record" || names.has(type)) continue;
    names.set(
      type,
      unused(type.name, (name) => taken.has(name)),
    );
    taken.add(names.get(type)!);
  }
  return names;
}

export function writeModule({ source, main, signature, exports }: Program): string {
  const isStrict =
    source.isStrict ??
    [main, ...Array.from(exports.values(), ({ body }) => body)].some((terms) => reachesStrict(terms));
  const [definitions, writer] = writerFor(main, isStrict, [...exports.values()]);
  const types = nameTypes([...definitions, { body: main, signature }]);

  /** A signature binds its inputs' names, and so takes the place of the lambda that it stood for. */
  function parts({ body, signature }: Code): [head: string, body: string] {
    const text = writer.whole(body);
    if (!signature) return ["", text];
    const [, names, inside] = (signature.inputs.length > 0 && /^\{([^=]*)=(.*)\}$/s.exec(text)) || [];
    const inputs = signature.inputs.map((input, i) => ({ ...input, name: names.split(" ")[i] }));
    return [`${spellType({ ...signature, inputs }, types)} `, inside ?? text];
  }

  const declarations = Array.from(types, ([{ fields }, name]) => {
    const written = fields.map((field) => `${quoteText(field.name)}: ${spellType(field.type, types)}`);
    return `type ${name} (${written.join(", ")});`;
  });
  const lines = definitions.map((definition) => `${writer.nameOf(definition)} ${parts(definition).join("= ")};`);
  return [...headerFor(isStrict), ...declarations, ...lines, parts({ body: main, signature }).join("")].join("\n");
}
