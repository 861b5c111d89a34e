// The layout's rules: what goes between one item and the next.
import { endsOperand, isComment, isGroup, textOf, type Gap, type Group, type Item } from "./outline.js";

export interface Joint {
  readonly space: boolean;
  /** What happens here when the group takes more than one line. "asWritten" also breaks a line that is too long. */
  readonly breaks: "never" | "onlyAsWritten" | "asWritten" | "always";
  /** A line break written here asks for the group to take more than one line. */
  readonly opens?: boolean;
}

const GLUED: Joint = { space: false, breaks: "never" };
const BESIDE: Joint = { space: true, breaks: "never" };
const WORDS: Joint = { space: true, breaks: "asWritten" };
const INSIDE_BRACKET: Joint = { space: false, breaks: "onlyAsWritten", opens: true };

/** The joint before `item`, which follows `previous` and, before that, `earlier`. Comments are left out. */
type Rule = (item: Item, previous: Item | undefined, earlier: Item | undefined) => Joint;

const isEquals = (item: Item | undefined): boolean => item?.kind === "separator" && item.text.startsWith("=");

/** A sequence of several pairs is data, and is laid out as a block. One of a single pair is mostly code. */
export function isBlock({ kind, items }: Group): boolean {
  return kind === "sequence" && items.some((item) => textOf(item) === ";");
}

function sequenceRule(group: Group, items: readonly Item[]): Rule {
  const isPlainList = items.every(
    (item, index) =>
      !isGroup(item) && !isEquals(item) && (index === 0 || item.text === ";" || textOf(items[index - 1]) === ";"),
  );
  const first: Joint = isBlock(group) ? { ...INSIDE_BRACKET, breaks: "always" } : INSIDE_BRACKET;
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

function joined(item: Item, { space, breaks, opens }: Joint): Joined {
  const written = breaks === "never" ? 0 : opens && item.gap > 0 ? 1 : item.gap;
  const gap = breaks === "always" && written === 0 ? 1 : written;
  return { item, space, gap, canWrap: breaks === "asWritten", forces: written > (opens ? 0 : 1) };
}

/** A comment stays on the line of whatever it was written beside. */
function besideComment(item: Item, isFirst: boolean): Joined {
  const isGlued = item.kind === "separator";
  const gap = isGlued ? 0 : isFirst && item.gap > 0 ? 1 : item.gap;
  return { item, space: !isGlued && !isFirst, gap, canWrap: false, forces: gap > 0 };
}

export function join(group: Group): Joined[] {
  const rule = ruleFor(group);
  const all: Joined[] = [];
  let previous: Item | undefined;
  let earlier: Item | undefined;
  let afterPrevious = 0;
  for (const item of group.items) {
    if (isComment(item)) {
      all.push(besideComment(item, all.length === 0));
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
