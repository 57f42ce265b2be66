import { contrast, type Difference, isRequired, type SqlObject } from "../../../migrations/model.js";
import { fold, sameName } from "../../../names.js";
import { asWritten, type ColumnFacts, type Meaning, type Rule, type TableFacts } from "./meaning.js";
import { clauseOf } from "./outline.js";

/** Says whether a column that is declared as text holds dates, which no affinity changes. */
export type HoldsDates = (table: string, column: string) => boolean;

type Finding = readonly [inSchema: string, inDatabase: string, breaking: boolean];

export function compareColumns(expected: TableFacts, actual: TableFacts, holdsDates: HoldsDates): Difference[] {
  const object = expected.outline.name;
  const found: Difference[] = [];
  for (const [name, wanted] of expected.byName) {
    const column = wanted.outline.name;
    const other = actual.byName.get(name);
    const subject = `Column ${object}.${column}`;
    if (!other) found.push({ object, column, message: `${subject} is missing from the database.`, breaking: true });
    for (const [a, b, breaking] of other ? findings(wanted, other, () => holdsDates(object, column)) : [])
      found.push({ object, column, message: contrast(subject, a, b), breaking });
  }
  for (const [name, extra] of actual.byName) {
    const [{ outline }, required] = [extra, isRequired(extra)];
    if (expected.byName.has(name)) continue;
    const why = required ? ", and is NOT NULL with no default, so every insert would fail" : "";
    const message = `Column ${object}.${outline.name} is not in the schema${why}.`;
    found.push({ object, column: outline.name, message, breaking: required });
  }
  return found;
}

/** A decimal's column says in the name of a constraint where the point is in its integers. */
const scaleOf = ({ outline }: ColumnFacts): string =>
  outline.clauses.map(({ label = "" }) => /^scale (\d+)$/.exec(label)?.[1]).find(Boolean) ?? "0";

function* findings(a: ColumnFacts, b: ColumnFacts, holdsDates: () => boolean): Generator<Finding> {
  const both = (describe: (column: ColumnFacts) => string, breaking: boolean): Finding => [
    describe(a),
    describe(b),
    breaking,
  ];
  if (a.type !== b.type) {
    const numeric = [a, b].every(({ type }) => type !== "TEXT" && type !== "BLOB");
    const lenient = numeric && (a.type === "NUMERIC" || b.type === "NUMERIC");
    // INTEGER and NUMERIC affinity store every value alike, so BOOLEAN and DATETIME are spellings of INTEGER.
    const spelling =
      b.type === "NUMERIC" &&
      ((a.type === "INTEGER" && /^(bool|date|timestamp)/i.test(b.outline.type)) || (a.type === "TEXT" && holdsDates()));
    const takesAnything = /^(any)?$/i.test(a.outline.type);
    if (!spelling)
      yield both(({ outline }) => (outline.type ? `is ${outline.type}` : "has no type"), !lenient && !takesAnything);
  }
  if (scaleOf(a) !== scaleOf(b)) yield both((c) => `has ${scaleOf(c)} digits after its point`, true);
  if (a.notNull !== b.notNull) yield both(({ notNull }) => (notNull ? "is NOT NULL" : "allows NULL"), true);
  else if (a.onNull !== b.onNull)
    yield both(({ onNull }) => `is NOT NULL ON CONFLICT ${(onNull ?? "abort").toUpperCase()}`, false);
  if (a.identity !== b.identity)
    yield both(
      ({ identity }) => (identity ? "is an INTEGER PRIMARY KEY, which fills itself in," : "is not the row id"),
      !!a.identity,
    );
  if (a.default !== b.default) {
    const breaking = isRequired(b) && !isRequired(a);
    yield both((c) => (c.default === undefined ? "has no default" : `defaults to ${asWritten(c).default}`), breaking);
  }
  if (a.collation !== b.collation) yield both(({ collation }) => `has the collation ${collation.toUpperCase()}`, false);
  if (a.generated !== b.generated) {
    const describe = (c: ColumnFacts): string =>
      c.generated
        ? `is generated as ${asWritten(c).generated}${clauseOf(c.outline, "generated")!.stored ? " and stored" : ""}`
        : "is not generated";
    yield both(describe, !a.generated || !b.generated);
  }
}

/** A rule, with the index that it comes from if it is not part of the table. */
type Placed = Rule & { readonly index?: string };

function rulesOf(meaning: Meaning, table: TableFacts, indexes: readonly SqlObject[]): Placed[] {
  const key = table.rules.find(({ kind }) => kind === "primary");
  // SQLite itself ignores a UNIQUE that repeats the primary key.
  const own = table.rules.filter(({ kind, meaning }) => kind !== "unique" || meaning !== key?.effect);
  return [...own, ...indexes.map((index) => ({ ...meaning.index(index), index: index.name }))];
}

/** Compares the keys, checks, foreign keys and indexes of one table. */
export function compareRules(expected: Meaning, actual: Meaning, table: string): Difference[] {
  const [wanted, found] = [expected, actual].map((meaning) => {
    const indexes = meaning.objects.filter((o) => o.type === "index" && sameName(o.table, table));
    return rulesOf(meaning, meaning.table(table)!, indexes);
  }) as [Placed[], Placed[]];
  const columns = expected.table(table)!.byName;
  const present = actual.table(table)!.byName;
  const sameIndex = (a: Placed, b: Placed): boolean => !!a.index && !!b.index && fold(a.index) === fold(b.index);
  // A UNIQUE constraint and a unique index are one rule in two spellings.
  const same = (a: Placed, b: Placed): boolean => a.meaning === b.meaning && (!a.index || !b.index || sameIndex(a, b));
  const missing = wanted.filter((a) => !found.some((b) => same(a, b)));
  const extra = new Set(found.filter((b) => !wanted.some((a) => same(a, b))));

  // Without its key an upsert fails and one row may be two. Without its foreign key a required relation may be absent.
  const isNeeded = (rule: Placed): boolean =>
    !found.some(({ effect }) => effect === rule.effect) &&
    (rule.kind === "references"
      ? rule.columns.every((name) => columns.get(name)?.notNull)
      : rule.effect.startsWith("unique"));
  // A program never writes an undeclared column, so a rule about one cannot refuse what it writes.
  const refusesWrites = (rule: Placed): boolean =>
    rule.kind !== "index" &&
    !wanted.some(({ effect }) => effect === rule.effect) &&
    rule.columns.every((name) => columns.has(name));

  const differences = missing.flatMap((rule): Difference | [] => {
    if (!rule.index && rule.columns.some((name) => !present.has(name))) return [];
    const object = rule.index ?? table;
    const other = [...extra].find((b) =>
      rule.index
        ? sameIndex(rule, b)
        : !b.index && b.kind === rule.kind && (b.kind === "primary" || String(b.columns) === String(rule.columns)),
    );
    if (!other) {
      const what = rule.index ? `Index ${object} (${rule.sql})` : `${rule.sql} of table ${table}`;
      const message = `${what} is missing from the database.`;
      return {
        object,
        message,
        breaking: isNeeded(rule),
        ...(rule.kind === "references" && { foreignKey: rule.columns }),
      };
    }
    extra.delete(other);
    const [subject, verb] = rule.index ? [`Index ${object}`, "is"] : [`Table ${table}`, "has"];
    const note = rule.sql === other.sql ? ", with another collation," : "";
    const message = contrast(subject, `${verb} ${rule.sql}`, `${verb} ${other.sql}${note}`);
    return { object, message, breaking: isNeeded(rule) || refusesWrites(other) };
  });
  for (const rule of extra) {
    const what = rule.index ? `Index ${rule.index} (${rule.sql})` : `${rule.sql} of table ${table}`;
    const breaking = refusesWrites(rule);
    const why = breaking ? ", and would refuse writes that the schema allows" : "";
    differences.push({ object: rule.index ?? table, message: `${what} is not in the schema${why}.`, breaking });
  }
  return differences;
}
