/** What the front end refuses to go past. Each is far above what a real program needs. */
export const limits = {
  /** Characters in one source. */
  sourceSize: 16_000_000,
  /** Tokens in one source, each of which takes a few hundred bytes to compile. */
  tokens: 2_500_000,
  /** Characters in one name. */
  nameLength: 100_000,
  /** Brackets, and infix operators, inside one another. */
  nestingDepth: 1_000,
  /** Imports and references that lead to further ones. */
  importDepth: 256,
  /** Replacements made by one module's rules, plus the atoms that they write. */
  ruleBudget: 5_000_000,
} as const;

const excesses: Record<keyof typeof limits, (limit: string) => string> = {
  sourceSize: (limit) => `this source is over the size limit of ${limit} characters`,
  tokens: (limit) => `this source is over the size limit of ${limit} tokens`,
  nameLength: (limit) => `this name is over the length limit of ${limit} characters`,
  nestingDepth: (limit) => `this is nested past the depth limit of ${limit} levels`,
  importDepth: (limit) => `imports lead to one another past the depth limit of ${limit} modules`,
  ruleBudget: (limit) => `the rules do not finish within the limit of ${limit} replacements and atoms written`,
};

export function refusal(limit: keyof typeof limits): string {
  return excesses[limit](limits[limit].toLocaleString("en-US"));
}
