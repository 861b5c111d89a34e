// The strict library's words for bytes, which are lists of 0 to 255.

import { decline } from "../fault.js";
import { checkHeld } from "../limits.js";
import { numberIn } from "../scalars.js";
import { isByte } from "../tree/bytes.js";
import { leaf, type Tree } from "../tree/node.js";
import { Text, type Operand } from "../values.js";
import { elementsOf, stringIn } from "./operands.js";

function bytesIn(list: Operand): Uint8Array {
  return Uint8Array.from(elementsOf(list), (element) => {
    const number = numberIn(element) ?? "";
    return isByte(number) ? number : decline("needs a list of integers from 0 to 255");
  });
}

function listOf(bytes: Uint8Array): Tree {
  checkHeld("hold", bytes.length);
  return leaf(Array.from(bytes));
}

export function $utf8(text: Operand): Tree {
  return stringIn(text).isWellFormed()
    ? listOf(new TextEncoder().encode(stringIn(text)))
    : decline("needs text with no lone surrogate");
}

export function $from_utf8(list: Operand): Text {
  const bytes = bytesIn(list);
  try {
    return new Text(new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes));
  } catch {
    return decline("needs bytes that are valid UTF-8");
  }
}

export function $hex(list: Operand): Text {
  return new Text(Array.from(bytesIn(list), (byte) => byte.toString(16).padStart(2, "0")).join(""));
}

export function $from_hex(a: Operand): Tree {
  const text = stringIn(a);
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) decline("needs pairs of hexadecimal digits");
  return listOf(new Uint8Array(text.length / 2).map((_, i) => parseInt(text.slice(2 * i, 2 * i + 2), 16)));
}

export function $base64(list: Operand): Text {
  return new Text(btoa(Array.from(bytesIn(list), (byte) => String.fromCharCode(byte)).join("")));
}

export function $from_base64(a: Operand): Tree {
  const text = stringIn(a);
  let binary;
  try {
    binary = atob(text);
  } catch {
    return decline("needs Base64");
  }
  return listOf(Uint8Array.from(binary, (byte) => byte.charCodeAt(0)));
}
