import { aggregates } from "./aggregate.js";
import { arrays, json, ranges } from "./containers.js";
import { operators } from "./operators.js";
import { extensions, math, system, text, time } from "./scalar.js";
import { byName, type Signature } from "./signature.js";

export { type Signature, signature } from "./signature.js";

type Table = ReadonlyMap<string, readonly Signature[]>;

// Made on first use, so that a program on SQLite does not pay for them.
let functionTable: Table | undefined;
let operatorTable: Table | undefined;

export function postgresFunctions(): Table {
  const families = [text, math, time, system, extensions, json, arrays, ranges, aggregates];
  return (functionTable ??= byName(families.flatMap((family) => family())));
}

export function postgresOperators(): Table {
  return (operatorTable ??= byName(operators()));
}
