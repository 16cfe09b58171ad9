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

/** A spread copies memos too, which is wrong for a copy that will say something else. */
export function withoutMemos<Key extends object>(key: Key): Key {
  return Object.fromEntries(Object.entries(key)) as Key;
}

/** Keeps the results for the texts that were asked about last, up to about this many characters of them. */
export function recently<Value>(
  characters: number,
  compute: (text: string, kind: string) => Value,
): (text: string, kind?: string) => Value {
  let [newer, older, size] = [new Map<string, Value>(), new Map<string, Value>(), 0];
  return (text, kind = "") => {
    const key = `${kind}\n${text}`;
    if (newer.has(key)) return newer.get(key) as Value;
    const value = older.has(key) ? (older.get(key) as Value) : compute(text, kind);
    if ((size += key.length) > characters / 2) [newer, older, size] = [new Map<string, Value>(), newer, key.length];
    newer.set(key, value);
    return value;
  };
}

/** Asks once for each list of arguments, and keeps every answer. */
export function remembered<Args extends (string | undefined)[], Result>(
  ask: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  const answers = new Map<string, Promise<Result>>();
  return (...args) => {
    const key = args.join("\0");
    const answer = answers.get(key) ?? ask(...args);
    answers.set(key, answer);
    return answer;
  };
}
