import { harmless } from "../../../compiler/text/excerpt.js";
import { format } from "../../format/format.js";
import { findSources } from "../../node/find.js";
import { readSource } from "../../node/read.js";
import { writeFiles } from "../../node/write.js";
import type { Invocation, Status } from "../command.js";
import { remark, write, writeIfRead } from "../output.js";
import { Batch, counted } from "../sources.js";

export async function run({ operands, flags }: Invocation<{ check?: boolean }>): Promise<Status> {
  const batch = new Batch();
  let unformatted = 0;
  for (const path of findSources(operands)) {
    await batch.attempt(async () => {
      const { source, filename } = await readSource(path);
      const text = format(source, { filename });
      if (path === "-" && !flags.check) return write(text);
      if (text === source) return;
      if (flags.check) unformatted++;
      else writeFiles([{ path, text }]);
      await writeIfRead(`${harmless(filename)}\n`);
    });
  }
  if (unformatted === 0) return batch.status;
  remark("error", `\`enchilada fmt\` would change ${counted(unformatted, "file")}`);
  return 1;
}
