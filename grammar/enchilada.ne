# Enchilada's grammar. Tokens come from src/compiler/syntax/scanner.ts, less white space and comments.
#
# Every list is left-recursive, which nearley parses in linear time (its :* and :+ are quadratic). A list
# grows in place only by a rule that completes once for each item: one that ends in a token or a closed atom.
# Any other is a linked list.

@preprocessor typescript

@{%
import * as build from "../src/compiler/syntax/build.js";
import * as blocks from "../src/compiler/syntax/build-block.js";

// %name matches a token of that type. The other terminals are the tests below.
const TYPES = ["name", "number", "string", "quoted", "reference", "keyword", "assign", "lineEnd", "leading"];
const tokenTypes = { has: (type) => TYPES.includes(type) };
// Any token that is an atom by itself.
const leaf = { test: build.isLeaf };

// Only in a strict module.
const text = { test: (token) => token.isOperand === true };
const slash = { test: ({ type, text }) => type === "infixOperator" && text === "/" };
const paren = { test: ({ type, text }) => type === "open" && text === "(" };

// Only in a block, or only outside one.
const [list, brace, dot, BREAK, CONTINUE, RETURN, IF, SWITCH, WHILE, FOR, FN] =
  "[ { . break continue return if switch while for fn".split(" ")
    .map((spelling) => ({ test: ({ text, inBlock }) => inBlock && text === spelling }));
const [bracket, joint] = ["[", "."].map((spelling) => ({ test: ({ text, inBlock }) => !inBlock && text === spelling }));

const none = () => [];
const append = ([list, item]) => (list.push(item), list);
%}

@lexer tokenTypes

# A module is declarations, then its main expression. Each is parsed on its own, so that an error spoils only one.
part -> declaration                                {% id %}
      | expression                                     {% id %}
    | signature expression                           {% ([signature, body]) => ({ kind: "main", signature, body }) %}

declaration -> pattern "=" expression ";"          {% build.definitionOrRule %}
      | pattern signature "=" expression ";"           {% build.typedDefinition %}
    | "type" %name %paren fields ")" ";"             {% build.typeDeclaration %}
    | "import" (%string | %reference) prefix:? ";"   {% build.importDeclaration %}

prefix -> "as" %name                               {% ([, name]) => name %}

pattern -> %name
  | pattern %name                                  {% append %}
  | pattern "." %name                              {% ([list, dot, name]) => (list.push(dot, name), list) %}

signature -> %paren fields:? "--" types:? ")"        {% build.signature %}
fields -> field
    | fields "," field                               {% ([list, , field]) => [...list, field] %}
field -> (%name | %string) ":" type                  {% build.field %}
types -> type
    | types "," type                                 {% ([list, , type]) => [...list, type] %}
type -> plainType                                    {% id %}
    | plainType "?"                                  {% ([type, { end }]) => ({ kind: "optional", type, start: type.start, end }) %}
plainType -> %name                                   {% ([name]) => build.namedType(name, [], name) %}
    | %name "." %name                                {% build.qualified %}
    | %name "<" types ">"                            {% ([name, , types, close]) => build.namedType(name, types, close) %}
    | signature                                      {% id %}

expression -> null                                 {% none %}
  | expression %leaf                               {% ([list, token]) => append([list, build.leaf(token)]) %}
  | expression bracketed                           {% append %}

bracketed -> "[" pairs "]"                         {% build.sequence %}
  | "_[" pairs "]"                                 {% build.sequence %}
  | "{" parameters ("=" | "==") expression "}"     {% build.lambda %}
  | "$(" or ")"                                    {% build.infix %}
  | "${" statements "}"                            {% blocks.block %}

pairs -> earlierPairs pair

earlierPairs -> null                               {% none %}
  | earlierPairs pair ";"                          {% append %}

pair -> expression                                 {% ([key]) => ({ key }) %}
  | expression "=" expression                      {% ([key, , value]) => ({ key, value }) %}

parameters -> %name
  | parameters %name                               {% append %}

# Infix, loosest first. A level that names itself groups to the left; the others do not group. `$( … )` starts at `or`,
# and the scanner gives it none of the tokens that only a block has.

formula -> plain {% id %} | leaving {% id %}
  | places leaving                                              {% blocks.assignment %}
plain -> places coalesce                                        {% blocks.assignment %} | coalesce {% id %}
places -> access %assign                                        {% blocks.firstPlace %}
  | places access %assign                                       {% blocks.nextPlace %}
leaving -> jump                                                 {% id %}
  | coalesce ("??") jump                                        {% build.binary %}
  | or ("||") jump                                              {% build.binary %}
  | and ("&&") jump                                             {% build.binary %}

coalesce -> coalesce ("??") or                                  {% build.binary %} | or         {% id %}
or -> or ("||") and                                             {% build.binary %} | and        {% id %}
and -> and ("&&") equality                                      {% build.binary %} | equality   {% id %}
equality -> order ("==" | "!=" | "&" | "|" | "^") order         {% build.binary %} | order      {% id %}
  | order ("=~" | "!~") matcher                                 {% blocks.match %}
order -> range ("<" | "<=" | "<=>" | ">=" | ">") range          {% build.binary %} | range      {% id %}
range -> shift (".." | "..!") shift                             {% build.binary %} | shift      {% id %}
shift -> shift ("<<" | ">>") sum                                {% build.binary %} | sum        {% id %}
sum -> sum ("+" | "-") product                                  {% build.binary %} | product    {% id %}
product -> product ("*" | %slash | "//" | "%" | "%%") power     {% build.binary %} | power      {% id %}
power -> unary ("**") unary                                     {% build.binary %} | unary      {% id %}
unary -> ("!" | "-" | "~") access                               {% build.unary %}  | access     {% id %}

access -> access arguments                         {% build.call %}
  | access "[" formula "]"                         {% build.index %}
  | access (%dot | "::") word                      {% blocks.field %}
  | access "<-" word arguments                     {% blocks.send %}
  | operand                                        {% id %}

arguments -> "(" ")"                               {% ([open, close]) => build.argumentList(open, [], close) %}
  | "(" earlierItems formula ")"                   {% ([open, earlier, last, close]) => build.argumentList(open, [...earlier, last], close) %}

earlierItems -> null                               {% none %}
  | earlierItems formula ","                       {% append %}

operand -> (%number | %name | %quoted | %text)     {% ([[token]]) => build.leaf(token) %}
  | %name %joint %name                             {% build.qualified %}
  | (%bracket | "_[" | "$[") pairs "]"             {% ([[open], ...rest]) => build.sequence([open, ...rest]) %}
  | "(" formula ")"                                {% build.group %}
  | %list earlierItems formula:? "]"               {% blocks.list %}
  | %list earlierEntries entry ",":? "]"           {% blocks.map %}
  | %brace earlierMembers member:? "}"             {% blocks.record %}
  | %FN matchers:? body                            {% blocks.fn %}
  | control                                        {% id %}

# Blocks. The feed makes %lineEnd and %leading, which have no text, where the parser can take them: the first at the end
# of a line, and the second before a statement's `if`, `switch`, `while` or `for`, which then cannot be an operand.

statements -> earlierStatements statement:?        {% blocks.linked %}
earlierStatements -> null                          {% () => null %}
  | earlierStatements ";"                          {% id %}
  | earlierStatements statement (";" | %lineEnd)   {% blocks.linked %}
  | earlierStatements %leading control             {% ([earlier, , control]) => blocks.linked([earlier, control]) %}

statement -> formula                               {% id %}
  | ("def" | "var") matcher ":=" formula           {% blocks.declaration %}

body -> %brace statements "}"                      {% blocks.body %}

jump -> (%BREAK | %CONTINUE | %RETURN)             {% ([[keyword]]) => blocks.jump([keyword]) %}
  | %RETURN plain                                  {% blocks.jump %}

control -> branches ("else" body):?                {% blocks.choice %}
  | %SWITCH "(" formula ")" %brace cases "}"       {% blocks.switchOver %}
  | %WHILE "(" formula ")" body                    {% blocks.whileLoop %}
  | %FOR (matcher "=>"):? matcher "in" plain body  {% blocks.forLoop %}

branches -> branch                                 {% ([branch]) => blocks.linked([null, branch]) %}
  | branches "else" branch                         {% ([earlier, , branch]) => blocks.linked([earlier, branch]) %}
branch -> %IF "(" formula ")" body                 {% blocks.branch %}

cases -> null                                      {% none %}
  | cases "match" matcher body                     {% ([list, ...rest]) => append([list, blocks.matchCase(rest)]) %}
  | cases ";"                                      {% id %}

word -> (%name | %keyword)                         {% ([[token]]) => token %}
earlierEntries -> null {% none %} | earlierEntries entry "," {% append %}
entry -> formula "=>" formula                      {% ([key, , value]) => [key, value] %}
earlierMembers -> null {% none %} | earlierMembers member "," {% append %}
member -> %name                                    {% ([name]) => [name] %}
  | (word | %string) ":" formula                   {% ([[name], , value]) => [name, value] %}

# Patterns. A `{` after `fn` starts its body, so a first parameter that is a record goes in parentheses.

matcher -> unbraced {% id %} | braced {% id %}
unbraced -> shape                                  {% id %}
  | unbraced "?" "(" formula ")"                   {% blocks.guarded %}
braced -> %brace earlierParts fieldPart:? "}"      {% blocks.recordPattern %}
  | braced "?" "(" formula ")"                     {% blocks.guarded %}

shape -> (%name | "_")                             {% blocks.namePattern %}
  | (%number | %text | %quoted)                    {% ([[token]]) => blocks.equalTo([token, build.leaf(token)]) %}
  | "-" %number                                    {% ([minus, token]) => blocks.equalTo([minus, build.unary([[minus], build.leaf(token)])]) %}
  | "==" range                                     {% blocks.equalTo %}
  | %list earlierMatchers matcher:? "]" rest:?     {% blocks.listPattern %}
  | "(" matcher ")"                                {% ([, pattern]) => pattern %}
rest -> "+" (%name | "_")                          {% ([, name]) => blocks.namePattern([name]) %}

earlierMatchers -> null {% none %} | earlierMatchers matcher "," {% append %}
earlierParts -> null {% none %} | earlierParts fieldPart "," {% append %}
fieldPart -> %name                                 {% ([name]) => [name] %}
  | (word | %string) ":" matcher                   {% ([[name], , pattern]) => [name, pattern] %}
matchers -> unbraced                               {% ([first]) => blocks.linked([null, first]) %}
  | matchers "," matcher                           {% ([earlier, , next]) => blocks.linked([earlier, next]) %}
