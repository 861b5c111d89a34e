import { bytesToHex, hexToBytes } from "@noble/hashes/utils";
import { quote } from "../../compiler/text/diagnostics.js";
import { isStoredReference } from "../../compiler/modules/resolve.js";
import { StoreError } from "./error.js";
import type { Key } from "./store.js";

export function referenceTo(key: Key): string {
  return `(${btoa(String.fromCharCode(...hexToBytes(key)))})`;
}

export function keyIn(reference: string): Key {
  if (!isStoredReference(reference))
    throw new StoreError(`${quote(reference)} is not a reference, which is 44 characters of base64 in parentheses`);
  return bytesToHex(Uint8Array.from(atob(reference.slice(1, -1)), (character) => character.charCodeAt(0)));
}
