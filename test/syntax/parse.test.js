import test from "ava";
import { parse, tokenize } from "../../dist/src/compiler/syntax/parse.js";
import { linked } from "../support/front-end.js";

const reads = test.macro({
  title: (title, source) => title ?? `reads ${JSON.stringify(source)}`,
  exec: (t, source, expected) => t.is(linked(source), expected),
});

test("an empty source", reads, "", "");
test("a token is as long as it can be", reads, "1a 2_3 a_1 007", "1 a 2 _3 a_1 7");
test("zero has no sign", reads, "_0", "0");
test(
  "a number past 2^53 keeps every digit",
  reads,
  "9007199254740993 _9007199254740993",
  "9007199254740993 _9007199254740993",
);
test("operators need no spaces", reads, "1 2+3*`\\'", "1 2 + 3 * ` \\ '");
test("escapes", reads, String.raw`"\"\\\n\r\t\u{1F600}\u{0}"`, JSON.stringify('"\\\n\r\t😀\0'));
test("comments nest, and mean nothing in a string", reads, '1 (* a (* "b *) *) "(*"', '1 "(*"');
test("a first line with #!/ is skipped", reads, "#!/usr/bin/env enchilada\n1", "1");
test("#! without the slash is code", reads, "#! /", "# ! /");
test("a byte-order mark, before #!/ too", reads, "\uFEFF#!/bin/x\r1", "1");
test("tabs and no-break spaces separate", reads, "1\t2\u00A03\u202F4\u30005", "1 2 3 4 5");
test("CRLF and CR in a string read as LF", reads, '"a\r\nb\rc"', '"a\\nb\\nc"');
test(
  "CRLF reads as LF wherever a long string is divided",
  reads,
  `"${"a".repeat(4095)}\r\nb"`,
  `"${"a".repeat(4095)}\\nb"`,
);
test("names are read as NFC, and text is not", reads, 'é = 1; e\u0301 "e\u0301"', '<é> "e\u0301"');
test("import and as are ordinary names", reads, "import = 1; as = 2; import as", "<import> <as>");

test("a sequence has one more pair than it has semicolons, unless it is []", (t) => {
  const sizes = ["[]", "[=]", '[""]', "[;]", "[a;b;]", "[(* none *)]"].map(
    (source) => parse(source).main[0].pairs.length,
  );
  t.deepEqual(sizes, [0, 1, 1, 2, 3, 0]);
});

test("the tree is plain data, with offsets and comments", (t) => {
  const tree = parse("f = {x==x}; (*c*) _[1=$f]");
  const x = (start) => ({ kind: "symbol", name: "x", quoted: false, start, end: start + 1 });
  t.deepEqual(JSON.parse(JSON.stringify(tree)), tree);
  t.deepEqual(tree.declarations[0].body, [
    { kind: "lambda", parameters: [x(5)], eager: true, body: [x(8)], start: 4, end: 10 },
  ]);
  t.deepEqual(tree.comments, [{ kind: "comment", text: "c", start: 12, end: 17 }]);
  t.like(tree.main[0], { negative: true, pairs: [{ key: [{ digits: "1" }], value: [{ name: "f", quoted: true }] }] });
});

test("tokens differ inside infix, and a fault does not stop them", (t) => {
  const tokens = tokenize("<< $(a<<[<<]) ,").map(({ type, text }) => `${type} ${text}`);
  t.deepEqual(tokens.slice(0, 5), ["operator <", "operator <", "open $(", "name a", "infixOperator <<"]);
  t.deepEqual(tokens.slice(5), ["open [", "operator <", "operator <", "close ]", "close )", "invalid ,"]);
});

test("a source that is not a string is a TypeError", (t) => {
  t.throws(() => parse(Buffer.from("1")), { instanceOf: TypeError, message: /must be a string/ });
});
