# Enchilada's grammar. Tokens come from src/compiler/syntax/scanner.ts, less white space and comments.
#
# Every list is left-recursive, which nearley parses in linear time (its :* and :+ are quadratic). A list
# grows in place only by a rule that completes once for each item: one that ends in a token or a closed atom.

@preprocessor typescript

@{%
import * as build from "../src/compiler/syntax/build.js";

// %name matches a token of that type, %leaf any token that is an atom by itself.
// %text, %slash and %paren are tokens only in a strict module.
const tokenTypes = { has: (type) => !["leaf", "text", "slash", "paren"].includes(type) };
const leaf = { test: build.isLeaf };

const text = { test: (token) => token.isOperand === true };
const slash = { test: ({ type, text }) => type === "infixOperator" && text === "/" };
const paren = { test: ({ type, text }) => type === "open" && text === "(" };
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

pairs -> earlierPairs pair

earlierPairs -> null                               {% none %}
  | earlierPairs pair ";"                          {% append %}

pair -> expression                                 {% ([key]) => ({ key }) %}
  | expression "=" expression                      {% ([key, , value]) => ({ key, value }) %}

parameters -> %name
  | parameters %name                               {% append %}

# Infix, loosest first. A level that names itself groups to the left; the others do not group.

or -> or ("||") and                                             {% build.binary %} | and        {% id %}
and -> and ("&&") equality                                      {% build.binary %} | equality   {% id %}
equality -> order ("==" | "!=" | "&" | "|" | "^") order         {% build.binary %} | order      {% id %}
order -> range ("<" | "<=" | ">=" | ">") range                  {% build.binary %} | range      {% id %}
range -> shift (".." | "..!") shift                             {% build.binary %} | shift      {% id %}
shift -> shift ("<<" | ">>") sum                                {% build.binary %} | sum        {% id %}
sum -> sum ("+" | "-") product                                  {% build.binary %} | product    {% id %}
product -> product ("*" | %slash | "//" | "%" | "%%") power              {% build.binary %} | power      {% id %}
power -> unary ("**") unary                                     {% build.binary %} | unary      {% id %}
unary -> ("!" | "-" | "~") access                               {% build.unary %}  | access     {% id %}

access -> access "(" ")"                           {% ([callee, open, close]) => build.call(callee, open, [], close) %}
  | access "(" earlierArguments or ")"             {% ([callee, open, earlier, last, close]) => build.call(callee, open, [...earlier, last], close) %}
  | access "[" or "]"                              {% build.index %}
  | operand                                        {% id %}

earlierArguments -> null                           {% none %}
  | earlierArguments or ","                        {% append %}

operand -> (%number | %name | %quoted | %text)           {% ([[token]]) => build.leaf(token) %}
  | %name "." %name                                {% build.qualified %}
  | ("[" | "_[") pairs "]"                         {% ([[open], ...rest]) => build.sequence([open, ...rest]) %}
  | "(" or ")"                                     {% build.group %}
