import type { Catalog } from "../../../catalog/index.js";
import { objectsOf } from "../objects.js";
import { commonType, converts, itemOf } from "./casts.js";
import { innerType, labelsOf } from "./named-types.js";
import { arrayOf, categoryOf, isArray, isPreferred, UNTYPED } from "./sql-types.js";

/** A function or operator, with a parameter for each argument of one call. */
export interface Candidate {
  readonly parameters: readonly string[];
}

export interface Match<C> {
  readonly candidate: C;
  /** Gives the type that a parameter or the result has in this call. It is untyped if no argument tells. */
  readonly bound: (type: string) => string;
}

/** The polymorphic types. Those of one family share an element type: exactly, or after conversion if they are "compatible". */
const POLYMORPHIC = /^any(compatible)?(element|array|nonarray|enum|range|multirange|)$/;

const formOf = (type: string): RegExpExecArray | null =>
  type === "any" || !type.startsWith("any") ? null : POLYMORPHIC.exec(type);

class Family {
  readonly elements: string[] = [];
  readonly forms = new Set<string>();
  range: string | undefined;
  multirange: string | undefined;

  /** Says whether the argument has the form. */
  take(catalog: Catalog, form: string, arg: string): boolean {
    this.forms.add(form);
    if (arg === UNTYPED) return true;
    let element: string | undefined = form === "array" ? itemOf(arg) : arg;
    if (form === "multirange") this.multirange = arg;
    if (form.endsWith("range")) {
      const range = form === "range" ? arg : innerType(catalog, arg, "multirange");
      if (!range || (this.range ?? range) !== range) return false;
      element = innerType(catalog, (this.range = range), "range");
    }
    return element !== undefined && this.elements.push(element) > 0;
  }

  /** Nothing if the arguments do not agree. */
  element(catalog: Catalog, isCompatible: boolean): string | undefined {
    const { elements, forms, range } = this;
    const [first = UNTYPED] = elements;
    const common = isCompatible ? commonType(elements) : elements.every((type) => type === first) && first;
    if (!common || (range && innerType(catalog, range, "range") !== common)) return undefined;
    // There is no array of arrays.
    if (isArray(common) && (forms.has("nonarray") || forms.has("array"))) return undefined;
    if (forms.has("enum") && !labelsOf(catalog, common)) return undefined;
    return isCompatible && common === UNTYPED ? "text" : common;
  }
}

function multirangeOf(catalog: Catalog, range: string): string {
  const own = [...objectsOf(catalog).types].find(([, type]) => type.kind === "multirange" && type.of === range);
  return own?.[0] ?? range.replace("range", "multirange");
}

function bind<C extends Candidate>(catalog: Catalog, candidate: C, args: readonly string[]): Match<C> | undefined {
  let families: [Family, Family] | undefined;
  for (const [index, parameter] of candidate.parameters.entries()) {
    const [arg = UNTYPED, form] = [args[index], formOf(parameter)];
    if (form) families ??= [new Family(), new Family()];
    const fits = form
      ? families?.[form[1] ? 1 : 0].take(catalog, form[2] ?? "", arg)
      : parameter === "any" || converts(catalog, arg, parameter, "implicit");
    if (!fits) return undefined;
  }
  const elements = families?.map((family, at) => family.element(catalog, at === 1));
  if (elements?.includes(undefined)) return undefined;
  const bound = (type: string): string => {
    const [, compatible, form] = formOf(type) ?? [];
    if (form === undefined) return type;
    const { range, multirange } = families?.[compatible ? 1 : 0] ?? {};
    const element = elements?.[compatible ? 1 : 0] ?? UNTYPED;
    if (form === "range") return range ?? UNTYPED;
    if (form === "multirange") return multirange ?? (range ? multirangeOf(catalog, range) : UNTYPED);
    return form === "array" && element !== UNTYPED ? arrayOf(element) : element;
  };
  return { candidate, bound };
}

/** Picks an overload by the steps of the chapter "Type Conversion" in PostgreSQL's manual. */
export function choose<C extends Candidate>(
  catalog: Catalog,
  candidates: readonly C[],
  args: readonly string[],
  isOperator: boolean,
): Match<C> | "none" | "ambiguous" {
  const [first, ...known] = args.filter((arg) => arg !== UNTYPED);
  const assumed = first && known.every((arg) => arg === first) ? args.map(() => first) : args;
  const wanted = isOperator ? assumed : args;
  const exact = candidates.find(({ parameters }) => parameters.every((type, index) => type === wanted[index]));
  if (exact) return bind(catalog, exact, args) ?? "none";

  let matches = candidates.flatMap((candidate) => bind(catalog, candidate, args) ?? []);
  const keepBest = (suits: (parameter: string, arg: string) => boolean): void => {
    const scores = matches.map(
      ({ candidate }) => candidate.parameters.filter((type, at) => suits(type, args[at] ?? "")).length,
    );
    const best = Math.max(...scores);
    matches = matches.filter((_, index) => scores[index] === best);
  };
  keepBest((parameter, arg) => parameter === arg);
  keepBest(
    (parameter, arg) => parameter === arg || (isPreferred(parameter) && categoryOf(parameter) === categoryOf(arg)),
  );
  const slots = args.flatMap((arg, at) => (arg === UNTYPED ? [slotAt(matches, at)] : []));
  const suited = matches.filter(({ candidate }) => slots.every((suits) => suits?.(candidate)));
  if (suited.length > 0) matches = suited;
  if (matches.length <= 1) return matches[0] ?? "none";
  const [last, rival] = assumed.includes(UNTYPED)
    ? []
    : matches.filter(({ candidate }) => bind(catalog, candidate, assumed));
  return last && !rival ? last : "ambiguous";
}

/** An untyped argument is text if any candidate takes that, or else of the one category that they all take. */
function slotAt(matches: readonly Match<Candidate>[], at: number): ((candidate: Candidate) => boolean) | undefined {
  const typeOf = ({ parameters }: Candidate): string => parameters[at] ?? "";
  const types = matches.map(({ candidate }) => typeOf(candidate));
  const categories = new Set(types.map(categoryOf));
  const [category] = categories.has("string") ? ["string"] : categories.size === 1 ? categories : [];
  const hasPreferred = types.some((type) => categoryOf(type) === category && isPreferred(type));
  if (category === undefined) return undefined;
  return (candidate) => categoryOf(typeOf(candidate)) === category && (!hasPreferred || isPreferred(typeOf(candidate)));
}
