// Reads a stored value as terms. A hash shows only that the text is what somebody saved, so all of it is checked.
import { fromBigInt } from "../../../../runtime/integer.js";
import { MAX_INTEGER_BITS } from "../../../../runtime/limits.js";
import { operators } from "../../../../runtime/operators.js";
import { fromFloat } from "../../../../runtime/scalars.js";
import { NULL, Text } from "../../../../runtime/values.js";
import { library } from "../../../compiler/library/library.js";
import type { Binder, Definition, PairTerm, Term } from "../../../compiler/terms/program.js";
import { quote } from "../../../compiler/text/diagnostics.js";
import { limits, refusal } from "../../../compiler/text/limits.js";
import type { Span } from "../../../compiler/text/source.js";
import { MAX_FLAT } from "./flat.js";
import { ValueTokens } from "./value-tokens.js";

/** A bracket that is open, or the line itself. */
interface Frame {
  readonly opener: string;
  readonly closer: string | undefined;
  /** How many parameters are in scope outside it. */
  readonly outside: number;
  readonly pairs: PairTerm[];
  key: readonly Term[] | undefined;
  readonly terms: Term[];
  /** How deeply brackets nest inside it. */
  height: number;
  /** The place of the outermost parameter that it uses. */
  outermost: number;
}

const CLOSERS = new Map(Object.entries({ "[": "]", "_[": "]", "{": "}", "(=": ")" }));
/** The operators that never walk their operands. */
const IN_RECIPES = "-`~:#+*|&/>@^";
/** A closed term that nests this deeply becomes a definition, since the compiler recurses over terms. */
const HOISTED_HEIGHT = 100;
const MAX_DIGITS = Math.ceil(MAX_INTEGER_BITS * Math.log10(2));
const EMPTY: readonly Term[] = [];

class ValueReader {
  readonly #frames: Frame[] = [];
  /** The nearest last. */
  readonly #binders: Binder[] = [];
  readonly #definitions = new Map<string, Definition>();
  /** Recursive names that have been used and not yet defined. */
  readonly #awaited = new Set<string>();
  /** The definitions that stand for one sequence. */
  readonly #operands = new Set<Definition>();

  constructor(
    private readonly tokens: ValueTokens,
    private readonly span: Span,
  ) {}

  read(): readonly Term[] {
    while (this.tokens.hasMoreLines) this.#define(this.tokens.next());
    const main = this.#line();
    for (const label of this.#awaited) this.tokens.fail(`${quote(label)} is never defined`);
    return main;
  }

  #define(label: string): void {
    if (!/^\(.+\)$/.test(label)) this.tokens.fail("a line lacks its label");
    if (this.#definitions.has(label) && !this.#awaited.has(label)) this.tokens.fail(`${quote(label)} is defined twice`);
    if (label.includes(" ")) {
      this.#labelled(label).body = this.#line();
      this.#awaited.delete(label);
    } else this.#definitions.set(label, this.#part(this.#line()));
  }

  #part(body: readonly Term[]): Definition {
    const definition = { name: "part", body, span: this.span };
    if (body.length === 1 && this.#isOperand(body[0])) this.#operands.add(definition);
    return definition;
  }

  /** Only a recursive name may be used before its line, so the other parts cannot form a cycle. */
  #labelled(label: string): Definition {
    if (!this.#definitions.has(label)) {
      const [name, identity] = label.slice(1, -1).split(" ");
      if (!identity) this.tokens.fail(`${quote(label)} is used before it is defined`);
      this.#definitions.set(label, { name, identity, body: EMPTY, span: this.span });
      this.#awaited.add(label);
    }
    return this.#definitions.get(label)!;
  }

  #line(): readonly Term[] {
    let frame = this.#open("");
    for (let token; (token = this.tokens.next()) !== "" && token !== "\n";) {
      const inSequence = frame.closer === "]";
      if (token === ";" && inSequence) endPair(frame);
      else if (token === "=" && inSequence && !frame.key) frame.key = takeTerms(frame);
      else if (token === frame.closer) frame = this.#close();
      else if (CLOSERS.has(token)) frame = this.#open(token);
      else frame.terms.push(this.#atom(token, frame));
    }
    if (frame.opener) this.tokens.fail(`${quote(frame.opener)} is never closed`);
    return this.#frames.pop()!.terms;
  }

  #open(opener: string): Frame {
    const [closer, outside] = [CLOSERS.get(opener), this.#binders.length];
    const frame = { opener, closer, outside, pairs: [], key: undefined, terms: [], height: 0, outermost: Infinity };
    if (this.#frames.push(frame) > MAX_FLAT) this.tokens.fail("it nests more deeply than is ever written");
    if (opener === "{") this.#parameters();
    return frame;
  }

  #parameters(): void {
    const names = new Set<string>();
    let token;
    while (/^\p{L}/u.test((token = this.tokens.next())) && !names.has(token)) names.add(token);
    if (names.size === 0 || (token !== "=" && token !== "==")) this.tokens.fail("a lambda's parameters are wrong");
    for (const name of [...names].reverse()) this.#binders.push({ name, eager: token === "==" });
  }

  /** Adds the finished term to the frame around it, and gives that frame. */
  #close(): Frame {
    const frame = this.#frames.pop()!;
    const outer = this.#frames.at(-1)!;
    const isClosed = frame.outermost >= frame.outside;
    const term = this.#termOf(frame, isClosed);
    // What is around it may use a parameter, and could then not be hoisted in its turn.
    const lacksRoom = frame.outside > 0 && this.#frames.length + frame.height > limits.nestingDepth;
    if (isClosed && (frame.height >= HOISTED_HEIGHT || lacksRoom) && frame.height < limits.nestingDepth) {
      outer.terms.push({ kind: "word", definition: this.#part([term]), span: this.span });
      return outer;
    }
    if (frame.height >= limits.nestingDepth) this.tokens.fail(refusal("nestingDepth"));
    outer.terms.push(term);
    outer.height = Math.max(outer.height, frame.height + 1);
    outer.outermost = Math.min(outer.outermost, frame.outermost);
    return outer;
  }

  #termOf(frame: Frame, isClosed: boolean): Term {
    const { span } = this;
    if (frame.opener === "{")
      return { kind: "lambda", parameters: this.#binders.splice(frame.outside).reverse(), body: frame.terms, span };
    if (frame.opener === "(=") {
      if (!isClosed || !this.#makesSequence(frame.terms)) this.tokens.fail("a recipe does not make one sequence");
      return { kind: "computed", recipe: frame.terms, span };
    }
    endPair(frame);
    return { kind: "sequence", negative: frame.opener === "_[", pairs: frame.pairs.slice(), span };
  }

  #isOperand(term: Term): boolean {
    if (term.kind === "word") return this.#operands.has(term.definition);
    return term.kind === "number" || term.kind === "sequence" || term.kind === "computed";
  }

  #makesSequence(recipe: readonly Term[]): boolean {
    let depth = 0;
    for (const term of recipe) {
      if (term.kind === "operator" && IN_RECIPES.includes(term.spelling))
        depth -= operators.get(term.spelling)!.operands;
      else if (!this.#isOperand(term)) return false;
      if (depth++ < 0) return false;
    }
    return depth === 1;
  }

  #atom(token: string, frame: Frame): Term {
    const { span } = this;
    if (/^_?\d/.test(token))
      return { kind: "number", value: this.#number(token[0] === "_" ? `-${token.slice(1)}` : token), span };
    if (token[0] === '"') return { kind: "text", value: this.#text(token), span };
    if (operators.has(token)) return { kind: "operator", spelling: token, span };
    if (/^\p{L}/u.test(token)) return { kind: "symbol", name: token, span };
    if (/^\([#!]/.test(token)) return this.#strict(token);
    if (/^\(./.test(token)) return { kind: "word", definition: this.#labelled(token), span };
    if (!/^\$./.test(token)) this.tokens.fail(`${quote(token)} is out of place`);
    const place = this.#binders.length - 1 - Number(token.slice(1));
    if (place < 0) this.tokens.fail(`no lambda has the parameter ${quote(token)}`);
    frame.outermost = Math.min(frame.outermost, place);
    return { kind: "parameter", binder: this.#binders[place], span };
  }

  #strict(token: string): Term {
    const { span } = this;
    const inside = token.slice(2, -1);
    if (token[1] === "!" && library.get(inside)?.implementation) return { kind: "primitive", name: inside, span };
    const value =
      token === "(#)"
        ? new Text(this.#string(this.tokens.next()))
        : token === "(#null)"
          ? NULL
          : token[1] === "#" && fromFloat(Number(inside));
    return typeof value === "object"
      ? { kind: "scalar", value, span }
      : this.tokens.fail(`${quote(token)} is no word, fraction or text`);
  }

  #string(token: string): string {
    try {
      if (token[0] === '"') return JSON.parse(token);
    } catch {
      // Reported below.
    }
    return this.tokens.fail("a string is wrongly written");
  }

  #number(digits: string): number | bigint {
    if (digits.length > MAX_DIGITS + 1) this.tokens.fail(`a number has more than ${MAX_DIGITS} digits`);
    return digits.length < 16 ? Number(digits) + 0 : fromBigInt(BigInt(digits));
  }

  #text(token: string): string {
    const text = this.#string(token);
    return text !== "" && text.isWellFormed() ? text : this.tokens.fail("a string is wrongly written");
  }
}

/** In an array with no room to spare, as there may be millions. */
function takeTerms({ terms }: Frame): readonly Term[] {
  return terms.length === 0 ? EMPTY : terms.splice(0);
}

function endPair(frame: Frame): void {
  const last = takeTerms(frame);
  frame.pairs.push(frame.key ? { key: frame.key, value: last } : { key: last, value: EMPTY });
  frame.key = undefined;
}

/** The terms are placed in an empty source of the given name. */
export function readValue(text: string, name: string): readonly Term[] {
  return new ValueReader(new ValueTokens(text), { source: { name, text: "" }, start: 0, end: 0 }).read();
}
