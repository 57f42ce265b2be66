import type { FunctionSpec, NullRule } from "../../../functions/spec.js";
import { UNKNOWN } from "../../../value-type.js";
import { isBuiltin, valueOf } from "../types/sql-types.js";

export interface SqlParameter {
  readonly name: string | undefined;
  readonly type: string;
  readonly optional: boolean;
  readonly variadic: boolean;
}

export interface SqlColumn {
  readonly name: string;
  readonly type: string;
  readonly nullable: boolean;
}

/** A function or an operator, in the server's types. */
export interface Signature extends FunctionSpec {
  readonly takes: readonly SqlParameter[];
  readonly gives: string;
  /** Its columns in a table's place, where they have names of their own. */
  readonly columns: readonly SqlColumn[];
  /** Set if it gives one of its first argument's values, whose converter then follows. */
  readonly passes?: boolean;
  /** Set on an aggregate that null values do not make null. */
  readonly keepsNulls?: boolean;
  /** Set on an aggregate whose last argument stands in WITHIN GROUP. */
  readonly ordered?: boolean;
  readonly extension?: string;
}

type Extras = Partial<Omit<Signature, "name" | "takes" | "gives" | "nulls">>;

export function signature(
  name: string,
  takes: readonly SqlParameter[],
  gives: string,
  nulls: NullRule,
  extras: Extras,
): Signature {
  const cycle = takes.at(-1)?.variadic ? 1 : 0;
  const within = extras.ordered ? 1 : 0;
  return {
    name,
    kind: "scalar",
    min: takes.filter(({ optional }) => !optional).length - within,
    max: cycle ? 100 : takes.length - within,
    parameters: takes.map(({ type }) => (isBuiltin(type) ? valueOf(type) : UNKNOWN)),
    cycle,
    result: isBuiltin(gives) ? valueOf(gives).kind : "unknown",
    nulls,
    takes,
    gives,
    columns: [],
    ...extras,
  };
}

/**
 * Defines a function for each line, such as "ltrim|rtrim(text, text?) text". A "?" marks a parameter that may be left
 * out, "..." one that repeats, and "name:" one that may be named. The result may be "(name type, …)", where "?" means
 * nullable. After " for " come the types that "#" stands for in turn.
 */
export function define(nulls: NullRule, extras: Extras, lines: string): Signature[] {
  return lines
    .trim()
    .split(/\s*\n\s*/)
    .flatMap((line) => {
      const [template, each = "#"] = line.split(" for ") as [string, string?];
      return each.split(" ").flatMap((type) => defineOne(template.replace(/(?<=[( ])#(?![>-])/g, type), nulls, extras));
    });
}

function defineOne(line: string, nulls: NullRule, extras: Extras): Signature[] {
  const [, names, list, result] = /^(\S+?)\((.*?)\) (.*)$/.exec(line)!;
  const takes = (list ? list.split(", ") : []).map((word) => {
    const [, dots, name, type, mark] = /^(\.\.\.)?(?:(\w+):)?([\w[\]]+)(\?)?$/.exec(word)!;
    return { name, type: type!, optional: !!mark, variadic: !!dots };
  });
  const columns = [...result!.matchAll(/(\w+) (\w+)(\?)?/g)].map(([, name, type, mark]) => ({
    name: name!,
    type: type!,
    nullable: !!mark,
  }));
  const gives = columns.length > 1 ? "record" : (columns[0]?.type ?? result!);
  // An operator may have a bar in it.
  return (/^\w/.test(names!) ? names!.split("|") : [names!]).map((name) =>
    signature(name, takes, gives, nulls, { ...extras, columns }),
  );
}

export function byName(signatures: readonly Signature[][]): Map<string, Signature[]> {
  const table = new Map<string, Signature[]>();
  for (const one of signatures.flat()) table.set(one.name, [...(table.get(one.name) ?? []), one]);
  return table;
}

export const INTEGERS = "int2 int4 int8";
export const NUMBERS = `${INTEGERS} numeric float4 float8`;
export const STABLE = { impure: true };
export const VOLATILE = { impure: true, volatile: true };
