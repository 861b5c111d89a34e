// Events only say when to look. What to compile is decided by comparing each file with how it was when last read,
// so it does not matter how an editor saves, or whether some events are lost.
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch as watchFolders, type FSWatcher } from "chokidar";
import { harmless } from "../../../compiler/text/excerpt.js";
import { isFolder, search, SOURCE_EXTENSION } from "../../node/find.js";
import { realPath } from "../../node/paths.js";
import { attempt, cannot } from "../../node/user-error.js";
import { UsageError, type Invocation } from "../command.js";
import { reportFailure, say } from "../output.js";
import { Batch } from "../sources.js";
import { build, deliver, showProgress, warnOfMissingRuntime, type CompileFlags } from "./build.js";
import { targetsOf, type Target } from "./targets.js";

/** Long enough for a save to finish, and for chokidar to listen again. */
const SETTLE_MILLISECONDS = 80;

/** How each file that a build read, or looked for, was at the time. */
type Stamps = Map<string, string>;

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${ctimeNs}`;
  } catch {
    return "missing";
  }
}

function nearestFolder(path: string): string {
  return isFolder(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

class Session {
  private stamps = new Map<string, Stamps>();
  private searched: string[] = [];
  private watcher?: FSWatcher;
  private watched = "";
  private wake = (): void => {};

  constructor(private readonly invocation: Invocation<CompileFlags>) {}

  async compileChanged(): Promise<Target[]> {
    const { operands, flags } = this.invocation;
    const { files, folders } = search(operands);
    const earlier = this.stamps;
    this.searched = folders;
    this.stamps = new Map(files.map((file) => [file, earlier.get(file) ?? new Map([[resolve(file), ""]])]));
    const isStale = ({ source }: Target): boolean =>
      [...this.stamps.get(source)!].some(([path, stamp]) => stampOf(path) !== stamp);

    const [targets, batch] = [targetsOf(files, operands, flags).filter(isStale), new Batch()];
    for (const [index, target] of targets.entries()) {
      showProgress(targets, index);
      await this.compile(target, batch);
    }
    return targets;
  }

  private async compile(target: Target, batch: Batch): Promise<void> {
    const stamps: Stamps = new Map();
    const note = (path: string): void => void (stamps.has(path) || stamps.set(path, stampOf(path)));
    this.stamps.set(target.source, stamps);
    [resolve(target.source), realPath(target.source)].forEach(note);
    const built = await build(target, this.invocation.flags, batch, note);
    const isWritten = built && (await batch.attempt(() => deliver([built]).then(() => true)));
    say(`${isWritten ? "compiled" : "could not compile"} ${harmless(target.source)}`);
  }

  /** A new watcher wakes us once it is ready, as it has not seen what changed before then. */
  private async listen(): Promise<void> {
    const paths = new Set([...this.stamps.values()].flatMap((stamps) => [...stamps.keys()]));
    const places = [...this.searched.map(realPath), ...[...paths].map((path) => nearestFolder(dirname(path)))];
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
