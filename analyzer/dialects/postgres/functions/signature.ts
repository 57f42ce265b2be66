import type { FunctionSpec, NullRule } from "../../../functions/spec.js";
import { UNKNOWN } from "../../../value-type.js";
import type { Availability } from "../builtins/read.js";
import { elementOf, isBuiltin, isPseudo, valueOf } from "../types/sql-types.js";

export interface SqlParameter {
  readonly name: string | undefined;
  readonly type: string;
  readonly optional: boolean;
  /** Its type is then that of the array which takes the remaining arguments. */
  readonly variadic: boolean;
}

export interface SqlColumn {
  readonly name: string;
  readonly type: string;
  readonly nullable: boolean;
}

/** A function or an operator, in the server's types. */
export interface Signature extends Omit<FunctionSpec, "since">, Omit<Availability, "since"> {
  /** Present on one of the schema's own. */
  readonly schema?: string;
  readonly takes: readonly SqlParameter[];
  readonly gives: string;
  /** Its OUT parameters. */
  readonly columns: readonly SqlColumn[];
  /** Set if it gives one of its first argument's values, whose converter then follows. */
  readonly passes?: boolean;
  /** Set on an aggregate that null values do not make null. */
  readonly keepsNulls?: boolean;
  /** Set on an aggregate that takes WITHIN GROUP: how many arguments stand before that, if that is fixed. */
  readonly direct?: number | "any" | undefined;
  /** Set if it is no function but a type's name, which casts its argument. */
  readonly isCast?: boolean;
  /** The text of its body, for one of the schema's own. */
  readonly body?: string | undefined;
}

export type Extras = Partial<Omit<Signature, "name" | "takes" | "gives" | "nulls">>;

/** The most arguments that a function takes. */
const MAX_ARGUMENTS = 100;

const isPlain = (type: string): boolean => isBuiltin(type) && !isPseudo(type);

export function signature(
  name: string,
  takes: readonly SqlParameter[],
  gives: string,
  nulls: NullRule,
  extras: Extras,
): Signature {
  const cycle = takes.at(-1)?.variadic ? 1 : 0;
  const fixed = typeof extras.direct === "number" ? extras.direct : undefined;
  return {
    name,
    kind: "scalar",
    min: fixed ?? takes.filter(({ optional }) => !optional).length,
    max: fixed ?? (cycle ? MAX_ARGUMENTS : takes.length),
    parameters: takes.map(({ type, variadic }) =>
      isPlain(type) ? valueOf(variadic ? elementOf(type) : type) : UNKNOWN,
    ),
    cycle,
    result: isPlain(gives) ? valueOf(gives).kind : "unknown",
    nulls,
    takes,
    gives,
    columns: [],
    ...extras,
  };
}

export const parameterOf = (type: string): SqlParameter => ({
  name: undefined,
  type,
  optional: false,
  variadic: false,
});

/** What tells it from the other overloads of its name. */
export const typesOf = ({ takes }: Pick<Signature, "takes">): string => takes.map(({ type }) => type).join();
