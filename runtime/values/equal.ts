/** A getter may make a new object of its own class, without end. */
const GETTER_DEPTH = 3;

const isData = (value: object): boolean =>
  Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";

/**
 * Whether two rows, or arrays of rows, hold the same values. Dates, blobs, JSON and nested rows are compared by value,
 * and a value with an `equals` method by that.
 */
export function equalRows<Row>(a: Row, b: Row): boolean {
  return equalValues(a, b, GETTER_DEPTH);
}

function equalValues(a: unknown, b: unknown, depth: number): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (a instanceof Uint8Array)
    return b instanceof Uint8Array && a.length === b.length && a.every((byte, index) => byte === b[index]);
  if (a instanceof Date) return b instanceof Date && Object.is(a.getTime(), b.getTime());
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const { equals, toJSON } = a as { equals?: unknown; toJSON?: unknown };
  const alike = Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
  if (typeof equals === "function") return alike && !!equals.call(a, b);
  if (a instanceof Map || a instanceof Set) return alike && equalValues([...a], [...(b as Set<unknown>)], depth);
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  const keys = Object.keys(a);
  // A URL and its kin keep their state out of sight.
  if (keys.length === 0 && (typeof toJSON === "function" || !isData(a) || !isData(b)))
    return alike && typeof toJSON === "function" && equalValues(toJSON.call(a), toJSON.call(b), depth);
  if (keys.length !== Object.keys(b).length) return false;
  if (!keys.every((key) => Object.hasOwn(b, key) && equalValues(left[key], right[key], depth))) return false;
  // #fields show only through getters. With neither those nor properties, nothing says that two instances are equal.
  const getters = gettersOf(a);
  if (keys.length + getters.length === 0) return isPlain(a) && isPlain(b);
  return depth === 0 || getters.every((key) => equalValues(read(left, key), read(right, key), depth - 1));
}

const isPlain = (value: object): boolean =>
  Array.isArray(value) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;

function gettersOf(value: object): string[] {
  if (isPlain(value)) return [];
  const prototype = Object.getPrototypeOf(value) as object;
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [...members.flatMap(([key, member]) => ("get" in member ? key : [])), ...gettersOf(prototype)];
}

function read(row: Record<string, unknown>, key: string): unknown {
  try {
    return row[key];
  } catch {
    return undefined;
  }
}
