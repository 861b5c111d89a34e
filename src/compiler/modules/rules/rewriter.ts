import { CompileError, errorAt, quote, type Diagnostic } from "../../text/diagnostics.js";
import { limits, refusal } from "../../text/limits.js";
import type { PairTerm, RewriteUse, Term } from "../../terms/program.js";
import type { Span } from "../../text/source.js";
import type { Rule, Written } from "../module.js";
import type { State } from "./automaton.js";
import { loopDetails, repeatedPart } from "./loop.js";
import type { Rivals, RuleSet } from "./rule-set.js";

/** Terms, each with the state that an automaton is in once it has read that far. */
class Tape {
  readonly terms: Written[] = [];
  private readonly states: State<Rivals>[];

  constructor(start: State<Rivals>) {
    this.states = [start];
  }

  get state(): State<Rivals> {
    return this.states.at(-1)!;
  }

  push(term: Written, spelling: string | undefined): void {
    this.terms.push(term);
    this.states.push(spelling === undefined ? this.states[0] : this.state.after(spelling));
  }

  pop(): Written {
    this.states.pop();
    return this.terms.pop()!;
  }
}

/** Applies one module's rules, within one budget. Throws a CompileError if they do not finish. */
export class Rewriter {
  readonly uses: RewriteUse[] = [];
  private readonly trail: Rule[] = [];
  private readonly reported = new Set<Rivals>();
  /** Going into one of these again means that a replacement has copied it. */
  private readonly entered = new Set<Term>();
  private budget: number = limits.ruleBudget;
  /** The written term that the replacements under way began from. */
  private origin?: Span;

  constructor(
    private readonly rules: RuleSet,
    private readonly errors: Diagnostic[],
  ) {}

  rewrite(terms: readonly Written[], depth = 0): Term[] {
    const done = new Tape(this.rules.forward);
    const ahead = new Tape(this.rules.backward);
    for (const term of terms.toReversed()) ahead.push(term, term.writtenAs);

    for (let untouched = terms.length; ahead.terms.length > 0;) {
      if (depth === 0 && ahead.terms.length <= untouched) {
        untouched = ahead.terms.length - 1;
        this.origin = terms[terms.length - 1 - untouched].span;
      }
      const rule = this.replacementAt(done, ahead);
      if (rule) {
        untouched = Math.min(untouched, ahead.terms.length - rule.pattern.length);
        this.replace(rule, done, ahead);
      } else {
        const term = ahead.pop();
        // A definition that was not expanded counts as replaced, so its name is in no later match.
        done.push(this.inside(term, depth), this.expansionOf(term) ? undefined : term.writtenAs);
      }
    }
    return done.terms;
  }

  private expansionOf(term: Written): Rule | undefined {
    return term.kind === "word" ? this.rules.expansions.get(term.definition) : undefined;
  }

  private replacementAt(done: Tape, ahead: Tape): Rule | undefined {
    const term = ahead.terms.at(-1)!;
    const rivals = ahead.state.match;
    if (rivals) {
      const span = extent(term.span, ahead.terms.at(-rivals[0].pattern.length)!.span);
      if (rivals.length > 1) this.reportRivals(rivals, span);
      this.uses.push({ name: rivals[0].title, span });
      return rivals[0];
    }
    const expansion = this.expansionOf(term);
    if (!expansion) return undefined;
    const { openLeft, openRight } = this.rules;
    const [name, next] = [expansion.pattern[0], ahead.terms.at(-2)?.writtenAs];
    const mayJoinLeft = done.state.length > 0 && openLeft.has(name);
    const mayJoinRight = next !== undefined && openRight.has(name) && openLeft.has(next);
    return mayJoinLeft || mayJoinRight ? expansion : undefined;
  }

  private replace(rule: Rule, done: Tape, ahead: Tape): void {
    this.trail.push(rule);
    this.spend(1 + rule.body.length + done.state.length);
    for (let count = rule.pattern.length; count > 0; count--) ahead.pop();
    for (const term of rule.body.toReversed()) ahead.push(term, term.writtenAs);
    for (let count = done.state.length; count > 0; count--) {
      const term = done.pop();
      ahead.push(term, term.writtenAs);
    }
  }

  private inside(term: Written, depth: number): Term {
    if (term.kind !== "lambda" && term.kind !== "sequence") return term;
    if (depth >= limits.nestingDepth) this.refuse(`with the rules applied, ${refusal("nestingDepth")}`);
    const isCopy = this.entered.has(term);
    this.entered.add(term);
    if (isCopy) this.spend(term.kind === "lambda" ? term.body.length : atomsIn(term.pairs));

    if (term.kind === "lambda") return { ...term, body: this.rewrite(term.body, depth + 1) };
    const pairs: PairTerm[] = [];
    for (const { key, value } of term.pairs) {
      pairs.push({
        key: this.rewrite(key, depth + 1),
        value: value.length > 0 ? this.rewrite(value, depth + 1) : value,
      });
    }
    return { ...term, pairs };
  }

  private spend(cost: number): void {
    this.budget -= cost;
    if (this.budget < 0) this.refuse(refusal("ruleBudget"));
  }

  private refuse(message: string): never {
    const { shown, related } = loopDetails(repeatedPart(this.trail));
    throw new CompileError([errorAt(this.origin!, `${message}: ${shown}`, { related })]);
  }

  private reportRivals(rivals: Rivals, span: Span): void {
    if (this.reported.has(rivals)) return;
    this.reported.add(rivals);
    this.errors.push(
      errorAt(span, `two imported rules have the pattern ${quote(rivals[0].pattern.join(" "))}`, {
        hint: "a rule of this module's own with that pattern would win over both",
        related: rivals.map(({ span }) => ({ message: "one is here", span })),
      }),
    );
  }
}

function atomsIn(pairs: readonly PairTerm[]): number {
  return pairs.reduce((count, { key, value }) => count + 1 + key.length + value.length, 0);
}

/** Earlier replacements can bring together symbols from different places. */
function extent(first: Span, last: Span): Span {
  return first.source === last.source && first.end <= last.start ? { ...first, end: last.end } : first;
}
