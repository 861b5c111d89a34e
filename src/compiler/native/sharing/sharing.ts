// Decides which changes are made in place, and marks as shared whatever a later change could otherwise spoil:
//
//   ys = list xs; zs = push xs, 1; … ys …      becomes      share xs; ys = list xs; zs = push xs, 1; … ys …
//
// A part that is taken out, changed and put back at its key, as in `grid[i][j] := v`, is not shared by that.
import type { Block, Exit, Local, Routine, Statement, StatementOf } from "../../ir/ir.js";
import { blocksOf, eachStatement, innerLocals } from "../../ir/walk.js";
import type { Span } from "../../text/source.js";
import type { Inference } from "../infer.js";
import { isChangeable, originsIn, partsOf } from "../sorts/parts.js";
import type { Sort } from "../sorts/sort.js";
import { isChange, type Role, type Step } from "../words/row.js";
import { Holders } from "./holders.js";
import { rivalsOf, see, seeAll, type View, type Views } from "./views.js";

export interface Sharing {
  /** With `share` statements. One that has a second operand marks the first if that one is marked. */
  readonly routines: readonly Routine[];
  /** The steps that may use up their first operand. */
  readonly inPlace: ReadonlySet<Step>;
  /** The locals for whose sake something is marked or copied. */
  readonly contested: ReadonlySet<Local>;
}

function mayBeShared(sort: Sort): void {
  if (isChangeable(sort)) for (const origin of originsIn(sort)) origin.isShared = true;
}

class Sharer {
  readonly inPlace = new Set<Step>();
  readonly contested = new Set<Local>();
  readonly #holders: Holders;
  /** What is seen from the start of a turn, by each loop's label. */
  readonly #turns = new Map<number, Views>();

  constructor(private readonly inference: Inference) {
    this.#holders = new Holders(inference);
  }

  #rolesAt(place: Statement | Exit): readonly Role[] {
    const [{ roles, receivers, taken }, { operands }] = [this.#holders, place];
    if (place.kind === "native") return roles.get(place) ?? [];
    const given = receivers.get(place);
    // A function that borrows a list may still hand out its parts.
    const lent = place.kind === "call" ? "spread" : "read";
    return operands.map((_, i) => (!given ? "read" : !given[i] || taken.has(given[i]) ? "kept" : lent));
  }

  #viewsAt(place: Statement | Exit, views: Views, except?: number): Views {
    this.#rolesAt(place).forEach((role, i) => {
      if (i === except || !this.#holders.matters(place, i)) return;
      const key = (): string => this.#holders.keyName(place.operands[1]);
      const view: View =
        role === "measured"
          ? "size"
          : role === "replaced"
            ? `!${key()}`
            : role === "picked" && i === 0
              ? `=${key()}`
              : "all";
      see(views, place.operands[i] as Local, view);
    });
    return views;
  }

  /** Gives what must be marked first, and adds to the views, which are of what follows. */
  #use(place: Statement | Exit, views: Views): Local[] {
    const marked = new Set<Local>();
    this.#rolesAt(place).forEach((role, i) => {
      if (role === "read" || role === "measured" || role === "picked" || !this.#holders.matters(place, i)) return;
      const [local, sort] = [place.operands[i] as Local, this.inference.sortsAt.get(place)![i]];
      const { above, below } = rivalsOf(this.#holders, local, this.#viewsAt(place, new Map(views), i));
      const isGiven = above.length === 0 && (role === "kept" || isChange(role));
      if (isGiven && isChange(role)) this.inPlace.add(place as Step);
      else if (!isGiven && (role === "kept" || role === "shared")) marked.add(local);
      else if (!isGiven && place.kind === "native") mayBeShared(partsOf(sort));
      // What is still whole, or is marked, is safe from all but those who go on to change a part.
      for (const rival of below) if (isGiven || this.#holders.taken.has(rival)) marked.add(rival);
      for (const rival of role === "spread" ? [] : [...above, ...below]) this.contested.add(rival);
    });
    this.#viewsAt(place, views);
    return [...marked];
  }

  #marking(locals: readonly Local[], span: Span): Statement[] {
    for (const local of locals) mayBeShared(this.inference.sorts.get(local)!);
    return locals.map((local) => ({ kind: "share", operands: [local], results: [], span }));
  }

  /** What a loop's turns see of the values from before it. A key that varies from turn to turn may be any. */
  #seenIn(loop: StatementOf<"for" | "loop">): Views {
    const [views, own] = [new Map() as Views, new Set(innerLocals(loop))];
    this.#viewsAt(loop.body.exit, views);
    eachStatement(loop.body, (statement) => {
      for (const local of [...statement.results, ...innerLocals(statement)]) own.add(local);
      for (const place of [statement, ...blocksOf(statement).map(({ exit }) => exit)]) this.#viewsAt(place, views);
    });
    for (const local of own) views.delete(local);
    for (const [local, seen] of views) if ([...seen].some((view) => view[0] === "!")) see(views, local, "all");
    return views;
  }

  /** `after` is what is seen once it has yielded. Gives it with its marks, and what is seen from its start. */
  block(block: Block, span: Span, after: Views): [Block, Views] {
    const { exit } = block;
    let views: Views = new Map(
      exit.kind === "yield" ? after : exit.kind === "continue" ? this.#turns.get(exit.label) : [],
    );
    const backwards = this.#marking(this.#use(exit, views), block.statements.at(-1)?.span ?? span);
    for (const original of block.statements.toReversed()) {
      let statement = original;
      for (const result of statement.results) views.delete(result);
      if (statement.kind === "if") {
        const [[yes, first], [no, second]] = statement.arms.map((arm) => this.block(arm, original.span, views));
        [statement, views] = [{ ...statement, arms: [yes, no] }, seeAll(first, second)];
      } else if (statement.kind === "for" || statement.kind === "loop") {
        const turn = seeAll(this.#seenIn(statement), views);
        // A loop may be left for the next turn of one around it.
        for (const outer of this.#turnsReachedFrom(statement)) seeAll(turn, outer);
        if (statement.kind === "loop") this.#turns.set(statement.label, turn);
        const [body] = this.block(statement.body, statement.span, statement.kind === "for" ? turn : views);
        if (statement.kind === "loop") this.#turns.delete(statement.label);
        [statement, views] = [{ ...statement, body }, new Map(turn)];
      }
      backwards.push(
        ...this.#inheriting(original),
        statement,
        ...this.#marking(this.#use(original, views), statement.span),
      );
    }
    return [{ statements: backwards.reverse(), exit }, views];
  }

  #turnsReachedFrom(loop: StatementOf<"for" | "loop">): Views[] {
    const exits = [loop.body.exit];
    eachStatement(loop.body, (statement) => exits.push(...blocksOf(statement).map(({ exit }) => exit)));
    return exits.flatMap((exit) =>
      exit.kind === "continue" && this.#turns.has(exit.label) ? [this.#turns.get(exit.label)!] : [],
    );
  }

  #inheriting({ kind, results: [result], span, ...rest }: Statement): Statement[] {
    if (kind === "call" && "once" in rest && rest.once) mayBeShared(this.inference.sorts.get(result)!);
    const link = this.#holders.taken.has(result) && this.#holders.links.get(result);
    return link ? [{ kind: "share", operands: [result, link.whole], results: [], span }] : [];
  }
}

export function withSharing(inference: Inference): Sharing {
  const sharer = new Sharer(inference);
  const routines = [...inference.reached].map((routine) => ({
    ...routine,
    body: sharer.block(routine.body, routine.span, new Map())[0],
  }));
  return { routines, inPlace: sharer.inPlace, contested: sharer.contested };
}
