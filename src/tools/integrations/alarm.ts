import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { realPath } from "../node/paths.js";
import { poll } from "../node/stamps.js";

/** A file that changes when a build is due, since Rollup gives a plugin no other way to ask for one. */
export class Alarm {
  readonly path = join(realPath(mkdtempSync(join(tmpdir(), "enchilada-"))), "changes");
  readonly #stop: () => void;

  constructor(isDue: () => boolean) {
    writeFileSync(this.path, "");
    this.#stop = poll(() => isDue() && this.#ring());
    process.on("exit", this.close);
  }

  #ring(): void {
    // Whatever cleans the temporary folder may have been there.
    mkdirSync(dirname(this.path), { recursive: true });
    appendFileSync(this.path, ".");
  }

  readonly close = (): void => {
    this.#stop();
    process.off("exit", this.close);
    rmSync(dirname(this.path), { recursive: true, force: true });
  };
}
