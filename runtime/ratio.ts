export function bitLength(a: number | bigint): number {
  const digits = (a < 0 ? -a : a).toString(16);
  return a == 0 ? 0 : 4 * digits.length - 4 + (32 - Math.clz32(parseInt(digits[0], 16)));
}

/** The quotient, if it is whole. Otherwise the nearest float, even where the operands are too large to be floats. */
export function nearestRatio(a: bigint, b: bigint): number | bigint {
  if (a % b === 0n) return a / b;
  // With more bits than a float has, and the last of them set, the quotient rounds as the exact one would.
  const places = 66 - bitLength(a) + bitLength(b);
  const top = (a < 0 ? -a : a) << BigInt(Math.max(0, places));
  const bottom = (b < 0 ? -b : b) << BigInt(Math.max(0, -places));
  const scaled = Number((top / bottom) | BigInt(top % bottom !== 0n));
  return (a < 0 === b < 0 ? scaled : -scaled) * 2 ** -(places >> 1) * 2 ** ((places >> 1) - places);
}
