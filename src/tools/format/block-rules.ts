// The layout's rules inside `${ … }`. A line end that parts two statements is always kept, and one is added only between
// statements or where it cannot end one.
import { endsOperand, isGroup, textOf, type Group, type Item } from "./outline.js";
import { BESIDE, GLUED, INSIDE_BRACKET, WORDS, type Joint, type Rule } from "./rule.js";

const AS_WRITTEN: Joint = { space: true, breaks: "onlyAsWritten" };
const isRange = (item: Item): boolean => textOf(item) === ".." || textOf(item) === "..!";

export const bodyRule: Rule = (item, previous) => {
  if (previous && textOf(item) === ";") return GLUED;
  return { space: true, breaks: "always", opens: true, keepsBlank: previous !== undefined };
};

/** Those with no tighter operator beside them. `0..!n - 1` would mislead, and so is written `0 ..! n - 1`. */
function bareRanges(items: readonly Item[]): Set<Item> {
  function isPlain(from: number, step: number): boolean {
    for (let i = from + step; items[i] && items[i].kind !== "body"; i += step) {
      if (items[i].kind === "infixOperator")
        return /^(\|\||&&|\?\?|[=!<>]=|[=!]~|<=>|[<>&|^])$/.test(textOf(items[i])!);
      if (!endsOperand(items[i]) && items[i].kind !== "dot") break;
    }
    return true;
  }
  return new Set(items.filter((item, i) => isRange(item) && isPlain(i, -1) && isPlain(i, 1)));
}

function within(bare: ReadonlySet<Item>, item: Item, previous: Item, earlier: Item | undefined): Joint {
  const text = textOf(item);
  if (bare.has(item) || bare.has(previous) || previous.kind === "dot" || /^[,:;]$/.test(text ?? "")) return GLUED;
  if (item.kind === "dot") return { space: false, breaks: "asWritten" };
  if (previous.kind === "infixOperator") return endsOperand(earlier) ? AS_WRITTEN : GLUED;
  if (previous.kind === "assign" || previous.kind === "separator") return AS_WRITTEN;
  if (!endsOperand(previous)) return BESIDE;
  if (item.kind === "operands") return GLUED;
  // A line that starts with `-` does not go on from the one before.
  return item.kind === "infixOperator" && text !== "-" ? WORDS : text === "-" ? AS_WRITTEN : BESIDE;
}

export function formulaRule({ kind }: Group, items: readonly Item[], hasRows: boolean): Rule {
  const bare = bareRanges(items);
  const isPlainList = items.every((item, i) => !isGroup(item) && (i % 2 === 0 || item.text === ","));
  const first: Joint = hasRows ? { ...INSIDE_BRACKET, breaks: "always" } : INSIDE_BRACKET;
  return (item, previous, earlier) => {
    if (!previous) return kind === "statement" ? GLUED : first;
    if (textOf(previous) !== ",") return within(bare, item, previous, earlier);
    return hasRows && !isPlainList ? { space: true, breaks: "always" } : WORDS;
  };
}
