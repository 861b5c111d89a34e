// Events only say when to look. What to compile is decided by comparing each file with how it was when last read,
// so it does not matter how an editor saves, or whether some events are lost.
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch as watchFolders, type FSWatcher } from "chokidar";
import { harmless } from "../../../compiler/text/excerpt.js";
import { isFolder, search, SOURCE_EXTENSION } from "../../node/find.js";
import { realPath } from "../../node/paths.js";
import { poll, Stamps } from "../../node/stamps.js";
import { attempt, cannot } from "../../node/user-error.js";
import { UsageError, type Invocation } from "../command.js";
import { reportFailure, say } from "../output.js";
import { Batch } from "../sources.js";
import { build, deliver, showProgress, warnOfMissingRuntime, type CompileFlags } from "./build.js";
import { targetsOf, type Target } from "./targets.js";

/** Long enough for a save to finish, and for chokidar to listen again. */
const SETTLE_MILLISECONDS = 80;

class Session {
  private stamps = new Map<string, Stamps>();
  /** The folders that were searched, and what was named, whether or not it is there. */
  private searched = new Stamps();
  private watcher?: FSWatcher;
  private watched = "";
  private wake = (): void => {};

  constructor(private readonly invocation: Invocation<CompileFlags>) {}

  async compileChanged(): Promise<Target[]> {
    const { operands, flags } = this.invocation;
    const earlier = this.stamps;
    [this.stamps, this.searched] = [new Map(), new Stamps()];
    for (const path of operands) this.searched.note(resolve(path));
    const files = search(operands, (folder) => this.searched.note(resolve(folder)));
    for (const file of files) if (earlier.get(file)?.isStale === false) this.stamps.set(file, earlier.get(file)!);
    const isStale = ({ source }: Target): boolean => !this.stamps.has(source);

    const [targets, batch] = [targetsOf(files, operands, flags).filter(isStale), new Batch()];
    for (const [index, target] of targets.entries()) {
      showProgress(targets, index);
      await this.compile(target, batch);
    }
    return targets;
  }

  private async compile(target: Target, batch: Batch): Promise<void> {
    const stamps = new Stamps();
    const { note } = stamps;
    this.stamps.set(target.source, stamps);
    [resolve(target.source), realPath(target.source)].forEach(note);
    const built = await build(target, this.invocation.flags, batch, note);
    const isWritten = built && (await batch.attempt(() => deliver([built]).then(() => true)));
    // What is in the way may be moved.
    if (built && !isWritten) for (const { path } of built.files) note(resolve(path));
    say(`${isWritten ? "compiled" : "could not compile"} ${harmless(target.source)}`);
  }

  /** A new watcher wakes us once it is ready, as it has not seen what changed before then. */
  private async listen(): Promise<void> {
    const paths = new Set([...this.stamps.values()].flatMap((stamps) => stamps.paths));
    // The rest, such as a folder or a package that is not there yet, is left to polling.
    const places = [...this.searched.found, ...[...paths].filter((path) => SOURCE_EXTENSION.test(path))]
      .map((path) => realPath(isFolder(path) ? path : dirname(path)))
      .filter(isFolder);
    const folders = [...new Set(places)].sort();
    const key = JSON.stringify([folders.map((folder) => [folder, statSync(folder).ino]), [...paths]]);
    if (key === this.watched) return;
    await this.watcher?.close();
    this.watched = key;
    this.watcher = watchFolders(folders, {
      depth: 0,
      ignoreInitial: true,
      ignored: (path, stats) => stats?.isFile() === true && !SOURCE_EXTENSION.test(path) && !paths.has(resolve(path)),
    });
    this.watcher.on("error", (error) => reportFailure(cannot("watch for changes", error)));
    for (const event of ["all", "raw", "ready"] as const) this.watcher.on(event, () => this.wake());
  }

  async loop(): Promise<never> {
    poll(() => [this.searched, ...this.stamps.values()].some((stamps) => stamps.isStale) && this.wake(), {
      keepsAlive: true,
    });
    for (;;) {
      const woken = new Promise<void>((wake) => (this.wake = wake));
      await this.compileChanged().catch(reportFailure);
      await this.listen().catch(reportFailure);
      await woken;
      await sleep(SETTLE_MILLISECONDS);
    }
  }
}

export async function watch(invocation: Invocation<CompileFlags>): Promise<never> {
  if (invocation.operands.includes("-")) throw new UsageError("standard input cannot be watched");
  for (const path of invocation.operands) attempt(`read ${path}`, () => statSync(path));
  const session = new Session(invocation);
  warnOfMissingRuntime(await session.compileChanged(), invocation.flags);
  say("watching for changes");
  return session.loop();
}
