/** Up to this length, reading a list costs less than indexing it. */
const SHORT = 16;

/**
 * Finds the places of a name in lists that no longer change. A long list is indexed once, so that a query which names
 * each of its n columns costs n and not n².
 */
export function nameIndex<T>(
  nameOf: (item: T) => string | undefined,
): (list: readonly T[], name: string) => readonly number[] {
  const indexes = new WeakMap<readonly T[], Map<string | undefined, number[]>>();
  return (list, name) => {
    if (list.length <= SHORT) {
      const places: number[] = [];
      for (let at = 0; at < list.length; at++) if (nameOf(list[at]!) === name) places.push(at);
      return places;
    }
    let index = indexes.get(list);
    if (!index) {
      indexes.set(list, (index = new Map<string | undefined, number[]>()));
      for (const [at, own] of list.map(nameOf).entries()) {
        const places = index.get(own);
        if (places) places.push(at);
        else index.set(own, [at]);
      }
    }
    return index.get(name) ?? [];
  };
}

/** The places of the columns or results that have a name, to the letter. */
export const placesNamed = nameIndex<{ readonly name: string }>(({ name }) => name);
