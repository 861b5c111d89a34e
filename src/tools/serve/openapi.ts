// A service's description in OpenAPI 3.1, whose schemas are JSON Schema.
import type { DeclaredType, Field, RecordType } from "../../compiler/terms/types.js";
import { MOST_READ } from "./routes.js";
import type { Endpoint, Service } from "./service.js";

type Schema = Record<string, unknown>;

const SIMPLE: Record<string, Schema> = {
  int: { type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  bigint: { type: "integer" },
  number: { type: "number" },
  bool: { type: "boolean" },
  text: { type: "string" },
  bytes: { type: "array", items: { type: "integer", minimum: 0, maximum: 255 } },
  any: {},
  quotation: { type: "string", readOnly: true, description: "A quotation, as source. It can only be a result." },
};

const REFUSALS = {
  400: ["WrongInput", "The body is not JSON, or an input is not of its type."],
  413: ["TooLarge", `The body is over ${MOST_READ} bytes.`],
  422: ["Fault", "The call ended in a fault."],
  503: ["Unavailable", "The call ran out of time or memory, or too many are waiting."],
};

const [TEXT, INTEGER] = [SIMPLE.text, SIMPLE.bigint];
/** No type of a module can have this name. */
const REFUSAL = "enchilada.Refusal";
const REFUSAL_SCHEMA = {
  type: "object",
  required: ["error"],
  properties: { error: TEXT, hint: TEXT, path: TEXT, file: TEXT, line: INTEGER, column: INTEGER, definition: TEXT },
};

const isRequired = ({ type }: Field): boolean => type.kind !== "optional" && type.kind !== "any";
const asContent = (schema: Schema): object => ({ content: { "application/json": { schema } } });
const referenceTo = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
const tupleOf = (prefixItems: Schema[]): Schema => ({
  type: "array",
  prefixItems,
  minItems: prefixItems.length,
  items: false,
});

class Schemas {
  readonly named = new Map<string, Schema>([[REFUSAL, REFUSAL_SCHEMA]]);
  readonly #names = new Map<RecordType, string>();

  of(type: DeclaredType): Schema {
    switch (type.kind) {
      case "list":
        return { type: "array", items: this.of(type.item) };
      case "optional":
        return { anyOf: [this.of(type.item), { type: "null" }] };
      case "map":
        return type.key.kind === "text"
          ? { type: "object", additionalProperties: this.of(type.item) }
          : { type: "array", items: tupleOf([this.of(type.key), this.of(type.item)]) };
      case "record":
        return referenceTo(this.#names.get(type) ?? this.#add(type));
      default:
        return SIMPLE[type.kind];
    }
  }

  object(fields: readonly Field[]): Schema {
    return {
      type: "object",
      properties: Object.fromEntries(fields.map(({ name, type }) => [name, this.of(type)])),
      required: fields.filter(isRequired).map(({ name }) => name),
    };
  }

  /** A component's name is ASCII, and two modules may each have a type of one name. */
  #add(type: RecordType): string {
    const stem = type.name.replace(/\W/g, "_");
    let name = stem;
    for (let count = 2; this.named.has(name); count++) name = `${stem}-${count}`;
    this.#names.set(type, name);
    this.named.set(name, {});
    this.named.set(name, { title: type.name, description: type.documentation, ...this.object(type.fields) });
    return name;
  }
}

export function describe(title: string, version: string, { endpoints }: Service): object {
  const schemas = new Schemas();
  const refusals = Object.entries(REFUSALS);
  function operation({ name, documentation, signature: { inputs, outputs } }: Endpoint): object {
    const results = outputs.map((type) => schemas.of(type));
    return {
      operationId: name,
      description: documentation,
      requestBody: { required: inputs.some(isRequired), ...asContent(schemas.object(inputs)) },
      responses: {
        200: {
          description: "The result.",
          ...asContent(results.length > 1 ? tupleOf(results) : (results[0] ?? { type: "null" })),
        },
        ...Object.fromEntries(refusals.map(([status, [own]]) => [status, { $ref: `#/components/responses/${own}` }])),
      },
    };
  }
  const paths = Object.fromEntries(
    [...endpoints].map(([path, endpoint]) => [encodeURI(path), { post: operation(endpoint) }]),
  );
  const responses = Object.fromEntries(
    refusals.map(([, [name, description]]) => [name, { description, ...asContent(referenceTo(REFUSAL)) }]),
  );
  return {
    openapi: "3.1.0",
    info: { title, version },
    paths,
    components: { schemas: Object.fromEntries(schemas.named), responses },
  };
}
