// Which locals own their lists and maps, and which only look at a part of another's.
import type { Block, Exit, Local, Routine, Statement, Value } from "../../ir/ir.js";
import { blocksOf, isLocal } from "../../ir/walk.js";
import type { Inference } from "../infer.js";
import { isChangeable, originsOf } from "../sorts/parts.js";
import { HOLDER, type Sort } from "../sorts/sort.js";
import { isChange, type Role, type Step } from "../words/row.js";
import { nativeWords } from "../words/table.js";

/** A constant as JSON, or else `@` and a local's id. */
export type KeyName = string;

export interface Link {
  readonly whole: Local;
  readonly key: KeyName;
}

export class Holders {
  readonly roles = new Map<Step, readonly Role[]>();
  /** For each local that is a part of another. */
  readonly links = new Map<Local, Link>();
  /** Those that are kept or changed, or have a part that is. Any other parameter, or result of a branch, only borrows. */
  readonly taken = new Set<Local>();
  /** What each operand is given to. Nothing where it goes to a caller. */
  readonly receivers = new Map<Statement | Exit, readonly (Local | undefined)[]>();
  readonly #sources = new Map<Local, Local[]>();
  readonly #changeable = new Map<Sort, boolean>();
  readonly #carried = new Map<number, readonly Local[]>();

  constructor(private readonly inference: Inference) {
    for (const place of inference.sortsAt.keys()) if (place.kind === "native") this.#noteRoles(place);
    for (const routine of inference.reached) this.#visit(routine.body, undefined, routine);
    for (const local of this.taken)
      for (const other of [this.links.get(local)?.whole ?? [], this.#sources.get(local) ?? []].flat())
        this.taken.add(other);
  }

  #noteRoles(step: Step): void {
    const [{ roles = ["read" as const] }, sorts] = [nativeWords.get(step.word)!, this.inference.sortsAt.get(step)!];
    const given = typeof roles === "function" ? roles(this.inference.questionAbout(step), ...sorts) : roles;
    this.roles.set(
      step,
      sorts.map((_, i) => given[i] ?? given.at(-1)),
    );
    for (const origin of isChange(given[0]) ? originsOf(sorts[0], HOLDER) : []) {
      origin.isChanged = true;
      origin.isResized ||= given[0] === "resized";
    }
  }

  /** Whether it matters who holds an operand. */
  matters(place: Statement | Exit, index: number): boolean {
    const sort = this.inference.sortsAt.get(place)?.[index];
    if (!sort || !isLocal(place.operands[index])) return false;
    return this.#changeable.get(sort) ?? this.#changeable.set(sort, isChangeable(sort)).get(sort)!;
  }

  keyName(key: Value): KeyName {
    const constant = this.inference.locals.constantOf(key);
    return constant === undefined ? `@${(key as Local).id}` : JSON.stringify(constant);
  }

  #give(place: Statement | Exit, receivers: readonly (Local | undefined)[]): void {
    this.receivers.set(place, receivers);
    (place.operands as Local[]).forEach((operand, i) => {
      const receiver = receivers[i];
      if (!this.matters(place, i)) return;
      if (!receiver) this.taken.add(operand);
      else if (!this.#sources.get(receiver)?.push(operand)) this.#sources.set(receiver, [operand]);
    });
  }

  #visit({ statements, exit }: Block, results: readonly Local[] | undefined, routine: Routine): void {
    for (const statement of statements) {
      if (statement.kind === "loop") this.#carried.set(statement.label, statement.carried);
      if (statement.kind === "native") this.#step(statement);
      if (statement.kind === "for") this.#give(statement, [undefined, ...statement.results]);
      if (statement.kind === "loop") this.#give(statement, statement.carried);
      if (statement.kind === "call") this.#give(statement, this.inference.routines.get(statement.routine)!.parameters);
      for (const inner of blocksOf(statement)) this.#visit(inner, statement.results, routine);
    }
    // An export's results are copied, and so only read.
    if (exit.kind === "continue") this.#give(exit, this.#carried.get(exit.label)!);
    else if (results || routine.role !== "entry") this.#give(exit, results ?? []);
  }

  #step(step: Step): void {
    const operands = step.operands as Local[];
    this.roles.get(step)?.forEach((role, i) => {
      if (!this.matters(step, i)) return;
      if (role === "kept" || isChange(role)) this.taken.add(operands[i]);
      if (role === "picked" && i === 0)
        this.links.set(step.results[0], { whole: operands[0], key: this.keyName(operands[1]) });
    });
  }

  /** A local, what it is a part of, and so on. */
  chainOf(local: Local): Local[] {
    const chain = [local];
    for (let link; (link = this.links.get(chain.at(-1)!));) chain.push(link.whole);
    return chain;
  }

  /** Every local that it may be, or be a part of. */
  lendersOf(local: Local): Set<Local> {
    const found = new Set([local]);
    for (const each of found) {
      const borrowed = this.taken.has(each) ? undefined : this.#sources.get(each);
      for (const other of [this.links.get(each)?.whole ?? [], borrowed ?? []].flat()) found.add(other);
    }
    return found;
  }
}
