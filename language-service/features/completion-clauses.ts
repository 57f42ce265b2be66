import { type Column, MODULE_NAMES, targetsOf } from "../../analyzer/catalog/index.js";
import type { Span } from "../../analyzer/index.js";
import { joinsIn, type Source, sourcesIn } from "../../analyzer/resolve/index.js";
import type { Token } from "../../analyzer/syntax/index.js";
import { asWritten } from "../sql/describe.js";
import type { SqlDocument } from "../sql/document.js";
import type { Seen } from "./completion-names.js";
import type { Completion } from "./completion.js";

/** Right after ON: a whole condition for each foreign key between the joined table and one before it. */
export function joinConditions({ r, reference, scope }: Seen & { role: "operand" }): Completion[] {
  const node = joinsIn(scope.root.inner).find(({ join }) => join.on?.start === reference.start);
  if (!node || reference.table) return [];
  const pairs = (child: Source, parent: Source): (readonly [string, string])[][] => {
    if (child.origin.kind !== "table" || parent.origin.kind !== "table") return [];
    const [from, to] = [child.origin.table, parent.origin.table];
    const name = (source: Source, column: Column): string => `${asWritten(source.label)}.${asWritten(column.name)}`;
    return from.foreignKeys.flatMap((key) => {
      const targets = r.catalog.parentOf(from, key) === to ? targetsOf(key, to) : [];
      if (targets.length !== key.columns.length || targets.includes(undefined)) return [];
      return [key.columns.map((column, index) => [name(child, column), name(parent, targets[index]!)] as const)];
    });
  };
  return sourcesIn(node.right).flatMap((joined) =>
    sourcesIn(node.left)
      .flatMap((earlier) => [
        ...pairs(joined, earlier),
        ...pairs(earlier, joined).map((key) => key.map(([a, b]) => [b, a])),
      ])
      .map((key) => ({
        label: key.map((pair) => pair.join(" = ")).join(" AND "),
        kind: "clause" as const,
        detail: "foreign key",
      })),
  );
}

/** After INSERT INTO t, or its opening bracket: the columns that may be given, and those that must be. */
export function columnLists({ trace }: SqlDocument, before: readonly Token[], word: Span): Completion[] {
  const opened = before.at(-1)?.key === "(";
  const end = before.at(opened ? -2 : -1)?.end;
  const write = trace.resolutions
    .flatMap(({ writes }) => writes)
    .find(({ node }) => node.kind === "insert" && node.target.end === end);
  if (write?.relation?.kind !== "table" || write.node.kind !== "insert" || word.start === end) return [];
  if ((write.node.columns?.length ?? 0) > 1) return [];
  const { columns, rowidAlias } = write.relation;
  const given = columns.filter((column) => !column.hidden && !column.generated && column !== rowidAlias);
  const required = given.filter((column) => column.required);
  const lists = [
    { listed: given, detail: "columns" },
    ...(required.length < given.length ? [{ listed: required, detail: "required columns" }] : []),
  ];
  return lists
    .filter(({ listed }) => listed.length > (opened ? 1 : 0))
    .map(({ listed, detail }) => {
      const names = listed.map(({ name }) => asWritten(name)).join(", ");
      return { label: opened ? names : `(${names})`, kind: "clause", detail };
    });
}

/** The only names that may stand at a place that takes neither a table nor any column, if the cursor is at one. */
export function onlyNames({ trace, script }: SqlDocument, word: Span): Completion[] | undefined {
  const named = (names: readonly string[], kind: Completion["kind"], detail: string): Completion[] =>
    [...new Set(names)].map((label) => ({ label, kind, text: asWritten(label), detail }));
  if (script.statements.some((node) => node.kind === "create-virtual-table" && node.module.start === word.start))
    return named(MODULE_NAMES, "table", "module");
  for (const [r, { selects }] of trace.typings) {
    for (const [{ over }, { owner }] of r.calls) {
      if (over?.bare && over.start === word.start)
        return named(owner?.core?.windows.map(({ name }) => name.text) ?? [], "alias", "window");
    }
    for (const select of selects.keys()) {
      if (select.arms.length === 1 || !select.orderBy.some(({ start }) => start === word.start)) continue;
      const results = r
        .resultsOf(select)
        .filter(({ item, column }) => column ?? (item?.kind === "expression" && item.alias));
      return named(
        results.map(({ innerName }) => innerName),
        "column",
        "result",
      );
    }
  }
  return undefined;
}

/** Whether the cursor starts a result of a query whose rows may nest. */
export function takesList({ trace, origin }: SqlDocument, word: Span): boolean {
  const scopes = trace.resolutions.flatMap((r) => [
    ...[...r.outermost].flatMap(({ arms }) => (arms.length === 1 && r.scopes.get(arms[0]!)) || []),
    ...r.writes.flatMap(({ returning }) => returning ?? []),
  ]);
  return (
    !!origin.parts &&
    !origin.template?.isExpression &&
    scopes.some(({ results }) => results.some(({ item }) => item?.start === word.start))
  );
}
