import { Scan } from "../../../../runtime/rules/scan.js";
import type { PairTerm, RewriteUse, Term } from "../../terms/program.js";
import { CompileError, errorAt, quote, type Diagnostic } from "../../text/diagnostics.js";
import { limits, refusal } from "../../text/limits.js";
import type { Span } from "../../text/source.js";
import type { Rule, Written } from "../module.js";
import { loopDetails, repeatedPart } from "./loop.js";
import type { Rivals, RuleSet } from "./rule-set.js";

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
    const scan = new Scan(this.rules, terms, (term) => term.writtenAs);
    const { done, ahead } = scan;

    for (let untouched = terms.length; ahead.items.length > 0;) {
      if (depth === 0 && ahead.items.length <= untouched) {
        untouched = ahead.items.length - 1;
        this.origin = terms[terms.length - 1 - untouched].span;
      }
      const rule = this.replacementAt(scan);
      if (rule) {
        untouched = Math.min(untouched, ahead.items.length - rule.pattern.length);
        this.trail.push(rule);
        this.spend(1 + rule.body.length + done.state.length);
        scan.replace(rule.pattern.length, rule.body);
      } else {
        const term = ahead.pop();
        // A definition that was not expanded counts as replaced, so its name is in no later match.
        done.push(this.inside(term, depth), this.expansionOf(term) ? undefined : term.writtenAs);
      }
    }
    return done.items;
  }

  private expansionOf(term: Written): Rule | undefined {
    return term.kind === "word" ? this.rules.expansions.get(term.definition) : undefined;
  }

  private replacementAt({ done, ahead }: Scan<Written, Rivals>): Rule | undefined {
    const term = ahead.items.at(-1)!;
    const rivals = ahead.state.match;
    if (rivals) {
      const span = extent(term.span, ahead.items.at(-rivals[0].pattern.length)!.span);
      if (rivals.length > 1) this.reportRivals(rivals, span);
      this.uses.push({ name: rivals[0].title, span });
      return rivals[0];
    }
    const expansion = this.expansionOf(term);
    if (!expansion) return undefined;
    const { openLeft, openRight } = this.rules;
    const [name, next] = [expansion.pattern[0], ahead.items.at(-2)?.writtenAs];
    const mayJoinLeft = done.state.length > 0 && openLeft.has(name);
    const mayJoinRight = next !== undefined && openRight.has(name) && openLeft.has(next);
    return mayJoinLeft || mayJoinRight ? expansion : undefined;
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
