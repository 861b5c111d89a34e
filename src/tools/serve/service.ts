// A module's typed exports, as all that a server's threads need of them.
import { dirname } from "node:path";
import type { Place } from "../../../runtime/fault.js";
import { generate } from "../../compiler/compile.js";
import { placeOf } from "../../compiler/terms/places.js";
import type { Program } from "../../compiler/terms/program.js";
import type { Signature } from "../../compiler/terms/types.js";
import { OWN_RUNTIME } from "../node/runtime.js";
import { namesFrom } from "../node/source-map.js";

export interface Endpoint {
  /** The export's name. */
  readonly name: string;
  readonly signature: Signature;
  readonly documentation?: string;
  readonly at: Place;
}

export interface Service {
  readonly code: string;
  /** By their paths, which are not encoded. */
  readonly endpoints: ReadonlyMap<string, Endpoint>;
}

export interface Call {
  readonly path: string;
  readonly body: string;
}

/** Its body is JSON. */
export type Answer = readonly [status: number, body: string];

export const refusal = (status: number, error: string, more?: object): Answer => [
  status,
  JSON.stringify({ error, ...more }),
];

export function serviceOf(program: Program): Service {
  // No answer shows where the files are.
  const sourceName = namesFrom(dirname(program.source.name));
  const endpoints = new Map<string, Endpoint>();
  for (const [name, { signature, documentation }] of [
    ...program.exports,
    ["default", { ...program, documentation: undefined }] as const,
  ]) {
    if (!signature) continue;
    const at = placeOf(signature.span, "");
    endpoints.set(name === "default" ? "/" : `/${name}`, {
      name,
      signature,
      documentation,
      at: { ...at, file: sourceName(at.file) },
    });
  }
  // As for `run`, numbers keep every digit both ways.
  return {
    code: generate(program, { untyped: true, native: true, runtime: OWN_RUNTIME.href, sourceName }).code,
    endpoints,
  };
}
