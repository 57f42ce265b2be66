import { contrast, type Difference, type SqlObject } from "../../../migrations/model.js";
import { fold, sameName } from "../../../names.js";
import { compareColumns, compareRules, type HoldsDates } from "./compare-tables.js";
import { byParsing, viewFitter } from "./deep-meaning.js";
import { Meaning } from "./meaning.js";
import { isKeptByExtension, objectOf, virtualTableOf } from "./objects.js";
import { bodyMeaning, bySpelling, type Normalizer } from "./spelling.js";

export type { HoldsDates };

const titleOf = ({ type, name }: SqlObject): string => `${type[0]!.toUpperCase()}${type.slice(1)} ${name}`;
const oneLine = (sql: string): string => sql.replace(/\s+/g, " ");

/** How a database's objects differ from the ones that some CREATE statements make: all ways, or those that break. */
export async function compare(
  creation: readonly string[],
  live: readonly SqlObject[],
  holdsDates: HoldsDates,
  which: "all" | "breaking",
): Promise<Difference[]> {
  const known = new Map(live.map((object) => [object.sql, object]));
  const declared = creation.map((sql) => known.get(sql) ?? objectOf(sql));
  const identical = new Set(declared.filter(({ sql }) => known.has(sql)));
  const touched = new Set([...declared, ...live].filter((o) => !identical.has(o)).map(({ table }) => fold(table)));
  const attempt = (normal: Normalizer): Difference[] => {
    const [expected, actual] = [new Meaning(declared, normal), new Meaning(live, normal)];
    const found = [
      ...declared
        .filter(({ table }) => touched.has(fold(table)))
        .flatMap((o) => compareObject(o, expected, actual, holdsDates)),
      ...live.filter((object) => !identical.has(object)).flatMap((object) => undeclared(object, expected)),
    ];
    return found.filter(({ breaking }) => breaking || which === "all");
  };

  let differences = attempt(bySpelling);
  if (differences.some(({ message }) => /CHECK|\bON\b|defaults to|generated as/i.test(message)))
    differences = attempt(await byParsing());
  const isChangedView = ({ object }: Difference): boolean =>
    [declared, live].every((objects) => objects.some(({ type, name }) => type === "view" && sameName(name, object)));
  if (!differences.some(isChangedView)) return differences;
  const fits = await viewFitter(declared, live);
  return differences
    .map((found) => (isChangedView(found) && fits(found.object) ? { ...found, breaking: false } : found))
    .filter(({ breaking }) => breaking || which === "all");
}

function compareObject(wanted: SqlObject, expected: Meaning, actual: Meaning, holdsDates: HoldsDates): Difference[] {
  const { type, name: object, sql } = wanted;
  // Indexes are compared with their tables.
  if (type === "index") return [];
  const other = actual.find(type, object);
  const difference = (message: string, breaking: boolean): Difference => ({ object, message, breaking });
  if (!other) {
    const breaking = type !== "trigger" || bodyMeaning(sql).startsWith("instead of");
    return [difference(`${titleOf(wanted)} is missing from the database.`, breaking)];
  }
  const [a, b] = type === "table" ? [expected.table(object), actual.table(object)] : [];
  if (a && b) {
    const found = [...compareColumns(a, b, holdsDates), ...compareRules(expected, actual, object)];
    for (const option of new Set([a, b].flatMap(({ options = [] }) => options))) {
      const [inSchema, inDatabase] = [a, b].map(
        ({ options }) => `is ${options?.includes(option) ? "" : "not "}${option}`,
      );
      if (inSchema !== inDatabase) found.push(difference(contrast(titleOf(wanted), inSchema!, inDatabase!), false));
    }
    const [order, otherOrder] = [a, b].map(({ byName }) => [...byName.keys()].join(", "));
    if (order !== otherOrder && found.length === 0 && expected.dependsOnOrder(object)) {
      const message = contrast(titleOf(wanted), `has its columns in the order ${order}`, otherOrder!);
      found.push(difference(`${message} A view or trigger takes them by position.`, true));
    }
    return found;
  }
  const [module, otherModule] = [virtualTableOf(sql), virtualTableOf(other.sql)];
  // SQLite does not keep the text of CREATE TABLE … AS.
  if ((b && !module) || bodyMeaning(sql) === bodyMeaning(other.sql)) return [];
  const usable =
    type === "trigger" ||
    (!!module &&
      module.module === otherModule?.module &&
      module.columns.every((column) => otherModule.columns.some((name) => sameName(name, column))));
  return [difference(contrast(titleOf(wanted), `is "${oneLine(sql)}"`, `"${oneLine(other.sql)}"`), !usable)];
}

function undeclared(object: SqlObject, expected: Meaning): Difference[] {
  if (object.type === "index" || expected.find(object.type, object.name)) return [];
  if (object.type === "table" && isKeptByExtension(object, expected.objects)) return [];
  return [{ object: object.name, message: `${titleOf(object)} is not in the schema.`, breaking: false }];
}
