/** A Map that keeps only the entries set last, so that what strangers send cannot fill the memory. */
export class Recent<Value> extends Map<string, Value> {
  constructor(private readonly capacity: number) {
    super();
  }

  override set(key: string, value: Value): this {
    this.delete(key);
    if (this.size === this.capacity) this.delete(this.keys().next().value!);
    return super.set(key, value);
  }
}
