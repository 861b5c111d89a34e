// The layout's rules: what goes between one item and the next.
import { bodyRule, formulaRule } from "./block-rules.js";
import { endsOperand, isComment, isGroup, textOf, type Gap, type Group, type Item } from "./outline.js";
import { BESIDE, GLUED, INSIDE_BRACKET, WORDS, type Joint, type Rule } from "./rule.js";

const isEquals = (item: Item | undefined): boolean => item?.kind === "separator" && item.text.startsWith("=");

/** A sequence of several pairs is data, and has a row for each. One of a single pair is mostly code. */
export function hasRows(group: Group): boolean {
  return group.items.some((item) => endsRow(group, item));
}

export function endsRow({ kind }: Group, item: Item): boolean {
  return (kind === "sequence" && textOf(item) === ";") || (kind === "collection" && textOf(item) === ",");
}

function sequenceRule(group: Group, items: readonly Item[]): Rule {
  const isPlainList = items.every(
    (item, index) =>
      !isGroup(item) && !isEquals(item) && (index === 0 || item.text === ";" || textOf(items[index - 1]) === ";"),
  );
  const first: Joint = hasRows(group) ? { ...INSIDE_BRACKET, breaks: "always" } : INSIDE_BRACKET;
  return (item, previous) => {
    if (!previous) return first;
    if (textOf(previous) === ";") return { space: false, breaks: isPlainList ? "asWritten" : "always" };
    return item.kind === "separator" || isEquals(previous) ? GLUED : WORDS;
  };
}

function lambdaRule(): Rule {
  let isInBody = false;
  return (item, previous) => {
    if (!previous || isEquals(item)) return GLUED;
    isInBody ||= isEquals(previous);
    return isEquals(previous) ? { space: false, breaks: "always", opens: true } : isInBody ? WORDS : BESIDE;
  };
}

function infixRule(items: readonly Item[]): Rule {
  const isBareRange = items.length === 3 && /^\.\.!?$/.test(textOf(items[1]) ?? "");
  return (item, previous, earlier) => {
    if (!previous) return INSIDE_BRACKET;
    if (isBareRange || item.kind === "separator") return GLUED;
    if (previous.kind === "infixOperator")
      return endsOperand(earlier) ? { space: true, breaks: "onlyAsWritten" } : GLUED;
    return item.kind === "infix" && endsOperand(previous) ? GLUED : WORDS;
  };
}

const signatureRule: Rule = (item, previous) => {
  if (!previous) return INSIDE_BRACKET;
  if (textOf(previous) === "," || textOf(item) === "--") return WORDS;
  return item.kind === "separator" || /^[<.]$/.test(textOf(previous) ?? "") ? GLUED : BESIDE;
};

function declarationRule(items: readonly Item[]): Rule {
  const isImport = !items.some(isEquals);
  return (item, previous) => {
    if (textOf(item) === ";") return isEquals(previous) ? BESIDE : GLUED;
    if (isEquals(previous)) return { space: true, breaks: "onlyAsWritten", opens: true };
    return !previous ? GLUED : isImport || isEquals(item) || item.kind === "signature" ? BESIDE : WORDS;
  };
}

function ruleFor(group: Group): Rule {
  const items = group.items.filter((item) => !isComment(item));
  switch (group.kind) {
    case "sequence":
      return sequenceRule(group, items);
    case "lambda":
      return lambdaRule();
    case "infix":
      return infixRule(items);
    case "signature":
      return signatureRule;
    case "declaration":
      return declarationRule(items);
    case "body":
      return bodyRule;
    case "statement":
    case "collection":
    case "operands":
      return formulaRule(group, items, hasRows(group));
    case "main":
      return (_, previous) => (previous ? WORDS : GLUED);
    case "module":
      return (_, previous) => (previous ? { space: true, breaks: "always" } : GLUED);
  }
}

export interface Joined {
  readonly item: Item;
  readonly space: boolean;
  /** The line breaks before the item, if its group takes more than one line. */
  readonly gap: Gap;
  readonly canWrap: boolean;
  /** Whether this joint keeps the group from being put on one line. */
  readonly forces: boolean;
}

function joined(item: Item, { space, breaks, opens, keepsBlank }: Joint): Joined {
  const written = breaks === "never" ? 0 : opens && !keepsBlank && item.gap > 0 ? 1 : item.gap;
  const gap = breaks === "always" && written === 0 ? 1 : written;
  return { item, space, gap, canWrap: breaks === "asWritten", forces: written > (opens ? 0 : 1) };
}

/** A comment stays on the line of whatever it was written beside. */
function besideComment(item: Item, isFirst: boolean, isPadded = false): Joined {
  const isGlued = item.kind === "separator" && item.text !== "=>";
  const gap = isGlued ? 0 : isFirst && item.gap > 0 ? 1 : item.gap;
  return { item, space: !isGlued && (isPadded || !isFirst), gap, canWrap: false, forces: gap > 0 };
}

export function join(group: Group): Joined[] {
  const rule = ruleFor(group);
  const all: Joined[] = [];
  let previous: Item | undefined;
  let earlier: Item | undefined;
  let afterPrevious = 0;
  for (const item of group.items) {
    if (isComment(item)) {
      all.push(besideComment(item, all.length === 0, group.kind === "body"));
      continue;
    }
    const joint = rule(item, previous, earlier);
    all.push(all.length === afterPrevious ? joined(item, joint) : besideComment(item, false));
    // Comments that share a line with the items on both sides go with the later one.
    if (joint.breaks === "always" && all.slice(afterPrevious).every(({ gap }) => gap === 0)) {
      all[afterPrevious] = { ...all[afterPrevious], gap: 1 };
    }
    [earlier, previous, afterPrevious] = [previous, item, all.length];
  }
  return all;
}
