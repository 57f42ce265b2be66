import { type SchemaContents } from "../program/index.js";
import { DEFAULT_DIALECT } from "../analyzer/dialect-names.js";
import { parseTemplate } from "../analyzer/dialects/index.js";
import {
  analyzeTemplate,
  type Catalog,
  type DateStorage,
  type Field,
  type HoleTable,
  type Span,
} from "../analyzer/index.js";
import { inspectTemplate } from "../analyzer/inspect.js";
import type { Resolution, ResultColumn, Scope } from "../analyzer/resolve/index.js";
import { holderOf, type Mapped, type QueryModel, type SqlSource } from "./model.js";
import { propertyOf } from "./names.js";
import { isHole, Parameters } from "./parameters.js";
import { Findings } from "./report.js";
import { keyOfResult, mappedResults } from "./results.js";
import type { Query } from "./syntax/model.js";

export const noTable = (): HoleTable => ({
  kind: "invalid",
  reason: "In a .sql file, a parameter cannot stand for a table. Use a view or a common table.",
});

export function checkQuery(query: Query, catalog: Catalog, dates: DateStorage, findings: Findings): QueryModel {
  const { text, variables } = query;
  const { report } = findings;
  const name = propertyOf(query.name.text);
  const known = new Parameters(query, name, dates, report);
  const values = { has: (hole: number) => !isHole(variables[hole]!), typeOf: known.typeOf };
  const analyze = (): ReturnType<typeof analyzeTemplate> =>
    analyzeTemplate(catalog, text.parts, noTable, false, values);
  let analysis = analyze();
  // What a parameter turns out to be can change the row, as when it may be null.
  known.settle(analysis.holes);
  if (variables.length > 0) analysis = analyze();

  for (const diagnostic of analysis.diagnostics) {
    if (diagnostic.code === "statement-count")
      report("statement-count", query.name, `"${query.name.text}" has no statement.`);
    // Such a column has a usable key here.
    else if (diagnostic.code !== "unnamed-column") findings.add(diagnostic, text);
  }
  const parameters = analysis.plan ? known.list(analysis.holes) : [];
  const { mapped } = known;
  const aliases = new Map<string, Span>();
  let { plan } = analysis;
  if (plan?.kind === "other")
    report("syntax", query.name, "A named query is a SELECT, an INSERT, an UPDATE or a DELETE.");
  else if (plan?.fields)
    plan = { ...plan, fields: new Rows(query, name, catalog, findings, mapped, aliases).reshape(plan.fields) };
  if (query.row && plan?.fields?.length === 0)
    report("invalid-mapping", query.row, "This query gives no rows. Add RETURNING, or leave out WITH.");
  const { dialectName: dialect } = catalog;
  const labelled = plan && {
    ...plan,
    ...(dialect !== DEFAULT_DIALECT && { dialect }),
    ...(variables.length > 0 && { names: variables.map(({ id }) => id) }),
  };
  return { query, name, parameters, mapped, aliases, plan: findings.hasErrorIn(query) ? undefined : labelled };
}

/** Adds its plans for the schema's further databases. One that cannot run it gets a warning, and the first still can. */
export function withVariants(
  first: QueryModel,
  others: readonly SchemaContents[],
  dates: DateStorage,
  source: SqlSource,
  findings: Findings,
): QueryModel {
  if (!first.plan) return first;
  const variants = others.flatMap(({ catalog }) => {
    const own = new Findings(source);
    const { plan } = checkQuery(first.query, catalog, dates, own);
    const cause = own.all.find(({ severity }) => severity === "error");
    const { title } = catalog.dialect.grammar;
    if (cause)
      findings.add({ ...cause, severity: "warning", message: `This query cannot run on ${title}. ${cause.message}` });
    return plan ?? [];
  });
  return variants.length > 0 ? { ...first, plan: { ...first.plan, variants } } : first;
}

/** Gives a query's results their keys and converters. */
class Rows {
  constructor(
    private readonly query: Query,
    private readonly name: string,
    private readonly catalog: Catalog,
    private readonly findings: Findings,
    private readonly mapped: Mapped[],
    private readonly aliases: Map<string, Span>,
  ) {}

  reshape(fields: readonly Field[]): Field[] {
    const { query, catalog, findings } = this;
    const script = parseTemplate(query.text.parts, false, catalog.dialectName);
    const r = inspectTemplate(catalog, script, noTable).resolutions[0]!;
    const [node] = script.statements;
    const scope = node?.kind === "select" ? r.scopes.get(node.arms[0]!) : r.writes[0]?.returning;
    const mappings = mappedResults(query, resultsIn(r, scope), findings.report);

    const within = (own: readonly Field[], results: readonly ResultColumn[], path: string): Field[] => {
      const keys = new Set<string>();
      return own.map((field, at): Field => {
        const result = results[at];
        const item = result?.item;
        const key = field.is === "value" ? keyOfResult(field.key, field.type, catalog) : propertyOf(field.key);
        const alias = item && item.kind !== "star" ? item.alias : undefined;
        if (alias) this.aliases.set(path + key, query.text.toSource(alias));
        if (keys.size === keys.add(key).size)
          findings.report(
            "duplicate-key",
            item ? query.text.toSource(item) : query.name,
            `Two result columns have the key "${key}". Give one an alias.`,
          );
        if (field.is !== "value") {
          const inner = item?.kind === "list" ? r.scopes.get(item.select.arms[0]!)!.results : [];
          return { ...field, key, fields: within(field.fields, inner, `${path}${key}.`) } as Field;
        }
        // Where the statement stands in a template, its columns keep the names that the database gives them.
        const named = { ...field, key, ...(key !== field.key && { name: field.name ?? field.key }) };
        const mapping = result && mappings.get(result);
        if (!mapping) return named;
        const column = path + key;
        this.mapped.push({ key: column, type: field.type, mapping });
        return {
          ...named,
          type: { ...field.type, origin: { table: holderOf(this.name), column, key: column, converter: column } },
        };
      });
    };
    return within(fields, scope?.results ?? [], "");
  }
}

function resultsIn(r: Resolution, scope: Scope | undefined): ResultColumn[] {
  return (scope?.results ?? []).flatMap((result) =>
    result.item?.kind === "list" ? resultsIn(r, r.scopes.get(result.item.select.arms[0]!)) : result,
  );
}
