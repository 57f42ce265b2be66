import type * as Analyzer from "../../../../analyzer/on-demand.js";
import type { SqlObject } from "../../../migrations/model.js";
import { fold } from "../../../names.js";
import { withoutQualifier } from "../tokens.js";
import { bySpelling, type Normalizer, spell } from "./spelling.js";

// The two questions that tokens cannot settle. They load the parser, so they are asked only about SQL that differs.

async function loadAnalyzer(): Promise<typeof Analyzer> {
  const analyzer = await import("../../../../analyzer/on-demand.js");
  await analyzer.loadDialects(["sqlite"]);
  return analyzer;
}

/** Compares expressions as trees, so that `(a > 0) AND (b > 0)` is `a > 0 AND b > 0`. */
export async function byParsing(): Promise<Normalizer> {
  const { buildSchema, canonical } = await loadAnalyzer();
  const { catalog } = buildSchema({ sources: [] });
  return (expression) => {
    const words = withoutQualifier(expression).map((token) => (token.kind === "name" ? token.text : spell(token)));
    const { statements, damaged } = catalog.parse(`CREATE TABLE t (a, CHECK (${words.join(" ")}))`);
    const [table] = statements;
    const check = table?.kind === "create-table" && !damaged.has(table) ? table.constraints[0] : undefined;
    return check?.kind === "check" ? canonical(check.expression) : bySpelling(expression);
  };
}

/** Gives a test of whether a view's columns in one schema all have types that hold for the view in another. */
export async function viewFitter(
  expected: readonly SqlObject[],
  actual: readonly SqlObject[],
): Promise<(view: string) => boolean> {
  const { buildSchema } = await loadAnalyzer();
  const [wanted, found] = [expected, actual].map((objects) => {
    const { catalog } = buildSchema({ sources: objects.map(({ sql }) => ({ sql })) });
    return (name: string) => {
      const view = catalog.declared(fold(name));
      return (view?.kind === "view" && catalog.shapeOf(view)?.columns) || [];
    };
  });
  return (view) =>
    wanted!(view).every(({ folded, type }) => {
      const other = found!(view).find((column) => column.folded === folded)?.type;
      if (!other || (other.nullable && !type.nullable)) return false;
      const numeric =
        [type, other].some(({ storage }) => storage === "numeric") &&
        /^(int|real|num)/.test(other.storage) &&
        /^(int|real|num)/.test(type.storage);
      return numeric || type.storage === other.storage || type.storage === "any" || other.storage === "any";
    });
}
