// The strict library's actors. A system is 0, or a mark and three maps by name: each actor's state and behaviour, the mail
// that is due to actors, and the mail of other names. So a round looks at no actor that has no mail.
import { spend } from "../budget.js";
import { decline } from "../fault.js";
import { preview } from "../preview.js";
import { Leaf, leaf, sizeOf, type Tree } from "../tree/node.js";
import { share } from "../tree/share.js";
import { Run, Text, type Operand, type Outcome } from "../values.js";
import { valueFor } from "./entries.js";
import { $push } from "./lists.js";
import { $keys, $putOwned, $remove, $values } from "./maps.js";
import { asMap, asQuotation, elementAt, elementsOf, isList } from "./operands.js";

const MARK = /* @__PURE__ */ new Text("system of actors");

/** A system that is being changed. */
class System {
  actors: Tree = 0;
  due: Tree = 0;
  waiting: Tree = 0;

  constructor(value: Operand) {
    if (value === 0) return;
    const [mark, ...maps] = isList(value) && sizeOf(value) === 4 ? elementsOf(value) : [];
    if ((mark as Text)?.value !== MARK.value) decline("needs a system of actors, which starts as 0");
    [this.actors, this.due, this.waiting] = maps.map((map) => share(asMap(map)));
  }

  get value(): Tree {
    return leaf([MARK, share(this.actors), share(this.due), share(this.waiting)]);
  }

  spawn(name: Operand, state: Operand, behaviour: Operand): void {
    if (valueFor(this.actors, name) !== undefined)
      decline(() => `found that there is already an actor ${preview(name)}`);
    this.actors = $putOwned(this.actors, name, leaf([state, asQuotation(behaviour)]));
    const mail = valueFor(this.waiting, name);
    if (mail !== undefined) [this.due, this.waiting] = [$putOwned(this.due, name, mail), $remove(this.waiting, name)];
  }

  boxOf(name: Operand): "due" | "waiting" {
    return valueFor(this.actors, name) === undefined ? "waiting" : "due";
  }

  send(name: Operand, message: Operand): void {
    const box = this.boxOf(name);
    this[box] = $putOwned(this[box], name, $push(valueFor(this[box], name) ?? 0, message));
  }
}

export function $spawn(value: Operand, name: Operand, state: Operand, behaviour: Operand): Tree {
  const system = new System(value);
  system.spawn(name, state, behaviour);
  return system.value;
}

export function $send(value: Operand, name: Operand, message: Operand): Tree {
  const system = new System(value);
  system.send(name, message);
  return system.value;
}

export function $receive(value: Operand, name: Operand): Operand {
  const system = new System(value);
  return valueFor(system[system.boxOf(name)], name) ?? 0;
}

export function $state_of(value: Operand, name: Operand): Operand {
  const actor = valueFor(new System(value).actors, name) ?? decline((_, shown) => `found no actor ${shown}`);
  return elementAt(actor as Tree, 0);
}

/** What a behaviour gave, as a state and the items of an outbox. */
export function replyIn(reply: Operand): [state: Operand, outbox: Operand[]] {
  const [state, outbox] = isList(reply) && sizeOf(reply) === 2 ? elementsOf(reply) : [];
  if (outbox === undefined || !isList(outbox))
    decline(() => `needs \`[state, outbox]\` from a behaviour, which gave ${preview(reply)}`);
  return [state, elementsOf(outbox)];
}

/** An actor's part in a round is the list of its behaviour, its state and its mail. It gives the state and an outbox. */
export class Round {
  readonly turns: Tree[];
  readonly #system: System;
  readonly #names: Operand[];

  constructor(value: Operand) {
    const { actors, due } = (this.#system = new System(value));
    this.#names = elementsOf($keys(due));
    this.turns = elementsOf($values(due)).map((mail, i) => {
      const [state, behaviour] = elementsOf(valueFor(actors, this.#names[i]) ?? decline("needs a system of actors"));
      return leaf([behaviour, state, mail]);
    });
  }

  /** The system once the outboxes have taken effect. It changes nothing, and so may be called again. */
  end(outcomes: readonly Operand[]): Tree {
    const system = Object.assign(new System(0), this.#system, { due: 0 });
    outcomes.forEach((outcome, i) => {
      const actor = leaf([elementAt(outcome as Leaf, 0), elementAt(this.turns[i], 0)]);
      system.actors = $putOwned(system.actors, this.#names[i], actor);
    });
    for (const outcome of outcomes) {
      for (const item of elementsOf(elementAt(outcome as Leaf, 1))) {
        const parts = isList(item) && sizeOf(item) <= 3 ? elementsOf(item) : [];
        spend(1);
        if (parts.length === 2) system.send(parts[0], parts[1]);
        else if (parts.length === 3) system.spawn(parts[0], parts[1], parts[2]);
        else
          decline(
            () =>
              `needs \`[name, message]\` or \`[name, state, behaviour]\` in an outbox, which ${preview(item)} is not`,
          );
      }
    }
    return system.value;
  }
}

/** What has been gathered so far, the latest first. It is never changed, as a step may be taken again. */
type Gathered<Item> = readonly [latest: Item, before: Gathered<Item>] | undefined;

function inOrder<Item>(gathered: Gathered<Item>): Item[] {
  const items: Item[] = [];
  for (; gathered; gathered = gathered[1]) items.push(gathered[0]);
  return items.reverse();
}

export function $settle(system: Operand): Outcome {
  const round = new Round(system);
  function turn(index: number, outcomes: Gathered<Operand>): Outcome {
    if (index === round.turns.length) return index === 0 ? system : $settle(round.end(inOrder(outcomes)));
    const [behaviour, first, mail] = elementsOf(round.turns[index]);
    const handle = (count: number, state: Operand, sent: Gathered<Operand[]>): Outcome =>
      count === sizeOf(mail as Tree)
        ? turn(index + 1, [leaf([state, leaf(inOrder(sent).flat())]), outcomes])
        : new Run(asQuotation(behaviour), [state, elementAt(mail as Tree, count)], (reply) => {
            const [next, outbox] = replyIn(reply);
            return handle(count + 1, next, [outbox, sent]);
          });
    return handle(0, first, undefined);
  }
  return turn(0, undefined);
}
