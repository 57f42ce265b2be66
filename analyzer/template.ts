import type { Catalog } from "./catalog/index.js";
import { type Diagnostic, isError, Reporter } from "./diagnostics.js";
import { guarded } from "./guard.js";
import { silence } from "./lints/index.js";
import { describeHoles, fragmentsOf, type HoleType, type Plan, planExpression, planStatement } from "./plan/index.js";
import type { HoleTable, ResolveOptions } from "./resolve/index.js";
import { checkScript } from "./statement.js";
import { holesOf } from "./syntax/index.js";

export interface TemplateAnalysis {
  /** The text that the spans refer to: the template's parts with a "?" for each hole. */
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly holes: readonly HoleType[];
  /** Absent if there is an error, other than a missing required column. */
  readonly plan: Plan | undefined;
}

/** Analyses a template. `holeTable` is asked only about the holes that stand in a table's place. */
export function analyzeTemplate(
  catalog: Catalog,
  parts: readonly string[],
  holeTable: (hole: number) => HoleTable,
  isExpression = false,
  values?: ResolveOptions["values"],
): TemplateAnalysis {
  const script = catalog.parse(parts.join("?"), holesOf(parts), isExpression);
  const { statement, diagnostics: checked } = checkScript(catalog, script, { holeTable, values });

  const reporter = new Reporter();
  for (const token of script.tokens) {
    if (token.kind === "variable")
      reporter.report(
        "invalid-hole",
        token,
        `A template has no "${token.text}" parameters. Write the value in a hole: \${value}.`,
      );
  }
  const holes = parts.slice(1).map((): HoleType => ({ takes: "anything" }));
  if (statement) statement.typing.r.reporter = reporter;
  const fragments = statement && fragmentsOf(statement.typing);
  if (fragments) describeHoles(statement.typing, fragments, holes);
  // Such an INSERT can only fail, although SQLite prepares it.
  const found = silence(script, checked).map((d): Diagnostic =>
    d.code === "missing-column" ? { ...d, severity: "error" } : d,
  );
  const sound = fragments && !checked.some(isError) && reporter.diagnostics.length === 0;
  const plan = sound
    ? guarded(reporter, statement.node, () =>
        (isExpression ? planExpression : planStatement)(script, statement, holes, fragments),
      )
    : undefined;
  const diagnostics = [...found, ...silence(script, reporter.diagnostics)].sort((a, b) => a.start - b.start);
  return { text: script.sql, diagnostics, holes, plan: reporter.diagnostics.some(isError) ? undefined : plan };
}

/** What a planned statement offers when it stands in a table's place. */
export function tableOfPlan(plan: Plan, scalars: boolean): HoleTable {
  if (plan.kind !== "select" || !plan.fields)
    return { kind: "invalid", reason: "Only a SELECT can stand in a table's place." };
  if (plan.writes.length > 0)
    return { kind: "invalid", reason: "A statement that changes data cannot stand in a table's place." };
  const columns = plan.fields.flatMap((field) =>
    field.is === "value" ? { name: field.name ?? field.key, key: field.key, type: field.type } : [],
  );
  if (columns.length < plan.fields.length)
    return { kind: "invalid", reason: "A statement with nested results cannot stand in a table's place." };
  return { kind: "statement", columns, volatile: !!plan.volatile, scalars };
}
