import { DEFAULT_DIALECT } from "../analyzer/dialect-names.js";
import { parse } from "../analyzer/dialects/index.js";
import { fold, isCreate } from "../analyzer/syntax/index.js";
import type { DdlText } from "../runtime/tables/index.js";
import { isSqlObject, type Module, type ModuleObject, type SqlObject, type SqlSource } from "./model.js";
import type { Modules } from "./modules.js";
import { objectsOf } from "./objects.js";
import { lineIn, type Report } from "./report.js";
import type { Import } from "./syntax/model.js";

/** All that a file imports, directly or not, each with the file's own import that leads to it. */
export interface Reach {
  /** The file itself comes first. */
  readonly sources: ReadonlyMap<SqlSource, Import | undefined>;
  readonly modules: ReadonlyMap<Module, Import>;
}

export function reachOf(root: SqlSource, all: Modules): Reach {
  const sources = new Map<SqlSource, Import | undefined>([[root, undefined]]);
  const modules = new Map<Module, Import>();
  for (const [source, through] of sources) {
    for (const [own, target] of source.targets) {
      if (typeof target !== "string") {
        if (!sources.has(target)) sources.set(target, through ?? own);
      } else if (![...modules.keys()].some(({ path }) => path === target)) {
        modules.set(all.at(target, own.specifier.text, source.path), through ?? own);
      }
    }
  }
  return { sources, modules };
}

/** Triggers have names of their own. The other objects share theirs. */
function namesOf(object: SqlObject | ModuleObject): { id: string; text: string }[] {
  if (!isSqlObject(object) && object.info) {
    const names = [object.info.name, ...object.info.indexes.map(({ declaration }) => declaration.name)];
    return names.map((text) => ({ id: fold(text), text }));
  }
  // Where functions are overloaded and names have namespaces, the catalog says what clashes.
  if (isSqlObject(object) && object.definition.dialect !== DEFAULT_DIALECT) return [];
  const nodes = isSqlObject(object)
    ? [object.definition.node]
    : parse((object.value as DdlText).text).statements.filter(isCreate);
  return nodes.map(({ kind, name: { name } }) => ({
    id: kind === "create-trigger" ? `trigger ${name.folded}` : name.folded,
    text: name.text,
  }));
}

function placeOf(object: SqlObject | ModuleObject): string {
  if (!isSqlObject(object)) return object.home.specifier;
  const { text, node } = object.definition;
  return lineIn(object.home, text.toSource(node.name).start);
}

/** The objects that a file sees. Of two with one name, the first is kept and the second reported. */
export function visibleFrom(root: SqlSource, reach: Reach, all: Modules, report: Report): (SqlObject | ModuleObject)[] {
  const paths = new Set([...reach.sources.keys()].map(({ path }) => path));
  const values = new Set<object>();
  const fromModules = [...reach.modules].flatMap(([module, through]) =>
    all
      .objectsOf(module)
      .filter(({ value, source }) => !paths.has(source ?? "") && values.size < values.add(value).size)
      .map((object) => ({ object, through })),
  );
  const fromSources = [...reach.sources].flatMap(([source, through]) =>
    objectsOf(source).map((object) => ({ object, through })),
  );
  const entries = [...fromModules, ...fromSources].sort((a, b) => Number(!a.through) - Number(!b.through));

  const owners = new Map<string, (typeof entries)[number]>();
  return entries.flatMap((entry) => {
    const { object, through } = entry;
    const names = namesOf(object);
    const taken = names.find(({ id }) => owners.has(id));
    if (!taken) return (names.forEach(({ id }) => owners.set(id, entry)), [object]);
    const first = owners.get(taken.id)!;
    const definition = isSqlObject(object) ? object.definition : undefined;
    if (object.home === root) {
      const { node, text } = definition!;
      if (!node.ifNotExists)
        report(
          "duplicate-name",
          text.toSource(node.name.name),
          `"${taken.text}" is already declared at ${placeOf(first.object)}.`,
        );
    } else if (through !== first.through && !definition?.node.ifNotExists) {
      // Through one import, they have met in that file, which says so itself.
      report(
        "duplicate-name",
        through!.specifier,
        `"${taken.text}" is declared both at ${placeOf(first.object)} and at ${placeOf(object)}.`,
      );
    }
    return [];
  });
}
