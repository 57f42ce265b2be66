import type * as Analyzer from "../../analyzer/index.js";
import { DEFAULT_DIALECT } from "../dialect-names.js";
import { DEFAULT_PRINTING, type Dialect } from "../dialects/index.js";
import { describeValue, KeelsonError } from "../errors.js";
import { inHole } from "../limits.js";
import type { DdlText, DialectName, SchemaDeclaration } from "../tables/index.js";
import { tableInfo } from "../tables/info.js";
import { expectDialects, loadedAnalyzer } from "./loader.js";
import { Planned } from "./planned.js";
import type { Query } from "./query.js";
import { Runnable } from "./runnable.js";
import type { Template } from "./statement.js";
import { notFor } from "./variants.js";

/** Turns a schema's templates into queries. What no build has planned needs the analyzer to be loaded first. */
export class Planner {
  private readonly built = new Map<Dialect, Analyzer.BuiltSchema>();
  private readonly templates = new WeakMap<TemplateStringsArray, Template>();

  constructor(
    readonly declaration: SchemaDeclaration,
    /** Joins a plan to the schema's converters, row classes and client defaults. */
    readonly link: (plan: Analyzer.Plan, dialect: Dialect) => Query,
  ) {
    expectDialects(declaration.dialects);
  }

  schema(dialect = DEFAULT_PRINTING): Analyzer.BuiltSchema {
    let built = this.built.get(dialect);
    if (built) return built;
    const declaration = this.declaration.in(dialect);
    const { sources } = declaration;
    const history = sources.flatMap(({ subject }) => (subject as Partial<DdlText>).history?.().files ?? []);
    built = loadedAnalyzer().buildSchema({ ...declaration, history });
    // What cannot be read in another tool's files matters only to the statements that use its table.
    const error = built.catalog.diagnostics.find(
      (found) => found.source < sources.length && loadedAnalyzer().isError(found),
    );
    if (error) {
      const { sql } = sources[error.source]!;
      throw new KeelsonError("invalid-schema", loadedAnalyzer().explain(sql, error), { sql });
    }
    this.built.set(dialect, built);
    return built;
  }

  /** With `only`, the template is for that one of the schema's dialects. */
  template(strings: TemplateStringsArray, isExpression: boolean, only: DialectName | undefined): Template {
    let template = this.templates.get(strings);
    const dialects = this.declaration.dialects.filter((name) => (only ?? name) === name);
    if (!template) this.templates.set(strings, (template = new Unplanned(this, strings, isExpression, dialects)));
    return template;
  }

  compiled(plan: Analyzer.Plan): Template {
    return new Planned(plan, this.link);
  }
}

/** A plan, and what the holes in a table's place held when it was made. */
interface Variant {
  readonly query: Query;
  readonly tables: readonly (readonly [hole: number, identity: unknown, scalars: boolean])[];
}

/** What stands in a table's place may be made anew for each call. */
const MAX_VARIANTS = 100;

const isTemplate = (value: unknown): value is Runnable => value instanceof Runnable && !value.asSubquery();
const identityOf = (value: unknown, dialect: Dialect): unknown =>
  isTemplate(value) ? inHole(() => value.queryFor(dialect)) : value;
const givesScalars = (value: unknown): boolean => isTemplate(value) && value.givesScalars;

class Unplanned implements Template {
  readonly planned = false;
  readonly nests = true;
  readonly home: DialectName;
  private readonly variants: Variant[] = [];

  constructor(
    private readonly planner: Planner,
    private readonly strings: TemplateStringsArray,
    private readonly isExpression: boolean,
    private readonly dialects: readonly DialectName[],
  ) {
    this.home = dialects[0] ?? DEFAULT_DIALECT;
  }

  queryFor(dialect: Dialect, values: readonly unknown[]): Query {
    const holds = ([hole, identity, scalars]: Variant["tables"][number]): boolean =>
      identityOf(values[hole], dialect) === identity && givesScalars(values[hole]) === scalars;
    for (const { query, tables } of this.variants) if (query.dialect === dialect && tables.every(holds)) return query;
    if (!this.dialects.includes(dialect.name)) throw notFor(dialect, "template");
    if (this.strings.some((part) => typeof part !== "string")) {
      throw new KeelsonError("invalid-sql", "This template has an invalid escape. Write a backslash as \\\\.", {
        sql: this.strings.raw.join("?"),
      });
    }
    // Planned first, so that an error in one of them is thrown from here and not from inside the analyzer.
    const identities = values.map((value) => identityOf(value, dialect));
    const tables: Variant["tables"][number][] = [];
    const { plan, text, diagnostics } = loadedAnalyzer().analyzeTemplate(
      this.planner.schema(dialect).catalog,
      this.strings,
      (hole) => {
        tables.push([hole, identities[hole], givesScalars(values[hole])]);
        return holeTable(values[hole], dialect);
      },
      this.isExpression,
    );
    const error = diagnostics.find(loadedAnalyzer().isError);
    if (!plan || error)
      throw new KeelsonError(
        error?.code === "too-deep" ? "too-large" : "invalid-sql",
        loadedAnalyzer().explain(text, error!),
        {
          sql: text,
        },
      );
    const query = this.planner.link(plan, dialect);
    if (this.variants.push({ query, tables }) > MAX_VARIANTS) this.variants.shift();
    return query;
  }
}

function holeTable(value: unknown, dialect: Dialect): Analyzer.HoleTable {
  if (isTemplate(value)) {
    const { source } = value.queryFor(dialect).plan;
    if (source) return loadedAnalyzer().tableOfPlan(source, value.givesScalars);
    return { kind: "invalid", reason: "Only a SELECT can stand in a table's place." };
  }
  const name = tableInfo(value)?.name;
  if (name !== undefined) return { kind: "table", name };
  return {
    kind: "invalid",
    reason: `This hole takes a table or a SELECT template, but holds ${describeValue(value)}.`,
  };
}
