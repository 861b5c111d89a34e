// Reads the file that `--input` names.
import { MAX_HELD } from "../../../runtime/limits.js";
import { spellType, type DeclaredType } from "../../compiler/terms/types.js";
import { decodeInput } from "../node/decode.js";
import { readPath } from "../node/read.js";
import { misfit, readDecoded } from "./decoded.js";
import { formatOf, type Format } from "./formats.js";
import { refuseCount } from "./refusal.js";

export interface InputOptions {
  /** `-` is standard input. */
  readonly path: string;
  readonly format?: Format;
  readonly encoding?: string;
  readonly isStrict: boolean;
  readonly type?: DeclaredType;
}

/** Gives JavaScript's values, among which may be Expressions. */
export async function readInput({ path, encoding, isStrict, ...options }: InputOptions): Promise<unknown> {
  const type = options.type?.kind === "any" ? undefined : options.type;
  const format = options.format ?? formatOf(path, isStrict, type);
  const { name, bytes } = await readPath(path);
  if (format === "bytes") {
    if (bytes.length > MAX_HELD) refuseCount({ name, text: "" }, "bytes, for a list of them");
    const fits = !type || /^(bytes|list<(int|bigint|number|any)>)\??$/.test(spellType(type));
    return fits ? new Uint8Array(bytes) : misfit({ name }, format, type);
  }
  return readDecoded({ name, text: decodeInput(bytes, name, encoding) }, format, isStrict, type);
}
