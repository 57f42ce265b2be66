import type { Catalog, SchemaSource } from "./catalog/index.js";
import { guarded } from "./guard.js";
import { type HoleTable, NameTrace } from "./resolve/index.js";
import { checkCreate } from "./schema/index.js";
import { checkScript } from "./statement.js";
import { isCreate, type Script } from "./syntax/index.js";

// For an editor: the same passes that check SQL, run so that what they looked up is kept.

export function inspectTemplate(catalog: Catalog, script: Script, holeTable: (hole: number) => HoleTable): NameTrace {
  const trace = new NameTrace();
  checkScript(catalog, script, { holeTable }, trace);
  return trace;
}

/** Unlike a build, this goes into statements with syntax errors too. */
export function inspectDefinitions(catalog: Catalog, script: Script, columns: SchemaSource["columns"]): NameTrace {
  const trace = new NameTrace();
  for (const node of script.statements.filter(isCreate))
    guarded(trace, node, () => checkCreate(catalog, script.sql, node, trace, true, columns));
  return trace;
}
