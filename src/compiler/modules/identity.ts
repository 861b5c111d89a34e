// A recursive name equals only itself, in whichever compiled module it turns up. Its identity is therefore
// a digest of what it means, in which no path, position or comment has a part.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { components, eachTerm } from "../terms/graph.js";
import type { Binder, Definition, Term } from "../terms/program.js";

const DIGEST_BYTES = 8;

const digests = new WeakMap<Definition, string>();

function digestOf(parts: unknown): string {
  return bytesToHex(sha256(JSON.stringify(parts)).subarray(0, DIGEST_BYTES));
}

/** Each term's own fields and the lengths of its lists, from which the tree could be built again. */
function describe({ name, body }: Definition): unknown {
  const binders = new Map<Binder, number>();
  const numbered = (binder: Binder): number => binders.get(binder) ?? binders.set(binder, binders.size).size - 1;

  function fieldsOf(term: Term): unknown {
    switch (term.kind) {
      case "number":
      case "text":
        return String(term.value);
      case "scalar":
        return term.value.value;
      case "symbol":
      case "primitive":
        return term.name;
      case "operator":
        return term.spelling;
      case "parameter":
        return numbered(term.binder);
      case "word":
        return digests.get(term.definition) ?? term.definition.name;
      case "lambda":
        return [term.parameters.map((binder) => [numbered(binder), binder.name, binder.eager]), term.body.length];
      case "sequence":
        return [term.negative, term.pairs.map(({ key, value }) => [key.length, value.length])];
      case "computed":
        return term.recipe.length;
    }
  }

  const terms: unknown[] = [];
  eachTerm(body, (term) => terms.push(term.kind, fieldsOf(term)));
  return [name, body.length, terms];
}

export function identify(recursive: ReadonlySet<Definition>): void {
  for (const { members } of components(recursive, (definition) => !digests.has(definition))) {
    const shared = digestOf(members.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(describe));
    for (const member of members) {
      const file = recursive.has(member) ? member.span.source.name.replace(/^.*[\\/]/s, "") : "";
      const digest = member.identity ?? digestOf([file, member.name, shared]);
      digests.set(member, digest);
      if (recursive.has(member)) member.identity = digest;
    }
  }
}
