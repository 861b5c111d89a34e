import { readSource } from "../../node/read.js";
import { wholeSource } from "../../syntax/parse.js";
import type { Invocation, Status } from "../command.js";
import { linkSpan, type LinkFlags } from "../linking.js";
import { report } from "../output.js";

export async function run({ operands, flags }: Invocation<LinkFlags>): Promise<Status> {
  for (const path of operands) {
    const { source, filename } = await readSource(path);
    report((await linkSpan(wholeSource(source, filename), flags)).warnings);
  }
}
