import type { FunctionSpec } from "../../analyzer/functions/index.js";
import type { Catalog, ValueKind, ValueType } from "../../analyzer/index.js";
import { NOTES } from "../dialects/index.js";

/** One way to call a function. */
export interface Signature {
  readonly prefix: string;
  readonly parameters: readonly string[];
  readonly suffix: string;
  /** How many of the last parameters repeat. */
  readonly cycle: number;
  readonly text: string;
}

const NAMES: Partial<Record<ValueKind | "same", string>> = {
  ...{ same: "T", unknown: "any", presence: "any", printable: "any", looseText: "text", int64: "integer" },
  ...{ dateText: "date", dateIso: "date", dateUnix: "date", dateUnixMs: "date" },
};

const nameOf = (type: ValueType | ValueKind | "same"): string => {
  const kind = typeof type === "string" ? type : type.kind;
  return NAMES[kind] ?? kind;
};

export function signaturesOf(catalog: Catalog, name: string): Signature[] {
  const key = name.replace(/^jsonb/, "json");
  const found = NOTES[catalog.dialectName].find(([names]) => names.split(" ").includes(key));
  const note = found && { parameters: found[1].split(" "), text: found[2] };
  return catalog.overloads(name).map((spec) => signatureOf(spec, note, catalog.dialect.grammar.title));
}

export const signatureText = ({ prefix, parameters, suffix }: Signature): string =>
  prefix + parameters.join(", ") + suffix;

function signatureOf(
  { name, kind, parameters, min, cycle, result, nulls, since, from, takes, gives: own, set }: FunctionSpec,
  note: { parameters: string[]; text: string } | undefined,
  database: string,
): Signature {
  const labels = parameters.map((type, index) => {
    const label = takes?.[index]?.name || note?.parameters[index] || (parameters.length === 1 ? "x" : `x${index + 1}`);
    const marked = index >= parameters.length - cycle ? `...${label}` : index >= min ? `${label}?` : label;
    return `${marked}: ${takes?.[index]?.type ?? nameOf(type)}`;
  });
  // Where the result depends on the arguments, all that is certain is that numbers give a number.
  const numeric = parameters.every((type) => type !== "same" && type.kind === "number");
  const computed = numeric ? "number" : "any";
  const general = typeof result === "function" ? computed : nameOf(result);
  const gives = own ? `${set ? "setof " : ""}${own}` : general;
  const role = { scalar: "", aggregate: "An aggregate.", window: "A window function." }[kind];
  const nullText = {
    ...{ never: "It is never null.", maybe: "", strict: "It is null if an argument is.", partial: "It may be null." },
    ...{ first: "It is null if its first argument is.", all: "It is null if every argument is." },
    empty: "It is null over no rows.",
  }[nulls];
  const text = [note?.text, role, nullText, (since ?? from) && `Since ${database} ${since ?? from}.`]
    .filter(Boolean)
    .join(" ");
  return { prefix: `${name}(`, parameters: labels, suffix: `): ${gives}`, cycle, text };
}
