// A block means its expansion to postfix, which is made here. Nothing after this phase knows of blocks.
import type { BlockNode, Formula } from "../syntax/tree.js";
import { termFor } from "../terms/library-terms.js";
import type { Term } from "../terms/program.js";
import { CompileError } from "../text/diagnostics.js";
import { expandAssignment } from "./assignment.js";
import { expandBody } from "./body.js";
import { expandName } from "./calls.js";
import { Code } from "./code.js";
import { Context, type Host, type Use } from "./context.js";
import { expandDeclaration } from "./declaration.js";
import { expandFn } from "./fn.js";
import { expandFor } from "./for.js";
import { expandIf } from "./if.js";
import { expandJump, writeRoutine } from "./jump.js";
import { expandList, expandMap, expandRecord, expandSequence } from "./literals.js";
import { expandChain, expandUnary, ungrouped } from "./operators.js";
import { expandSwitch } from "./switch.js";
import { expandWhile } from "./while.js";

/** These know what to do for each use. */
function expand(cx: Context, node: Formula, use: Use, keepsNames: boolean): void {
  switch (node.kind) {
    case "body":
      return expandBody(cx, node, use);
    case "def":
    case "var":
      return expandDeclaration(cx, node, use);
    case "assign":
      return expandAssignment(cx, node, use);
    case "if":
      return expandIf(cx, node, use);
    case "switch":
      return expandSwitch(cx, node, use);
    case "while":
      return expandWhile(cx, node, use);
    case "for":
      return expandFor(cx, node, use);
    case "break":
    case "continue":
    case "return":
      return expandJump(cx, node, use);
  }
  expandValue(cx, node, keepsNames);
  cx.finish(use, cx.span(node));
}

function expandValue(cx: Context, node: Formula, keepsNames: boolean): void {
  switch (node.kind) {
    case "number":
    case "string":
      return cx.code.add(cx.host.atom(node));
    case "symbol":
      return expandName(cx, node);
    case "sequence":
      return expandSequence(cx, node);
    case "list":
      return expandList(cx, node);
    case "record":
      return expandRecord(cx, node);
    case "map":
      return expandMap(cx, node);
    case "fn":
      return expandFn(cx, node);
    case "unary":
      return expandUnary(cx, node);
    case "chain":
      return expandChain(cx, node, keepsNames);
  }
}

export function expandBlock(block: BlockNode, host: Host): Term[] {
  const terms: Term[] = [];
  const code = new Code({ terms, depth: host.depth, height: 0, changes: undefined, isLive: true });
  const cx: Context = new Context(host, code, (node, use, keepsNames = false) =>
    expand(cx, ungrouped(node), use, keepsNames),
  );
  try {
    writeRoutine(cx, block.body);
    code.finish();
    return host.marks?.block(host.spanOf(block), terms) ?? terms;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    host.diagnostics.push(...error.diagnostics);
    return [termFor("null", host.spanOf(block))];
  }
}
