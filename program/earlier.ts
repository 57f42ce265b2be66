import type { BuiltSchema, HoleTable, TemplateAnalysis } from "../analyzer/index.js";
import { type SchemaDeclaration, tableInfo } from "../runtime/tables/index.js";
import type { SchemaContents, SchemaModel } from "./schemas.js";
import type { TemplateModel } from "./templates.js";

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Everything in a declaration that SQL depends on: each table by its name, and the rest under "". */
function partsOf({
  sources,
  history,
  dateTime,
  functions,
  target,
  dialects,
  dialect,
}: SchemaDeclaration): Map<string, string> {
  // A plan names the tables behind a view, and not the views between.
  const blocks = sources
    .filter(({ subject }) => tableInfo(subject)?.kind !== "table")
    .map(({ sql, columns }) => [sql, columns]);
  const parts = new Map([["", JSON.stringify([blocks, history, dateTime, functions, target, dialects, dialect])]]);
  for (const { subject, sql, columns } of sources) {
    const name = tableInfo(subject)?.name.toLowerCase();
    if (name) parts.set(name, (parts.get(name) ?? "") + JSON.stringify([sql, columns]));
  }
  return parts;
}

/** The analyses made for the program before an edit. Only one program's are kept, so memory does not grow. */
export class PreviousAnalysis {
  private readonly templates = new Map<string, TemplateModel[]>();
  private readonly differences = new Map<SchemaContents, Map<SchemaContents, readonly string[]>>();

  constructor(
    private readonly schemas: readonly SchemaModel[] = [],
    templates: readonly TemplateModel[] = [],
  ) {
    for (const template of templates) {
      const key = JSON.stringify(template.text.parts);
      if (!this.templates.has(key)) this.templates.set(key, []);
      this.templates.get(key)!.push(template);
    }
  }

  /** The catalog of a schema that says the same as this one. */
  schema(declaration: SchemaDeclaration): BuiltSchema | undefined {
    const described = (of: SchemaDeclaration): unknown => [of.sources.map(({ sql }) => sql), [...partsOf(of)]];
    return this.schemas.find(
      ({ contents }) => contents && same(described(contents.declaration), described(declaration)),
    )?.contents;
  }

  /** A template with this text whose analysis still holds. */
  template(
    parts: readonly string[],
    isExpression: boolean,
    contents: SchemaContents,
    holeTable: (hole: number) => HoleTable,
  ): TemplateAnalysis | undefined {
    return this.templates
      .get(JSON.stringify(parts))
      ?.find(
        ({ analysis, schema, tables, isExpression: wasExpression }) =>
          analysis &&
          wasExpression === isExpression &&
          this.holds(analysis, schema.contents!, contents) &&
          [...tables].every(([hole, { table }]) => same(table, holeTable(hole))),
      )?.analysis;
  }

  /** A write also depends on keys and triggers elsewhere, and the advice in an error on every name. */
  private holds({ plan, text, diagnostics }: TemplateAnalysis, before: SchemaContents, after: SchemaContents): boolean {
    if (before.catalog === after.catalog) return true;
    if (plan?.kind !== "select" || diagnostics.some(({ severity }) => severity !== "hint")) return false;
    // What an unused common table reads through a view is in neither the plan nor the text.
    const lower = text.toLowerCase();
    if (/\bwith\b/.test(lower) && after.sites.some(({ node }) => node.kind === "create-view")) return false;
    const names = [...plan.reads.map((name) => name.toLowerCase()), ...(lower.match(/[\w$]+/g) ?? [])];
    return this.changedNames(before, after).every((name) => /^\w+$/.test(name) && !names.includes(name));
  }

  private changedNames(before: SchemaContents, after: SchemaContents): readonly string[] {
    if (!this.differences.has(before)) this.differences.set(before, new Map());
    const known = this.differences.get(before)!;
    if (!known.has(after)) {
      const [old, now] = [partsOf(before.declaration), partsOf(after.declaration)];
      known.set(
        after,
        [...new Set([...old.keys(), ...now.keys()])].filter((name) => old.get(name) !== now.get(name)),
      );
    }
    return known.get(after)!;
  }
}
