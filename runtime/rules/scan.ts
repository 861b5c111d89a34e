import type { Matcher, State } from "./automaton.js";

/** Items, each with the state that an automaton is in once it has read that far. */
class Tape<Item, Match> {
  readonly items: Item[] = [];
  readonly #states: State<Match>[];

  constructor(start: State<Match>) {
    this.#states = [start];
  }

  get state(): State<Match> {
    return this.#states.at(-1)!;
  }

  push(item: Item, spelling: string | undefined): void {
    this.items.push(item);
    this.#states.push(spelling === undefined ? this.#states[0] : this.state.after(spelling));
  }

  pop(): Item {
    this.#states.pop();
    return this.items.pop()!;
  }
}

/** A place in some code, before which no pattern starts. What is `ahead` lies last first. */
export class Scan<Item, Match> {
  readonly done: Tape<Item, Match>;
  readonly ahead: Tape<Item, Match>;

  constructor(
    { forward, backward }: Matcher<Match>,
    items: readonly Item[],
    private readonly spellingOf: (item: Item) => string | undefined,
  ) {
    [this.done, this.ahead] = [new Tape(forward), new Tape(backward)];
    this.replace(0, items);
  }

  /** Puts some items in the place of the next few, and goes back as far as a match could now start. */
  replace(count: number, items: readonly Item[]): void {
    const { done, ahead } = this;
    const put = (item: Item): void => ahead.push(item, this.spellingOf(item));
    for (let i = 0; i < count; i++) ahead.pop();
    for (let i = items.length; i-- > 0;) put(items[i]);
    for (let i = done.state.length; i > 0; i--) put(done.pop());
  }
}
