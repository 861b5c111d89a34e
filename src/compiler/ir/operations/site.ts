// One use of an operation, as JavaScript. The case of small numbers is written out where it is used, because the
// engine learns about each place apart; every other case calls the runtime.
import type { BinaryOperator, Expression } from "estree";
import * as b from "../../js/builders.js";
import { asNumber, isInteger, isSmall, type Type } from "../types.js";

export interface Operand {
  readonly js: Expression;
  /** The same, for where only its truth matters. */
  readonly test: Expression;
  readonly type: Type;
  /** It is so seldom a number that testing for one would only be noise. */
  readonly isList: boolean;
}

export type Helper = (name: string) => Expression;

export const math = (name: string, ...args: Expression[]): Expression => b.call(b.member(b.id("Math"), name), ...args);
export const isNumber = ({ js }: Operand): Expression => b.binary(b.unary("typeof", js), "===", b.string("number"));

export class Site {
  constructor(
    /** The name of its function in the runtime. */
    readonly operation: string,
    readonly operands: readonly Operand[],
    readonly helper: Helper,
    private readonly resultType: (operands: readonly Type[]) => Type,
    /** The constant that tells a fault where this was written. */
    readonly place: () => Expression,
    private readonly otherwise?: (site: Site) => Expression,
  ) {}

  call(name: string, ...args: Expression[]): Expression {
    return b.call(this.helper(name), ...args);
  }

  general(name = this.operation, ...extra: Expression[]): Expression {
    return this.otherwise?.(this) ?? this.call(name, ...this.operands.map(({ js }) => js), ...extra);
  }

  /** The quick way where the operands are numbers that meet some conditions. */
  onNumbers(
    quick: Expression,
    conditions: (Expression | false)[] = [],
    otherwise = (): Expression => this.general(),
  ): Expression {
    const unsure = this.operands.filter(
      ({ js, type }, i) => !isSmall(type) && this.operands.findIndex((first) => first.js === js) === i,
    );
    // A bigint in the text is never a number.
    if (unsure.some(({ js, isList }) => isList || (js.type !== "Identifier" && js.type !== "ConditionalExpression")))
      return otherwise();
    return this.when([...unsure.map(isNumber), ...conditions], quick, otherwise);
  }

  when(
    conditions: (Expression | false)[],
    quick: Expression,
    otherwise = (): Expression => this.general(),
  ): Expression {
    const tests = conditions.filter((condition) => condition !== false);
    if (tests.length === 0) return quick;
    const all = tests.reduce((before, test) => b.logical(before, "&&", test));
    return b.conditional(all, quick, otherwise());
  }

  /** For a result that could be too large for a number to hold. */
  exact(result: Expression, quick = result): Expression {
    const type = this.resultType(this.operands.map(({ type }) => asNumber(type)));
    return this.onNumbers(quick, [!isSmall({ ...type, tree: false }) && this.call("fits", result)]);
  }

  compare(operator: BinaryOperator, otherwise?: () => Expression): Expression {
    const [x, y] = this.operands;
    const mirrored = ({ "<=": ">=", ">=": "<=" } as const)[operator as "<="] ?? operator;
    const quick = x.js.type === "Literal" ? b.binary(y.js, mirrored, x.js) : b.binary(x.js, operator, y.js);
    return isInteger(x.type) && isInteger(y.type) ? quick : this.onNumbers(quick, [], otherwise);
  }
}
