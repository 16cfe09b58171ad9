/**
 * Keeps a value for each object, as a WeakMap does. The value lies on the object itself, because V8 keeps whatever a
 * WeakMap holds until a full collection, and here that is whole pages with their history.
 */
export class Memo<Key extends object, Value> {
  readonly #slot = Symbol();

  get(key: Key): Value | undefined {
    return (key as Record<symbol, Value | undefined>)[this.#slot];
  }

  set(key: Key, value: Value): void {
    (key as Record<symbol, Value>)[this.#slot] = value;
  }
}
