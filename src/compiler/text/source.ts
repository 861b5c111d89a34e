/** A file's text, under the name that messages and source maps use for it. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** Whether it is read as a strict module. */
  readonly isStrict?: boolean;
}

/** A stretch of a source, in UTF-16 offsets. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  /** For a term of a strict module: the name of the definition that it is in. */
  readonly owner?: string;
}

/** Both count from 1. Columns are in UTF-16 units, as editors and source maps expect. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsOf = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0, ...Array.from(source.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    lineStartsOf.set(source, starts);
  }
  return starts;
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

export function offsetAt(source: Source, { line, column }: Position): number {
  return lineStarts(source)[line - 1] + column - 1;
}
