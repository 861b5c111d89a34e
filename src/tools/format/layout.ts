import { endsRow, hasRows, join, type Joined } from "./joints.js";
import { isComment, isGroup, type Group, type Item } from "./outline.js";

const WIDTH = 120;
/** Line breaks in anything wider than this are taken to be meant. */
const JOINED_WIDTH = 60;
const INDENT = 2;
/** Deeper nesting is not indented further, or there would be no room left on the line. */
const DEEPEST_INDENT = 60;

interface Measured {
  readonly joints: readonly Joined[];
  /** The group on one line, if it may be and can be. */
  readonly flat?: string;
  /** The width up to the first place where it might be broken. */
  readonly head: number;
}

function closerOf({ open }: Group): string {
  return open === "" ? "" : open.endsWith("{") ? "}" : open.endsWith("[") ? "]" : ")";
}

class Layout {
  private readonly measured = new Map<Group, Measured>();
  private readonly output: string[] = [];
  private column = 0;
  private lineIndent = 0;

  constructor(private readonly module: Group) {
    const outermostFirst = [module];
    for (const { items } of outermostFirst) for (const item of items) if (isGroup(item)) outermostFirst.push(item);
    for (const group of outermostFirst.reverse()) {
      const joints = join(group);
      this.measured.set(group, {
        joints,
        flat: this.flatten(group, joints),
        head: group.open.length + this.widthFrom(joints, 0, 0),
      });
    }
  }

  text(): string {
    this.broken(this.module, 0);
    return this.output.length > 0 ? `${this.output.join("")}\n` : "";
  }

  private flatOf(item: Item): string | undefined {
    return isGroup(item) ? this.measured.get(item)!.flat : item.text.includes("\n") ? undefined : item.text;
  }

  private headOf(item: Item): number {
    return isGroup(item) ? this.measured.get(item)!.head : item.text.split("\n", 1)[0].length;
  }

  private flatten(group: Group, joints: readonly Joined[]): string | undefined {
    let text = group.open;
    for (const { item, space, forces } of joints) {
      const flat = this.flatOf(item);
      if (flat === undefined || forces || text.length > WIDTH) return undefined;
      text += space ? ` ${flat}` : flat;
    }
    const wasBroken = joints.some(({ item, gap }) => gap > 0 && item.gap > 0);
    return wasBroken && text.length > JOINED_WIDTH
      ? undefined
      : text + (group.kind === "body" && joints.length > 0 ? " " : "") + closerOf(group);
  }

  /** The width from a joint to the first place where the line might be broken. Comments may overrun. */
  private widthFrom(joints: readonly Joined[], from: number, trail: number): number {
    let width = 0;
    for (let index = from; index < joints.length; index++) {
      const { item, space, gap, canWrap } = joints[index];
      if (gap > 0 || canWrap || isComment(item) || width > WIDTH) return width;
      width += Number(space) + this.headOf(item);
      if (isGroup(item)) return width;
    }
    return width + trail;
  }

  private write(text: string): void {
    if (text) this.output.push(text);
    const lastBreak = text.lastIndexOf("\n");
    this.column = lastBreak < 0 ? this.column + text.length : text.length - lastBreak - 1;
  }

  private newLine(count: number, indent: number): void {
    this.write("\n".repeat(count) + " ".repeat(indent));
    this.lineIndent = indent;
  }

  /** `trail` is the width of what must follow the group on its last line. */
  private broken(group: Group, trail: number): void {
    const { joints } = this.measured.get(group)!;
    const outerIndent = this.lineIndent;
    const isOutermost = group.kind === "module" || group.kind === "main";
    const indent = isOutermost ? 0 : Math.min(outerIndent + INDENT, DEEPEST_INDENT);
    const [rows, closer] = [hasRows(group), closerOf(group)];
    const closesAlone = rows || (group.kind === "body" && joints.length > 0) || (closer !== "" && joints[0]?.gap > 0);

    this.write(group.open);
    for (let index = 0; index < joints.length; index++) {
      const { item, space, gap, canWrap } = joints[index];
      const after = this.widthFrom(joints, index + 1, closesAlone ? 0 : closer.length + trail);
      const flat = this.flatOf(item);
      const fitsAt = (column: number): boolean => flat !== undefined && column + flat.length + after <= WIDTH;
      const here = this.column + Number(space);
      const wraps = canWrap && !fitsAt(here) && here > indent && (fitsAt(indent) || here + this.headOf(item) > WIDTH);
      const continuesPair = rows && index > 0 && !isComment(item) && !startsRow(group, joints, index);

      if (gap > 0 || wraps) this.newLine(gap || 1, continuesPair ? indent + INDENT : indent);
      else if (space) this.write(" ");
      if (!isGroup(item)) this.write(item.text);
      else if (fitsAt(this.column)) this.write(flat!);
      else this.broken(item, after);
    }
    if (closesAlone) this.newLine(1, outerIndent);
    this.write(closer);
    // A body after a test of several lines is indented from where the test began.
    if (group.kind === "operands") this.lineIndent = outerIndent;
  }
}

function startsRow(group: Group, joints: readonly Joined[], index: number): boolean {
  while (index > 0 && isComment(joints[index - 1].item)) index--;
  return index === 0 || endsRow(group, joints[index - 1].item);
}

export function layOut(module: Group): string {
  return new Layout(module).text();
}
