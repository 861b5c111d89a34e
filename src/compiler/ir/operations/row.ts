// All that the compiler knows of one operation.
import type { Expression } from "estree";
import type { Integer } from "../../../../runtime/integer.js";
import type { Type } from "../types.js";
import type { Operand, Site } from "./site.js";

/** What a value is sure to be. Each is also every later one. */
export type Kind = "flag" | "integer" | "sequence" | "operand" | "anything";

/** Every operation is pure. Unless its row says otherwise, it is the runtime's function of the same name. */
export interface Row {
  readonly operands: number;
  /** How many more operands it may have. */
  readonly optional?: number;
  /** "arithmetic" gives numbers on numbers, and on any sequences does to their sizes what it does to numbers. */
  readonly gives: Kind | "arithmetic";
  /** What to call a result that the source gives no name. */
  readonly name: string;
  /** The kernel's operator that it is, by which it also folds. */
  readonly spelling?: string;
  /** Its result for integers. */
  readonly fold?: (...operands: Integer[]) => Integer | undefined;
  /** Whether it computes some pairs of its operands, or all. Either may run a lazy pair's code, which may never end. */
  readonly reads?: "some" | "all";
  /** The operand whose signed size its result has. */
  readonly sizedAs?: 0 | 1;
  /** Its result's keys are some of those of its operands. */
  readonly keepsKeys?: boolean;
  /** Its result's pairs are its operands', moved about. Arithmetic is so too. */
  readonly rearranges?: boolean;
  /** Neither its result nor anything else is left holding an operand, unless the runtime has marked that as shared. */
  readonly keepsNothing?: boolean;
  /** It may use up its first operand, by the runtime's function of the same name with `Owned` after it. */
  readonly mayBeInPlace?: boolean;
  /** Given a list that one variable holds, it gives that list. */
  readonly forwards?: boolean;
  /** Its last operand is a quotation of a library word, which is run on the others where the runtime gives nothing. */
  readonly hasDefinition?: boolean;
  /** It may end the run with a fault, so it is never computed before it is wanted. */
  readonly mayFault?: boolean;
  /** It is kept even if its result is not used. */
  readonly hasEffect?: boolean;
  /** The kernel's operation that it is on safe integers, wherever that one's JavaScript does not call the runtime. */
  readonly like?: string;
  /** Whether it is just that operation, for integers of some types. Unless this is given, it always is. */
  readonly isLike?: (...operands: Type[]) => boolean;
  /** What is called where there is no quick way, if that is not a function of its name. */
  readonly general?: (site: Site) => Expression;
  /** It cannot fail and takes no time, so it goes before every loop that it does not depend on. */
  readonly isHoisted?: boolean;
  /** Its result's type, where more can be said than `gives` and `sizedAs` do. */
  readonly range?: (...operands: Type[]) => Type;
  readonly js?: (site: Site, ...operands: Operand[]) => Expression;
}
