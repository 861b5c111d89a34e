/** Something could not be saved or read back. */
export class StoreError extends Error {
  override readonly name = "StoreError";
}
