import type { Expression } from "../syntax/index.js";
import { type DateStorage, typeOf, type ValueKind, type ValueType } from "../value-type.js";

/** When a function gives null. */
export type NullRule =
  | "never"
  /** At any time. */
  | "maybe"
  /** Exactly when an argument is null. */
  | "strict"
  /** When an argument is null, and for some other arguments too. */
  | "partial"
  /** Exactly when its first argument is null. */
  | "first"
  /** When all of its arguments are null. */
  | "all"
  /** When it has no input but nulls. Only for aggregates. */
  | "empty";

export interface Arguments {
  readonly nodes: readonly Expression[];
  readonly types: readonly ValueType[];
}

export interface FunctionSpec {
  readonly name: string;
  /** An aggregate may also be used over a window. */
  readonly kind: "scalar" | "aggregate" | "window";
  readonly min: number;
  readonly max: number;
  /** What a hole takes in each place. "same" marks the arguments that may become the result. */
  readonly parameters: readonly (ValueType | "same")[];
  /** How many of the last parameters repeat. */
  readonly cycle: number;
  /** "same" is the union of the arguments so marked. */
  readonly result: ValueKind | "same" | ((args: Arguments) => ValueKind);
  readonly nulls: NullRule;
  /** Says whether these arguments can give null, where that is more exact than the rule. */
  readonly nullable?: (args: Arguments) => boolean;
  /** The date storage whose form the result has. */
  readonly clock?: (args: Arguments) => DateStorage | undefined;
  /** Whether two calls with the same arguments may differ within one statement. */
  readonly volatile?: boolean;
  /** Whether the result depends on more than the arguments, which bars it from indexes and generated columns. */
  readonly impure?: boolean;
  /** Whether it gives rows, and not one value. */
  readonly set?: boolean;
  readonly since?: string;
  readonly module?: string;
  /** The version that brought it, where `since` would have it refused before its arguments have chosen an overload. */
  readonly from?: string | undefined;
  /** Its parameters and its result in the database's own types, if that has such. */
  readonly takes?: readonly { readonly name: string | undefined; readonly type: string }[];
  readonly gives?: string;
}

type Extras = Partial<Omit<FunctionSpec, "name" | "parameters" | "result" | "nulls">>;

/**
 * Defines a function, or several that differ only in name, from a signature such as "substr|substring(text, integer,
 * [integer])". Brackets mark an optional parameter, "?" one that takes null, and "..." one that may repeat or be absent.
 */
export function define(
  signature: string,
  result: FunctionSpec["result"],
  nulls: NullRule,
  extras?: Extras,
): FunctionSpec[] {
  const [, names, list] = /^(.*)\((.*)\)$/.exec(signature)!;
  const words = list ? list.split(", ") : [];
  const parameters = words.map((word) => {
    const kind = /\w+/.exec(word)![0];
    return kind === "same" ? kind : typeOf(kind as ValueKind, word.includes("?") || kind === "unknown");
  });
  const cycle = words.filter((word) => word.startsWith("...")).length;
  const min = words.filter((word) => /^\w/.test(word)).length;
  const max = cycle > 0 ? 1000 : words.length;
  return names!
    .split("|")
    .map((name) => ({ name, kind: "scalar", min, max, parameters, cycle, result, nulls, ...extras }));
}

/** Gives every function of a family the same extras, unless it has its own. */
export function family(extras: Extras, definitions: readonly FunctionSpec[][]): FunctionSpec[] {
  return definitions.flat().map((spec) => ({ ...extras, ...spec, kind: extras.kind ?? spec.kind }));
}

export function parameterAt({ parameters, cycle }: FunctionSpec, index: number): ValueType | "same" | undefined {
  const fixed = parameters.length - cycle;
  return index < fixed || cycle === 0 ? parameters[index] : parameters[fixed + ((index - fixed) % cycle)];
}

export const anyNullable = ({ types }: Arguments): boolean => types.some((type) => type.nullable);

/** A function that the user has declared. */
export interface FunctionDescription {
  readonly name: string;
  readonly parameters: readonly { readonly kind: ValueKind; readonly nullable: boolean }[];
  readonly result: { readonly kind: ValueKind; readonly nullable: boolean };
  readonly deterministic: boolean;
}
