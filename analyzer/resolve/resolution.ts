import type { Catalog, Table } from "../catalog/index.js";
import type { Reporter } from "../diagnostics.js";
import type * as ast from "../syntax/index.js";
import { NameTrace } from "./mentions.js";
import type { ValueType } from "../value-type.js";
import type * as model from "./model.js";
import type { NameRules, TermTargets } from "./rules.js";

export interface HoleValues {
  /** Whether a hole takes a value, even where it is a whole condition. */
  readonly has: (hole: number) => boolean;
  /** What a hole takes, given what its place asks for. */
  readonly typeOf: (hole: number, inferred: ValueType) => ValueType;
}

export interface ResolveOptions {
  /** Present for a template, which may use holes and nested results. */
  readonly holeTable?: ((hole: number) => model.HoleTable) | undefined;
  /** Present for a query of a .sql file, which tells its values from its holes and may declare their types. */
  readonly values?: HoleValues | undefined;
  /** Whether this is a trigger's body, where RAISE is allowed. */
  readonly inTrigger?: boolean;
  /** The database in which a view or trigger looks up its tables. */
  readonly schema?: string | undefined;
}

/** What the names in a statement refer to. The resolver fills these side tables and later passes read them. */
export class Resolution {
  readonly bindings = new Map<ast.ColumnReference, model.Binding>();
  readonly calls = new Map<ast.Call, model.CallInfo>();
  readonly scopes = new Map<ast.Arm, model.Scope>();
  readonly sources: model.Source[] = [];
  readonly ctes: model.Cte[] = [];
  readonly writes: model.WriteInfo[] = [];
  readonly reads = new Set<Table>();
  readonly parameters: ast.Parameter[] = [];
  /** The holes that take more than one value. */
  readonly holders = new Map<ast.Parameter, ast.In | ast.Exists | model.Source>();
  /** The queries whose rows reach the program, and which may therefore have nested results. */
  readonly outermost = new Set<ast.Select>();
  /** The queries under EXISTS, whose results SQLite resolves but never computes. */
  readonly resultless = new Set<ast.Arm>();
  /** Every column that a name was bound to, in order. A slice of it tells what a subtree uses. */
  readonly used: model.SourceColumn[] = [];
  /** The names that mean a table's whole row, or one of the columns that the server adds to every table. */
  readonly rowReferences = new Map<ast.ColumnReference, model.Source>();
  readonly terms: TermTargets = new Map();
  readonly rules: NameRules;
  volatileCalls = 0;
  /** Above zero inside a common table that nothing reads. */
  unread = 0;
  depth = 0;
  readonly trace: NameTrace | undefined;

  constructor(
    readonly catalog: Catalog,
    readonly sql: string,
    public reporter: Reporter,
    readonly options: ResolveOptions,
  ) {
    this.rules = catalog.dialect.names;
    this.trace = reporter instanceof NameTrace ? reporter : undefined;
    this.trace?.resolutions.push(this);
  }

  /** Resolves code that SQLite may discard unread. */
  unchecked<T>(discarded: boolean, resolve: () => T): T {
    if (!discarded || !this.rules.lenient) return resolve();
    this.reporter.unchecked++;
    const result = resolve();
    this.reporter.unchecked--;
    return result;
  }

  read(table: Table): void {
    if (this.unread === 0) this.reads.add(table);
  }

  /** A query's columns, which are those of its first arm. */
  resultsOf(select: ast.Select): model.ResultColumn[] {
    return this.scopes.get(select.arms[0]!)?.results ?? [];
  }

  /** How many columns a query has, or 0 if that is not known. */
  widthOf(select: ast.Select): number {
    const scope = this.scopes.get(select.arms[0]!);
    return scope?.complete ? scope.results.length : 0;
  }
}

export function newScope(
  parent: model.Scope | undefined,
  ctes: model.CteScope | undefined,
  clause: model.Clause,
  core?: ast.SelectCore,
): model.Scope {
  return {
    parent,
    ctes,
    core,
    sources: [],
    pseudo: [],
    root: { kind: "root", inner: undefined, where: undefined },
    clause,
    results: [],
    complete: true,
    aggregates: [],
    borrowed: [],
    windowCalls: 0,
    expands: false,
    inside: undefined,
  };
}
