// Code compiled for `run --profile` says where it is as it goes, by calling `at` with the number of a site.

import type * as ES from "estree";
import type { Statement } from "../ir/ir.js";
import type { Helper } from "../ir/operations/site.js";
import * as b from "../js/builders.js";
import type { Span } from "../text/source.js";

export interface Site {
  readonly span: Span;
  /** Why the rewriter would be entered from here. */
  readonly reason?: string;
  /** Whether that is because a guard has failed. */
  readonly isGuard?: boolean;
}

const CHECKS: Partial<Record<Statement["kind"], string>> = {
  pop: "an operand is missing, or is not a sequence",
  unpack: "an element is not as many sequences as was guessed",
  spread: "a tuple does not have as many elements as was guessed, or one is not a sequence",
};

export class Probes {
  readonly sites: Site[] = [];

  constructor(private readonly helper: Helper) {}

  at(site: Site): ES.Statement {
    return b.statement(b.call(this.helper("at"), b.number(this.sites.push(site) - 1)));
  }

  before({ kind, span, fallback }: Statement): ES.Statement {
    return this.at({ span, reason: fallback ?? CHECKS[kind], isGuard: kind in CHECKS });
  }

  /** For a lazy list whose pairs the rewriter will compute, wherever they are read. */
  making(list: ES.Expression): ES.Statement {
    return b.statement(b.call(this.helper("made"), list));
  }
}
