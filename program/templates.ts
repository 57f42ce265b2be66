import type ts from "typescript";
import {
  analyzeTemplate,
  DEFAULT_DIALECT,
  type Diagnostic,
  type HoleTable,
  isError,
  tableOfPlan,
  type TemplateAnalysis,
} from "../analyzer/index.js";
import { type DialectName, tableInfo } from "../runtime/tables/index.js";
import type { PreviousAnalysis } from "./earlier.js";
import { type Evaluator, Stuck, TemplateValue } from "./evaluate/index.js";
import type { Finding } from "./findings.js";
import type { SchemaContents, SchemaModel } from "./schemas.js";
import { TemplateText } from "./template-text.js";

/** One `sql` template. */
export interface TemplateModel {
  readonly node: ts.TaggedTemplateExpression;
  readonly text: TemplateText;
  readonly schema: SchemaModel;
  /** Whether its tag is `sql.expr`. */
  readonly isExpression: boolean;
  /** Absent if the schema could not be read, or the template has no text. */
  readonly analysis: TemplateAnalysis | undefined;
  /** What the holes in a table's place hold. */
  readonly tables: ReadonlyMap<number, HeldTable>;
  readonly findings: readonly Finding[];
}

export interface HeldTable {
  readonly table: HoleTable;
  /** The template that it is, if it is one. */
  readonly template?: TemplateModel;
}

/** Gives the model of a template in another's hole: "circular" if it is being read, and nothing if it is not Keelson's. */
export type TemplateLookup = (node: ts.TaggedTemplateExpression) => TemplateModel | "circular" | undefined;

const WANTED =
  "This hole stands for a table, so the build must know its columns. It takes a table or a SELECT template, named by a constant or returned by a function.";

export function readTemplate(
  e: Evaluator,
  node: ts.TaggedTemplateExpression,
  schema: SchemaModel,
  isExpression: boolean,
  lookup: TemplateLookup,
  earlier: PreviousAnalysis,
): TemplateModel {
  const tables = new Map<number, HeldTable>();
  const text = new TemplateText(e.host.ts, node.template);
  const file = node.getSourceFile();
  const { invalidEscape } = text;
  if (invalidEscape) {
    const message = "This is not a valid escape, so the tag would get no text. Write a backslash as \\\\.";
    return {
      node,
      text,
      schema,
      isExpression,
      tables,
      analysis: undefined,
      findings: [{ file, ...invalidEscape, code: "syntax", severity: "error", message }],
    };
  }
  if (!schema.contents) return { node, text, schema, isExpression, tables, analysis: undefined, findings: [] };

  const { contents } = schema;
  const tableIn = (hole: number): HoleTable => {
    if (!tables.has(hole)) tables.set(hole, heldTable(e, text.holes[hole]!, lookup, contents.declaration.dialect));
    return tables.get(hole)!.table;
  };
  const analysis =
    earlier.template(text.parts, isExpression, contents, tableIn) ??
    analyzeTemplate(contents.catalog, text.parts, tableIn, isExpression);
  const own = analysis.diagnostics.filter((diagnostic) => !isEcho(diagnostic, analysis.text, contents, tables));
  const findings = own.map(({ fix, ...diagnostic }): Finding => {
    const span =
      diagnostic.end > diagnostic.start
        ? text.toSource(diagnostic)
        : { start: node.template.getStart(), end: node.end };
    const fixed = fix && text.toSource(fix);
    return { ...diagnostic, file, ...span, fix: fixed && { ...fixed, text: text.toTemplate(fix.text, fixed) } };
  });
  return { node, text, schema, isExpression, tables, analysis, findings };
}

/** Whether an error only follows from one that is reported at its cause, in the schema or in a hole's template. */
function isEcho(
  { code, start, end }: Diagnostic,
  sql: string,
  { catalog, scripts }: SchemaContents,
  tables: ReadonlyMap<number, HeldTable>,
): boolean {
  const text = sql.slice(start, end);
  if (code === "invalid-hole" && [...tables.values()].some(({ template }) => template && !template.analysis?.plan))
    return true;
  const errors = catalog.diagnostics.filter(isError);
  if (code === "broken-object") return errors.length > 0;
  const damaged = errors
    .filter((error) => error.code === "syntax")
    .map(({ source }) => scripts[source]!.sql.toLowerCase());
  // The syntax error may have hidden a table, or some of its columns.
  if (code === "unknown-table")
    return damaged.some((source) => source.includes(text.toLowerCase().replace(/^["`[]|["`\]]$/g, "")));
  return code === "unknown-column" && text.endsWith("*") && damaged.length > 0;
}

export function heldTable(
  e: Evaluator,
  hole: ts.Expression,
  lookup: TemplateLookup,
  dialect: DialectName = DEFAULT_DIALECT,
): HeldTable {
  const invalid = (reason: string): HeldTable => ({ table: { kind: "invalid", reason } });
  let value;
  try {
    value = e.evaluate(hole, e.globals);
  } catch (error) {
    if (!(error instanceof Stuck)) throw error;
    return invalid(`${WANTED} ${error.message}`);
  }
  const name = tableInfo(value)?.name;
  if (name !== undefined) return { table: { kind: "table", name } };
  const template = value instanceof TemplateValue ? lookup(value.node) : undefined;
  if (!template) return invalid(WANTED);
  if (template === "circular") return invalid("This template contains itself.");
  const first = template.analysis?.plan;
  if (!first) return { ...invalid("The template in this hole has an error."), template };
  const plan = [first, ...(first.variants ?? [])].find((own) => (own.dialect ?? DEFAULT_DIALECT) === dialect);
  if (!plan) return { ...invalid(`The template in this hole is not for "${dialect}".`), template };
  return { table: tableOfPlan(plan, (value as TemplateValue).scalars), template };
}
