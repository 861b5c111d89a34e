// Finds patterns among symbols, for the compiler's rules and for `rewrite`.

/** A run of symbols with which some pattern starts. */
export class State<Match> {
  readonly next = new Map<string, State<Match>>();
  /** The longest shorter run that this one ends with. Only the empty run has none. */
  fallback?: State<Match>;
  /** The longest pattern that this run ends with. */
  match?: Match;
  private shortcuts?: Map<string, State<Match>>;

  constructor(readonly length: number) {}

  /** The longest run that this one and the symbol end with. */
  after(symbol: string): State<Match> {
    const known = this.next.get(symbol) ?? this.shortcuts?.get(symbol);
    if (known || !this.fallback) return known ?? this;
    let state = this.fallback;
    while (state.fallback && !state.next.has(symbol)) state = state.fallback;
    const found = state.next.get(symbol) ?? state;
    (this.shortcuts ??= new Map()).set(symbol, found);
    return found;
  }
}

/** The Aho-Corasick automaton, which follows all the patterns at once. Gives the state of the empty run. */
function automaton<Match>(patterns: Iterable<readonly [readonly string[], Match]>): State<Match> {
  const start = new State<Match>(0);
  for (const [symbols, match] of patterns) {
    let state = start;
    for (const symbol of symbols) {
      if (!state.next.has(symbol)) state.next.set(symbol, new State(state.length + 1));
      state = state.next.get(symbol)!;
    }
    state.match = match;
  }

  const shortestFirst = [start];
  for (const state of shortestFirst) {
    for (const [symbol, longer] of state.next) {
      longer.fallback = state.fallback?.after(symbol) ?? start;
      longer.match ??= longer.fallback.match;
      shortestFirst.push(longer);
    }
  }
  return start;
}

export interface Matcher<Match> {
  /** Read from the left, it tells how far back a match could start. */
  readonly forward: State<Match>;
  /** Read from the right, it tells the longest match that starts at each symbol. */
  readonly backward: State<Match>;
}

export function matcherFor<Match>(patterns: readonly (readonly [readonly string[], Match])[]): Matcher<Match> {
  return {
    forward: automaton(patterns),
    backward: automaton(patterns.map(([symbols, match]) => [symbols.toReversed(), match])),
  };
}
