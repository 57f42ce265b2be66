import { type Catalog, type ForeignKey, type Site, type Table, targetsOf } from "../../../catalog/index.js";
import { guarded } from "../../../guard.js";
import { Printer, printTokens } from "../../../plan/printer.js";
import { NameTrace } from "../../../resolve/index.js";
import type { Creation } from "../../../schema/index.js";
import { checkView } from "../../../schema/views.js";
import type * as ast from "../../../syntax/index.js";
import { quoteName } from "../syntax/index.js";

type Made = Site<ast.Create>;

const isRelation = ({ node }: Made): boolean => node.kind === "create-table" || node.kind === "create-view";
const objectOf = ({ node }: Made): string => (node.kind === "create-other" ? node.object : node.kind);

/**
 * The server looks up every name as it creates an object, so each comes after those that it uses. A foreign key whose
 * target cannot come first, as between two tables that refer to each other, is added by an ALTER TABLE at the end.
 */
export function creations(catalog: Catalog, sites: readonly Made[]): Creation[] {
  const byName = new Map<string, Made[]>();
  for (const site of sites) {
    const { text } = site.node.name.name;
    if (
      isRelation(site) ||
      /^(function|aggregate|enum|domain|type|composite|range|sequence|collation)$/.test(objectOf(site))
    )
      byName.set(text, [...(byName.get(text) ?? []), site]);
  }
  const ordered: Creation[] = [];
  const late: Creation[] = [];
  const started = new Set<Made>();
  const created = new Set<string>();
  const visit = (site: Made): void => {
    if (started.has(site)) return;
    started.add(site);
    const { node, source, script } = site;
    const relations = relationsOf(catalog, site);
    for (const name of new Set([...relations, ...wordsOf(site)]))
      for (const used of byName.get(name) ?? []) if (!isRelation(used) || relations.has(name)) visit(used);
    if (isRelation(site)) created.add(node.name.name.text);
    const printer = new Printer(script);
    const table =
      node.kind === "create-table" ? catalog.declared(node.name.name.folded, node.name.schema?.folded) : undefined;
    for (const key of table?.kind === "table" ? table.foreignKeys : []) {
      if (!created.has(key.node.table.text) || needsIndex(catalog, table as Table, key))
        late.push({ source, kind: "create-other", sql: detach(printer, site, key) });
    }
    ordered.push({ source, kind: node.kind, sql: printer.print(node).sql });
  };
  const stage = (site: Made): number =>
    /^(schema|extension)$/.test(objectOf(site)) ? 0 : /^(opaque|procedure)$/.test(objectOf(site)) ? 2 : 1;
  [...sites].sort((a, b) => stage(a) - stage(b)).forEach(visit);
  return [...ordered, ...late];
}

/** Whether only a unique index, which comes after its table, makes the target a key. */
function needsIndex(catalog: Catalog, child: Table, key: ForeignKey): boolean {
  const parent = catalog.parentOf(child, key);
  if (parent?.kind !== "table") return false;
  const targets = targetsOf(key, parent);
  return !parent.keys.some(
    ({ name, terms }) =>
      name && terms.length === targets.length && terms.every(({ column }) => targets.includes(column)),
  );
}

/** Takes a foreign key out of its table's text, and gives the statement that adds it. */
function detach(printer: Printer, { node, script }: Made, { node: key, columns }: ForeignKey): string {
  const whole = key.whole ?? key;
  const onColumn = key.columns.length === 0;
  const before = script.tokens.get(script.tokens.indexAt(whole.start) - 1)!;
  if (onColumn) printer.replace(whole, "");
  else
    printer.replace(
      before.key === ","
        ? { start: before.start, end: whole.end }
        : { start: whole.start, end: printer.tokenAfter(whole.end) + 1 },
      "",
    );
  const name = whole.start < key.start ? `${printTokens(script, { start: whole.start, end: key.start })} ` : "";
  const own = onColumn ? `FOREIGN KEY (${quoteName(columns[0]!.name)}) ` : "";
  return `ALTER TABLE ${printTokens(script, node.name)} ADD ${name}${own}${printTokens(script, key)}`;
}

/** Every name in a statement, and in those of its strings that the server reads as SQL or as a sequence's name. */
function wordsOf({ node, script }: Made): string[] {
  // The body of a function in another language is read only when it runs.
  const opaque = node.kind === "create-other" && "language" in node && node.language !== "sql";
  return script.tokens.all
    .filter(({ kind, start, end }) => start > node.name.start && end <= node.end && !(opaque && kind === "string"))
    .flatMap(({ text }) => text.match(/"[^"]+"|[\p{L}_][\p{L}\d_]*/gu) ?? [])
    .map((word) => (word[0] === '"' ? word.slice(1, -1) : word.toLowerCase()));
}

/** The tables and views that must exist first. A column may be named as one is, so words would not tell. */
function relationsOf(catalog: Catalog, site: Made): Set<string> {
  const { node, script } = site;
  if (node.kind === "create-other")
    return new Set(node.object === "enum" || node.object === "domain" ? [] : wordsOf(site));
  if (node.kind === "create-index") return new Set([node.table.text]);
  if (node.kind !== "create-table" && node.kind !== "create-view") return new Set();
  const table = catalog.declared(node.name.name.folded, node.name.schema?.folded);
  const models = node.kind === "create-table" ? (node.models ?? []).map(({ name }) => name.name.text) : [];
  if (!node.select)
    return new Set([
      ...models,
      ...(table?.kind === "table" ? table.foreignKeys.map((key) => key.node.table.text) : []),
    ]);
  const trace = new NameTrace();
  guarded(trace, node, () => checkView(catalog, script.sql, node, trace));
  return new Set(
    trace.mentions.flatMap((mention) =>
      mention.role === "table" && mention.found && "kind" in mention.found ? mention.name.text : [],
    ),
  );
}
