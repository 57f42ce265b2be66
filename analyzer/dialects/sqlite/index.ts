import { builtinTable, builtinTableNames } from "../../catalog/builtin-tables.js";
import { tableFrom } from "../../catalog/index.js";
import type { Dialect } from "../../dialect.js";
import { lint } from "../../lints/index.js";
import { printTokens } from "../../plan/index.js";
import { checkClauses } from "../../resolve/calls.js";
import { checkConflictTarget } from "../../resolve/conflicts.js";
import { COLLATIONS } from "../../resolve/expressions.js";
import type { NameRules } from "../../resolve/index.js";
import { resolveJoinConditions } from "../../resolve/joins.js";
import { distinctNames, starColumns } from "../../resolve/results.js";
import { resolveTerm } from "../../resolve/terms.js";
import { checkWritable, returningScope } from "../../resolve/writes.js";
import { fold } from "../../syntax/index.js";
import { compute } from "../../types/expressions.js";
import { inferValues } from "../../types/select.js";
import { isNumeric, union } from "../../value-type.js";
import { builtinFunctions } from "./functions/index.js";
import { SQLITE_GRAMMAR } from "./grammar.js";
import { SQLITE_PRINTING } from "./printing.js";

/** Words that start an expression of PostgreSQL's, which SQLite reads as a column with an alias. */
const FOREIGN_WORDS = /^(array|interval|localtime|localtimestamp|current_user)$/;

const names: NameRules = {
  fold,
  distinctNames,
  lenient: true,
  seesAliases: true,
  rowsAreValues: false,
  correlatesLimit: false,
  patternsAreFunctions: true,
  defaultIsValue: false,
  maxTables: 64,
  takesFewerValues: false,
  aggregateClauses: new Set(["the result", "VALUES"]),
  hasCollation: (_, name) => COLLATIONS.includes(name.folded),
  checkCall: checkClauses,
  checkWritable,
  checkConflictTarget,
  resolveJoinConditions,
  resolveTerm,
  returningScope,
  starColumns,
  resolveUnbound(r, { table, name }) {
    if (table || name.quote || !FOREIGN_WORDS.test(name.folded)) return false;
    const message = `There is no column "${name.text}". ${name.text.toUpperCase()} is PostgreSQL's, and SQLite does not have it.`;
    r.reporter.report("unknown-column", name, message);
    return true;
  },
};

export const SQLITE: Dialect = {
  name: "sqlite",
  grammar: SQLITE_GRAMMAR,
  overloads: (_, name) => builtinFunctions().get(name) ?? [],
  functionNames: () => builtinFunctions().keys(),
  has: (name) => builtinFunctions().has(name) || !!builtinTable(name),
  names,
  types: {
    expression: compute,
    values: inferValues,
    union,
    // Where the rows are stored on the way, a later arm's affinity may turn 1 into 1.0, or back.
    filtered: (a, b) => (isNumeric(a) && isNumeric(b) && a.storage !== b.storage ? union(a, b) : a),
    settle: (columns) => columns,
    check: lint,
  },
  definitions: {
    builtinTable: (_, name, schema = "main") =>
      schema === "main" || schema === "temp" || name.startsWith("pragma_") ? builtinTable(name) : undefined,
    bindsViews: false,
    builtinTableNames,
    writesThroughViews: false,
    hasRowids: true,
    generatedKeys: false,
    tableFrom: (catalog, node, declared) => tableFrom(node, catalog.dates, declared),
    creations: (_, sites) =>
      sites.map(({ node, source, script }) => ({ source, kind: node.kind, sql: printTokens(script, node) })),
  },
  printing: SQLITE_PRINTING,
};
