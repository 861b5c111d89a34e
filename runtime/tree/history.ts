// One array that serves many versions of a value. The newest reads it directly; an older one looks in the log of
// what has been overwritten since. No version points to another, so the engine can collect them young.
import { spend } from "../budget.js";
import { StandIn } from "./stand-in.js";

export class History<Item> {
  /** For each write in turn: where it was, and what was there before. */
  readonly slots: number[] = [];
  readonly overwritten: (Item | undefined)[] = [];

  /** Whether it has served more than one version. Until it has, there is no need of a log. */
  isShared = false;

  /** For each slot, its writes in turn, as far into the log as an old version has made that worth knowing. */
  #writes: Map<number, number[]> | undefined;
  #indexed = 0;

  constructor(readonly items: (Item | undefined)[]) {}

  write(slot: number, item: Item | undefined): void {
    this.slots.push(slot);
    this.overwritten.push(this.items[slot]);
    this.items[slot] = item;
  }

  /** What a slot held after so many writes. */
  itemAt(slot: number, time: number): Item | undefined {
    const write = this.slots.length - time <= SEARCHED ? this.slots.indexOf(slot, time) : this.#firstWrite(slot, time);
    return write < 0 ? this.items[slot] : this.overwritten[write];
  }

  #firstWrite(slot: number, time: number): number {
    const index = (this.#writes ??= new Map<number, number[]>());
    for (; this.#indexed < this.slots.length; this.#indexed++) {
      const written = this.slots[this.#indexed];
      if (!index.get(written)?.push(this.#indexed)) index.set(written, [this.#indexed]);
    }
    const writes = index.get(slot) ?? [];
    let low = 0;
    for (let high = writes.length; low < high;) {
      const middle = (low + high) >> 1;
      if (writes[middle] < time) low = middle + 1;
      else high = middle;
    }
    return writes[low] ?? -1;
  }
}

/** So much of a log is searched sooner than it is indexed. */
const SEARCHED = 256;

/** A log may always be this long, and otherwise as long as its array. */
const LEAST_LOG = 1024;
/** About how many entries of a log are searched in the time of one unit of work. */
const ENTRIES_PER_UNIT = 16;

export abstract class Version<Item> extends StandIn {
  declare history: History<Item>;
  /** How many of the history's writes it has seen. */
  declare time: number;

  at(slot: number): Item | undefined {
    const { history } = this;
    return this.time === history.slots.length ? history.items[slot] : history.itemAt(slot, this.time);
  }

  /** How much work `writable` would be. */
  get lag(): number {
    return this.history.slots.length - this.time;
  }

  /** Its history, with this as the newest version. */
  protected writable(): History<Item> {
    const { history, lag } = this;
    if (history.slots.length + lag > history.items.length + LEAST_LOG) this.#leave();
    else if (lag > 0) this.#rewind();
    return this.history;
  }

  /** Undoes the later writes by more writes, so that the versions which made them stay as they are. */
  #rewind(): void {
    const { history } = this;
    const { slots, overwritten, items } = history;
    spend(Math.ceil(this.lag / ENTRIES_PER_UNIT));
    const own = new Map<number, Item | undefined>();
    for (let i = slots.length; i-- > this.time;) own.set(slots[i], overwritten[i]);
    for (const [slot, item] of own) if (items[slot] !== item) history.write(slot, item);
    this.time = slots.length;
  }

  /** Starts a history of its own. */
  #leave(): void {
    const { slots, overwritten } = this.history;
    const items = this.history.items.slice();
    for (let i = slots.length; i-- > this.time;) items[slots[i]] = overwritten[i];
    [this.history, this.time] = [new History(items), 0];
  }
}
