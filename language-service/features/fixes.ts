import type { Column } from "../../analyzer/catalog/index.js";
import type { DiagnosticCode, Span } from "../../analyzer/index.js";
import * as resolve from "../../analyzer/resolve/index.js";
import type { Finding } from "../../program/index.js";
import { asWritten } from "../sql/describe.js";
import { type Location, type SqlDocument, touches } from "../sql/document.js";
import type { ReadableSpot, Workspace } from "../sql/workspace.js";

export interface Edit extends Location {
  readonly text: string;
}

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

type SqlEdit = Span & { readonly text: string };

const TITLES: Partial<Record<DiagnosticCode, (text: string) => string>> = {
  "null-comparison": (text) => `Change to ${text} NULL`,
  "hole-in-string": () => "Take the hole out of its quotes",
  "unnamed-column": () => "Add an alias",
  "stale-types": () => "Write the types of the SQL",
  "missing-where": () => "Add WHERE true",
  "not-in-nullable": () => "Leave the nulls out",
};

/** The ways to settle a finding, the likeliest first. */
export function fixesFor(w: Workspace, finding: Finding): QuickFix[] {
  const { file, start, code, fix } = finding;
  const title = fix && (TITLES[code]?.(fix.text.trim()) ?? `Change to ${fix.text.trim()}`);
  const given = title ? [{ title, edits: [...(fix.imports ?? []), fix].map((edit) => ({ ...edit, file })) }] : [];
  const found = w.spotAt(file, start);
  if (!found?.document) return given;
  const spot = { ...found, document: found.document };
  if (code === "ambiguous-column") return qualifiers(spot);
  if (code === "missing-column") return missingColumns(spot);
  if (code === "duplicate-key") return [...alias(spot), ...expandStar(spot)];
  return given;
}

function quickFix({ document, text: template }: ReadableSpot, title: string, edits: readonly SqlEdit[]): QuickFix[] {
  const placed = edits.flatMap((edit) => {
    const at = document.origin.written(edit);
    return at ? { ...at, text: template.toTemplate(edit.text, at) } : [];
  });
  return placed.length === edits.length ? [{ title, edits: placed }] : [];
}

const insertion = (at: number, text: string): SqlEdit => ({ start: at, end: at, text });

function qualifiers(spot: ReadableSpot): QuickFix[] {
  const mention = spot.document.trace.mentions.find(({ name }) => name.start === spot.offset);
  if (mention?.role !== "operand" || mention.reference.table) return [];
  let columns: readonly resolve.ColumnValue[] = [];
  for (let scope: resolve.Scope | undefined = mention.scope; scope && columns.length === 0; scope = scope.parent)
    columns = resolve.candidatesIn(scope.root.inner, mention.name.folded);
  const labels = new Set(columns.flatMap(resolve.partsOf).map(({ source }) => source.label));
  return [...labels]
    .filter(Boolean)
    .map(asWritten)
    .flatMap((label) =>
      quickFix(spot, `Change to ${label}.${spot.document.textOf(mention.name)}`, [insertion(spot.offset, `${label}.`)]),
    );
}

function resultScopes({ trace }: SqlDocument): resolve.Scope[] {
  return trace.resolutions.flatMap((r) => [
    ...r.scopes.values(),
    ...r.writes.flatMap(({ returning }) => returning ?? []),
  ]);
}

/** A key that no other result has: `u.name` becomes `uName`. */
function freshKey({ key, column }: resolve.ResultColumn, taken: ReadonlySet<string>): string {
  const source = column && resolve.partsOf(column)[0]!.source;
  const owner = source?.origin.kind === "table" ? source.origin.table.name : source?.label;
  const stem = owner ? owner + key[0]!.toUpperCase() + key.slice(1) : (/^\w+/.exec(key)?.[0] ?? "value");
  let fresh = stem;
  for (let count = 2; taken.has(fresh); count++) fresh = `${stem}${count}`;
  return fresh;
}

function alias(spot: ReadableSpot): QuickFix[] {
  return resultScopes(spot.document).flatMap(({ results }) => {
    const result = results.find(({ item }) => item?.start === spot.offset);
    if (!result?.item || result.item.kind === "star") return [];
    const name = asWritten(freshKey(result, new Set(results.map(({ key }) => key))));
    const { alias: old, end } = result.item;
    return quickFix(spot, `Add the alias ${name}`, [
      old ? { start: old.start, end: old.end, text: name } : insertion(end, ` AS ${name}`),
    ]);
  });
}

/** Spells out the star at the cursor. A column whose key is taken gets an alias. */
export function expandStar(spot: ReadableSpot): QuickFix[] {
  return resultScopes(spot.document).flatMap(({ results, sources, complete, root }) => {
    const star = results.find(
      ({ item }) => item?.kind === "star" && item.end > item.start && touches(item, spot.offset),
    )?.item;
    if (star?.kind !== "star" || !complete) return [];
    const taken = new Set(results.filter(({ item }) => item!.start < star.start).map(({ key }) => key));
    const all = new Set(results.map(({ key }) => key));
    const columns = results
      .filter(({ item }) => item === star)
      .map((result) => {
        const column = result.column!;
        const label = column.kind === "column" && (star.table || sources.length > 1) ? column.source.label : "";
        const reachable = label || resolve.candidatesIn(root.inner, column.folded).length === 1;
        const key = taken.has(result.key) ? freshKey(result, all) : result.key;
        [taken, all].forEach((keys) => keys.add(key));
        const name = `${label && `${asWritten(label)}.`}${asWritten(column.name)}`;
        return reachable ? (key === result.key ? name : `${name} AS ${asWritten(key)}`) : undefined;
      });
    if (columns.includes(undefined)) return [];
    const { sql } = spot.document.script;
    const [before, after] = [sql[star.start - 1], sql[star.end]].map((character) =>
      /\w/.test(character ?? "") ? " " : "",
    );
    return quickFix(spot, "Expand * into its columns", [
      { start: star.start, end: star.end, text: before + columns.join(", ") + after },
    ]);
  });
}

/** A value to be replaced, as TypeScript's own fix for a missing property gives. */
function placeholder({ type: { kind, storage, clock } }: Column): string {
  if (clock)
    return {
      text: "datetime()",
      iso: "strftime('%Y-%m-%dT%H:%M:%fZ')",
      unix: "unixepoch()",
      unixMs: "unixepoch() * 1000",
    }[clock];
  return kind === "boolean"
    ? "FALSE"
    : kind === "json"
      ? "'null'"
      : storage === "blob"
        ? "x''"
        : storage === "text" || storage === "any"
          ? "''"
          : "0";
}

function missingColumns(spot: ReadableSpot): QuickFix[] {
  const write = spot.document.trace.resolutions
    .flatMap(({ writes }) => writes)
    .find(({ node }) => touches(node, spot.offset));
  if (write?.node.kind !== "insert" || write.relation?.kind !== "table") return [];
  const { node } = write;
  const missing = write.relation.columns.filter(
    (column) => column.required && !write.inserted.some((given) => given?.folded === column.folded),
  );
  const names = missing.map(({ name }) => asWritten(name)).join(", ");
  const values = missing.map(placeholder).join(", ");
  const title = `Add ${names}`;
  if (!node.columns || !node.source) {
    const end = spot.document.script.tokens.all.find(
      ({ key, start }) => key === "VALUES" && start >= node.target.end,
    )?.end;
    return end ? quickFix(spot, title, [{ start: node.target.end, end, text: ` (${names}) VALUES (${values})` }]) : [];
  }
  const ends = node.source.arms.flatMap((arm): (readonly Span[])[] =>
    arm.kind === "values" ? arm.rows.map(({ items }) => items) : [arm.results],
  );
  return quickFix(spot, title, [
    insertion(node.columns.at(-1)!.end, `, ${names}`),
    ...ends.map((items) => insertion(items.at(-1)!.end, `, ${values}`)),
  ]);
}
