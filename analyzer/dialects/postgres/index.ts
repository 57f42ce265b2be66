import type { Dialect } from "../../dialect.js";
import { withNull } from "../../value-type.js";
import { check } from "./checks/index.js";
import { functionNames, functionsNamed, isBuiltinFunction } from "./functions/index.js";
import { PRINTING } from "./printing.js";
import { NAMES } from "./resolve/index.js";
import { DEFINITIONS } from "./schema/index.js";
import { POSTGRES_GRAMMAR } from "./syntax/index.js";
import { functionColumns } from "./table-functions.js";
import { asJoined, inferValues, union } from "./types/branches.js";
import { checkStored } from "./types/coerce.js";
import { withExactness } from "./types/exactness.js";
import { compute } from "./types/expressions.js";
import { settled } from "./types/sql-types.js";

export const POSTGRES: Dialect = {
  name: "postgres",
  grammar: POSTGRES_GRAMMAR,
  overloads: functionsNamed,
  functionNames,
  has: (name) => isBuiltinFunction(name) || name === "any",
  names: NAMES,
  types: {
    expression: (t, e, facts, hint) => withExactness(t, e, compute(t, e, facts, hint)),
    values: inferValues,
    functionColumns,
    asJoined,
    union,
    filtered: (a, b) => (a.sqlType === b.sqlType ? a : withNull(union(a, b), a.nullable)),
    settle: (columns) => columns.map(settled),
    check,
    checkStored,
  },
  definitions: DEFINITIONS,
  printing: PRINTING,
};
