import { limits, refusal } from "../text/limits.js";
import type { Span } from "../text/source.js";
import type { Expects } from "./earley.js";
import { explainToken, type Context } from "./explain.js";
import { Scanner, type Bracket } from "./scanner.js";
import { slipAt } from "./slips.js";
import { markerBefore } from "./statements.js";
import { Fault, type Token } from "./token.js";
import type { CommentNode, Range } from "./tree.js";

/**
 * Hands nearley one declaration at a time, so that an error in one does not hide those in the next.
 * It sets comments aside, and remembers enough of what has passed to explain an error.
 */
export class Feed implements Context {
  readonly comments: CommentNode[] = [];
  readonly slips: Fault[] = [];
  hasInfix = false;
  hasReferences = false;
  isExhausted = false;
  /** The token that the parser is looking at. The fields of Context describe what came before it. */
  current?: Token;
  previous?: Token;
  bracket?: Bracket;
  first?: Token;
  private readonly equalsAtDepth: (Token | undefined)[] = [];
  private readonly scanner: Scanner;
  /** How many `<` of types are open. */
  private angles = 0;
  /** Whether the parser has been given `marker` in place of the current token. */
  private isHeld = false;
  private marker?: Token;

  constructor(private readonly span: Span) {
    this.scanner = new Scanner(span);
  }

  get isStrict(): boolean {
    return this.span.source.isStrict === true;
  }

  get text(): string {
    return this.span.source.text;
  }

  get equals(): Token | undefined {
    return this.equalsAtDepth[this.bracket?.depth ?? 0];
  }

  note = ({ start, end }: Range, message: string): Fault["details"] => ({
    related: [{ message, span: { source: this.span.source, start, end } }],
  });

  next(expects?: Expects): Token | undefined {
    const token = this.isHeld ? this.current : this.advance();
    this.isHeld = false;
    if (!token?.inBlock || !expects) return token;
    const { text } = this.span.source;
    const marker = markerBefore(token, this.previous!, text, expects, this.marker);
    [this.isHeld, this.marker] = [marker !== undefined, marker];
    if (marker) return marker;
    // The grammar knows these by their spelling, which an invalid token may share.
    if (token.type === "invalid") throw explainToken(token, this);
    return token;
  }

  private advance(): Token | undefined {
    if (this.current?.text === ";" && !this.bracket) {
      this.current = this.previous = this.first = this.equalsAtDepth[0] = undefined;
      return undefined;
    }
    const earlier = this.previous;
    if (this.current) this.pass(this.current);
    const token = (this.current = this.nextSignificant());
    if (!token) {
      this.isExhausted = true;
      return undefined;
    }
    if ((this.scanner.bracket?.depth ?? 0) > limits.nestingDepth) {
      this.isExhausted = true;
      throw new Fault(token, refusal("nestingDepth"));
    }
    if (token.text === "<" && this.bracket?.signature && ++this.angles > limits.nestingDepth)
      throw new Fault(token, refusal("nestingDepth"));
    if (token.text === ">" && this.bracket?.signature) this.angles--;
    const slip = this.bracket?.infix ? undefined : slipAt(token, this.previous, earlier);
    if (slip) this.slips.push(slip);
    return token;
  }

  /** Moves on to the next declaration, after an error in this one. */
  skipDeclaration(): void {
    try {
      [this.isHeld, this.marker] = [false, undefined];
      while (this.current && !this.isExhausted) this.advance();
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
    }
  }

  private pass(token: Token): void {
    this.previous = token;
    this.first ??= token;
    this.bracket = this.scanner.bracket;
    this.hasReferences ||= token.type === "reference";
    this.hasInfix ||= token.text === "$(" || token.text === "${";
    if (token.type === "open" || token.type === "separator") {
      this.equalsAtDepth[this.bracket?.depth ?? 0] = token.text.startsWith("=") ? token : undefined;
    }
  }

  private nextSignificant(): Token | undefined {
    for (let token = this.scanner.next(); token; token = this.scanner.next()) {
      const { type, text, start, end } = token;
      if (type === "comment") this.comments.push({ kind: "comment", text: text.slice(2, -2), start, end });
      else if (type !== "shebang") return token;
    }
    return undefined;
  }
}
