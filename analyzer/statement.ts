import type { Catalog } from "./catalog/index.js";
import { type Diagnostic, isError, Reporter } from "./diagnostics.js";
import { guarded } from "./guard.js";
import { type CheckedQuery, checkQuery } from "./query.js";
import { newScope, Resolution, type ResolveOptions, resolveScalar } from "./resolve/index.js";
import { checkDefinition, checkUpkeep, type Effects, effectsOf } from "./schema/index.js";
import type * as ast from "./syntax/index.js";
import { infer, Typing } from "./types/index.js";

export interface CheckedStatement extends CheckedQuery, Effects {
  readonly node: ast.Statement;
}

export interface CheckedScript {
  /** The first statement, unless there is none or it could not be analysed. */
  readonly statement: CheckedStatement | undefined;
  readonly diagnostics: Diagnostic[];
}

/** Analyses text that should hold one statement. */
export function checkScript(
  catalog: Catalog,
  script: ast.Script,
  options: ResolveOptions,
  reporter = new Reporter(),
): CheckedScript {
  const [node, second] = script.statements;
  const statement =
    node && guarded(reporter, node, () => checkStatement(new Resolution(catalog, script.sql, reporter, options), node));
  catalog.target.requireAll(reporter, script);
  if (!node)
    reporter.report(
      "statement-count",
      { start: 0, end: script.sql.length },
      `There is no ${script.isExpression ? "expression" : "statement"} here.`,
    );
  if (second) reporter.report("statement-count", second, "Only one statement can run at a time.");

  // A tree with gaps is still resolved, for an editor's sake, but what it lacks follows from the syntax error.
  const damaged = node && script.damaged.has(node);
  const found = reporter.diagnostics.filter((diagnostic) => !damaged || diagnostic.code === "plugin-fault");
  // Lints are guesses about what valid SQL means.
  const diagnostics = found.some(isError) ? found.filter(isError) : found;
  return { statement, diagnostics: [...script.diagnostics, ...diagnostics] };
}

function checkStatement(r: Resolution, node: ast.Statement): CheckedStatement {
  switch (node.kind) {
    case "select":
    case "insert":
    case "update":
    case "delete":
      return { node, ...checkQuery(r, node), ...effectsOf(r) };
    case "explain":
      return { ...checkStatement(r, node.statement), node, output: undefined, types: [], writes: [], foreignKeys: [] };
  }
  const typing = new Typing(r);
  if (node.kind === "command") {
    if (node.target) checkUpkeep(r, node.verb, node.target);
    // A bare word names a database in ATTACH and DETACH, not a column.
    for (const operand of node.operands.filter(({ kind }) => kind !== "column" || node.verb === "VACUUM")) {
      resolveScalar(r, operand, newScope(undefined, undefined, "a definition"));
      infer(typing, operand, typing.nothing);
    }
  } else if (node.kind !== "pragma" && node.kind !== "invalid" && node.kind !== "changes") {
    checkDefinition(r, node);
  }
  return { node, typing, output: undefined, types: [], reads: [], writes: [], foreignKeys: [] };
}
