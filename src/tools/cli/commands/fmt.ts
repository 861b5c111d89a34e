import { harmless } from "../../../compiler/text/excerpt.js";
import { formatFile } from "../../format/format.js";
import { findSources } from "../../node/find.js";
import { readSource } from "../../node/read.js";
import { reviseFile } from "../../node/revise.js";
import type { Invocation, Status } from "../command.js";
import { remark, write, writeIfRead } from "../output.js";
import { Batch, counted } from "../sources.js";

const list = (filename: string): Promise<void> => writeIfRead(`${harmless(filename)}\n`);

export async function run({ operands, flags }: Invocation<{ check?: boolean }>): Promise<Status> {
  const batch = new Batch();
  let unformatted = 0;
  for (const path of findSources(operands)) {
    await batch.attempt(async () => {
      if (path !== "-" && !flags.check) {
        if (await reviseFile(path, (source) => formatFile(source, { filename: path }))) await list(path);
        return;
      }
      const { source, filename } = await readSource(path);
      const text = formatFile(source, { filename });
      if (!flags.check) return write(text);
      if (text === source) return;
      unformatted++;
      await list(filename);
    });
  }
  if (unformatted === 0) return batch.status;
  remark("error", `\`enchilada fmt\` would change ${counted(unformatted, "file")}`);
  return 1;
}
