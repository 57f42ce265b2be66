import * as model from "../catalog/index.js";
import { Reporter } from "../diagnostics.js";
import { DEFAULT_DIALECT } from "../dialect-names.js";
import type { Dialect } from "../dialect.js";
import { silence } from "../lints/index.js";
import type * as ast from "../syntax/index.js";
import { isCreate } from "../syntax/index.js";
import { History, type Place } from "./history/history.js";
import { analyzeView } from "./views.js";

/** A statement that creates one of the schema's objects. */
export interface Creation {
  readonly source: number;
  readonly kind: ast.Create["kind"];
  readonly sql: string;
}

export interface BuiltSchema {
  readonly catalog: model.Catalog;
  /**
   * Without comments, and without the tables that SQLite makes itself, in an order that they can run in. A history is
   * someone else's to run, so it has none here, and no sites.
   */
  readonly creations: readonly Creation[];
  /** Each source, parsed. */
  readonly scripts: readonly ast.Script[];
  /** Where each object is declared. */
  readonly sites: readonly Site[];
}

type Site = model.Site<ast.Create>;

/** `dialects` are those at hand, among which is the schema's own. */
export function buildSchemaWith(dialects: readonly Dialect[], description: model.SchemaDescription): BuiltSchema {
  const { dialect: name = DEFAULT_DIALECT, sources } = description;
  const dialect = dialects.find((own) => own.name === name);
  if (!dialect) throw new Error(`The analyzer's rules for ${name} are not loaded.`);
  const catalog = new model.Catalog(
    description,
    dialect,
    dialects.filter((own) => own !== dialect),
    analyzeView,
  );
  const history = new History(catalog, description.target);
  const { creator } = history;
  const read = (sql: string, source: number, grammar?: ast.Grammar): Place => {
    const [script, reporter] = [catalog.parse(sql, [], false, grammar), new Reporter()];
    catalog.target.requireAll(reporter, script);
    return { source, script, reporter };
  };
  const own = sources.map(({ sql }, at) => read(sql, at));
  const past =
    description.history?.map(({ sql }, at) => read(sql, sources.length + at, dialect.definitions.historyGrammar)) ?? [];
  for (const place of past) for (const node of place.script.statements) history.follow(node, place);
  history.finish();
  for (const { source, script, reporter } of own)
    for (const node of script.statements) {
      if (isCreate(node)) creator.plan({ node, source, script, reporter, declared: sources[source]?.columns });
      else if (!script.damaged.has(node))
        reporter.report("invalid-definition", node, "A schema takes only CREATE statements.");
    }
  creator.flush(true);
  for (const { script, source, reporter } of [...own, ...past])
    for (const diagnostic of silence(script, [...script.diagnostics, ...reporter.diagnostics]))
      catalog.diagnostics.push({ ...diagnostic, source });
  const sites = creator.sites.filter(({ source }) => source < sources.length);
  let creations: readonly Creation[] | undefined;
  return {
    catalog,
    scripts: own.map(({ script }) => script),
    sites,
    get creations() {
      return (creations ??= dialect.definitions.creations(catalog, sites));
    },
  };
}
