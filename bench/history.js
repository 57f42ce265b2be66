// Reading the longest history of the PostgreSQL corpus, against analysing its own queries, and at ten times its length.
import { analyze, catalogFromSql } from "keelson/analyzer";
import { postgresEntries } from "../test/support/corpus.js";
import { inTurns, printRow, timed } from "./measure.js";

export async function bench() {
  const [{ schema, cases }] = postgresEntries("hatchet");
  const read = (statements) => catalogFromSql(statements, { dialect: "postgres" });
  // Each copy is in a namespace of its own, so that it makes as many objects as the first.
  const copies = (count) =>
    Array.from({ length: count }, (_, at) => [`CREATE SCHEMA s${at}; SET search_path = s${at}`, ...schema]).flat();
  const [once, tenfold] = [copies(1), copies(10)];
  const [one, ten] = [read(once), read(tenfold)];
  if (ten.relations().length !== 10 * one.relations().length) throw new Error("The copies are not all there.");
  const catalog = read(schema);
  const results = await inTurns(
    {
      "the history": async () => timed(() => read(once)),
      [`its ${cases.length} queries`]: async () => timed(() => cases.forEach(({ sql }) => analyze(catalog, sql))),
      "ten times the history": async () => timed(() => read(tenfold)),
    },
    15,
  );
  console.log(`\nA history of ${schema.length} statements`);
  for (const [name, { time, ratio }] of Object.entries(results))
    printRow(name, [`${time.toFixed(0)} ms`, `${ratio.toFixed(1)} times`]);
}
