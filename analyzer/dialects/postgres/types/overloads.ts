import { commonType, convertsBuiltin } from "./casts.js";
import { arrayOf, categoryOf, elementOf, isArray, isPreferred, RANGE_ELEMENTS, UNTYPED } from "./sql-types.js";

/**
 * A function or operator, with a parameter for each argument of one call. Beside the server's types there are T, any
 * one type; C, the common type of its arguments; R, a range of T; S, anything but an array; and `any`.
 */
export interface Candidate {
  readonly parameters: readonly string[];
}

export interface Match<C> {
  readonly candidate: C;
  /** Gives the type that a parameter or the result has in this call. It is untyped if no argument tells. */
  readonly bound: (type: string) => string;
}

const isVariable = (type: string): boolean => /^([TCRS](\[\])?|any)$/.test(type);

function bind<C extends Candidate>(candidate: C, args: readonly string[]): Match<C> | undefined {
  const same = new Set<string>();
  const compatible: string[] = [];
  let range = UNTYPED;
  for (const [index, arg] of args.entries()) {
    const parameter = candidate.parameters[index]!;
    if (arg === UNTYPED || parameter === "any") continue;
    if (!isVariable(parameter)) {
      if (!convertsBuiltin(arg, parameter)) return undefined;
    } else if (parameter === "R") {
      if (!RANGE_ELEMENTS.has(arg)) return undefined;
      same.add(RANGE_ELEMENTS.get((range = arg))!);
    } else if (parameter === "S" || (isArray(parameter) && !isArray(arg))) {
      if (isArray(arg) || isArray(parameter)) return undefined;
    } else {
      const element = isArray(parameter) ? elementOf(arg) : arg;
      if (parameter[0] === "T") same.add(element);
      else compatible.push(element);
    }
  }
  const common = commonType(compatible);
  const [one = UNTYPED, other] = same;
  if (other || !common) return undefined;
  const variables: Record<string, string> = { T: one, C: common === UNTYPED ? "text" : common, R: range };
  // There is no array of arrays.
  if (["T", "C"].some((name) => isArray(variables[name]!) && candidate.parameters.includes(`${name}[]`)))
    return undefined;
  const bound = (type: string): string => {
    const value = isVariable(type) ? variables[elementOf(type)] : undefined;
    return value === undefined ? type : isArray(type) && value !== UNTYPED ? arrayOf(value) : value;
  };
  return { candidate, bound };
}

/** Picks an overload by the steps of the chapter "Type Conversion" in PostgreSQL's manual. */
export function choose<C extends Candidate>(
  candidates: readonly C[],
  args: readonly string[],
  isOperator: boolean,
): Match<C> | "none" | "ambiguous" {
  const known = args.filter((arg) => arg !== UNTYPED);
  const assumed = args.map((arg) => (arg === UNTYPED && new Set(known).size === 1 ? known[0]! : arg));
  const wanted = isOperator ? assumed : args;
  const exact = candidates.find(({ parameters }) => parameters.every((type, index) => type === wanted[index]));
  if (exact) return bind(exact, args)!;

  let matches = candidates.flatMap((candidate) => bind(candidate, args) ?? []);
  const keepBest = (suits: (parameter: string, arg: string, index: number) => boolean): void => {
    const scores = matches.map(
      ({ candidate }) => args.filter((arg, at) => suits(candidate.parameters[at]!, arg, at)).length,
    );
    matches = matches.filter((_, index) => scores[index] === Math.max(...scores));
  };
  keepBest((parameter, arg) => parameter === arg);
  keepBest(
    (parameter, arg) => parameter === arg || (isPreferred(parameter) && categoryOf(parameter) === categoryOf(arg)),
  );
  const categories = args.map((arg, index) => {
    const found = new Set(matches.map(({ candidate }) => categoryOf(candidate.parameters[index]!)));
    return arg !== UNTYPED ? "" : found.has("string") ? "string" : found.size === 1 ? [...found][0] : undefined;
  });
  if (!categories.includes(undefined)) {
    keepBest((parameter, _, index) => categoryOf(parameter) === categories[index]);
    keepBest((parameter, arg) => arg === UNTYPED && isPreferred(parameter));
  }
  if (matches.length <= 1) return matches[0] ?? "none";
  const last = assumed.includes(UNTYPED) ? [] : matches.filter(({ candidate }) => bind(candidate, assumed));
  return last.length === 1 ? last[0]! : "ambiguous";
}
