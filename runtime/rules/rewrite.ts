// The strict library's `rewrite`: rules that are applied at run time.
import { spend, spendSteps } from "../budget.js";
import { decline } from "../fault.js";
import { checkHeld } from "../limits.js";
import { preview } from "../preview.js";
import { step } from "../rewriter.js";
import { asQuotation } from "../strict/operands.js";
import { itemsOf } from "../symbols.js";
import { contentsOf } from "../tree/contents.js";
import { Node, single } from "../tree/node.js";
import {
  atomsOf,
  isOperand,
  isStuck,
  joinAll,
  Lambda,
  Operator,
  Sym,
  Word,
  type Atom,
  type Operand,
} from "../values.js";
import { matcherFor, type Matcher } from "./automaton.js";
import { Scan } from "./scan.js";

interface Rule {
  readonly length: number;
  readonly replacement: readonly Atom[];
}

const matchers = /* @__PURE__ */ new WeakMap<Node, Matcher<Rule>>();

const spellingOf = (atom: Atom): string | undefined => (atom instanceof Sym ? atom.name : undefined);

function matcherOf(rules: Operand): Matcher<Rule> {
  if (rules === 0) return matcherFor([]);
  if (!(rules instanceof Node)) return decline("needs a sequence of `pattern=replacement` pairs");
  if (matchers.has(rules)) return matchers.get(rules)!;
  const [patterns, seen] = [itemsOf(rules), new Set<string>()];
  const rows = patterns.splice(patterns.length / 2).map((replacement, i): [string[], Rule] => {
    const symbols = atomsOf(patterns[i]).map(spellingOf);
    if (symbols.length === 0 || symbols.includes(undefined))
      decline(`needs each pattern to be a run of symbols, which ${preview(patterns[i]) || "an empty one"} is not`);
    if (seen.size === seen.add(`${symbols}`).size) decline(`has two rules with the pattern ${preview(patterns[i])}`);
    return [symbols as string[], { length: symbols.length, replacement: atomsOf(replacement) }];
  });
  return matchers.set(rules, matcherFor(rows)).get(rules)!;
}

/** How many of the atoms before it a step of this one may use. Nothing unless it is ready. */
function operandsOf(atom: Atom, before: readonly Atom[]): number | undefined {
  if (!isStuck(atom)) return undefined;
  const needed = atom instanceof Lambda ? 1 : atom instanceof Operator || atom instanceof Word ? atom.operands : 0;
  const most = atom instanceof Word && atom.seesStack ? Infinity : needed;
  let count = 0;
  while (count < most && isOperand(before[before.length - 1 - count])) count++;
  return count < needed ? undefined : count;
}

export function $rewrite(code: Operand, rules: Operand): Operand {
  const scan = new Scan(matcherOf(rules), atomsOf(contentsOf(asQuotation(code))), spellingOf);
  const { done, ahead } = scan;
  function replace(count: number, atoms: readonly Atom[]): void {
    spend(1 + atoms.length + done.state.length);
    checkHeld("hold", done.items.length + ahead.items.length + atoms.length, "atoms");
    scan.replace(count, atoms);
  }

  for (let atom; (atom = ahead.items.at(-1)) !== undefined; spend(1)) {
    const [rule, count] = [ahead.state.match, operandsOf(atom, done.items)];
    const outcome = count === undefined ? count : step(joinAll([...done.items.slice(done.items.length - count), atom]));
    if (rule) {
      spendSteps(1);
      replace(rule.length, rule.replacement);
    } else if (outcome === undefined) done.push(ahead.pop(), spellingOf(atom));
    else {
      for (let i = 0; i < count!; i++) done.pop();
      replace(1, atomsOf(outcome));
    }
  }
  return done.items.length === 0 ? 0 : single(joinAll(done.items));
}
