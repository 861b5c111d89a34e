/** A hash table from 32-bit integers to numbers that are not negative. */
export class IntegerIndex {
  /** Two cells for each place: a key, and then one more than its number, or 0 if the place is free. */
  #cells = new Int32Array(32);
  #size = 0;

  /** Neighbouring keys start at neighbouring places, and the key's high bits decide where it goes next. */
  #placeOf(key: number): number {
    const cells = this.#cells;
    const mask = cells.length - 2;
    let place = (key << 1) & mask;
    for (let rest = Math.imul(key, 0x9e3779b1); cells[place + 1] !== 0 && cells[place] !== key; rest >>>= 5)
      place = (5 * place + 2 + (rest << 1)) & mask;
    return place;
  }

  /** Gives −1 if the key is absent. */
  get(key: number): number {
    return this.#cells[this.#placeOf(key) + 1] - 1;
  }

  /** For a key that is absent. */
  add(key: number, number: number): void {
    if (3 * ++this.#size > this.#cells.length) {
      const old = this.#cells;
      this.#cells = new Int32Array(2 * old.length);
      for (let place = 0; place < old.length; place += 2)
        if (old[place + 1] !== 0) this.#put(old[place], old[place + 1]);
    }
    this.#put(key, number + 1);
  }

  #put(key: number, cell: number): void {
    const place = this.#placeOf(key);
    this.#cells[place] = key;
    this.#cells[place + 1] = cell;
  }
}
