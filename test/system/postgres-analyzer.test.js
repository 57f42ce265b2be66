import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { postgresFunctions, postgresOperators } from "../../dist/cjs/analyzer/dialects/postgres/functions/index.js";
import { askServer, openHarbour, readFixture, statementsIn } from "../support/postgres-oracle.js";
import { startPostgres } from "../support/postgres.js";

const catalog = catalogFromSql(readFixture("schema.sql"), { dialect: "postgres" });

/** How the analyzer's answer differs from the server's, if it does. */
function differenceFrom(server, sql) {
  const { diagnostics, columns, parameters } = analyze(catalog, sql);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error?.code === "plugin-fault") return error.message;
  if (server.refusal) return error ? undefined : `only the server refuses it: ${server.refusal}`;
  if (error) return `only the analyzer refuses it: ${error.message}`;
  const own = [...columns.map(({ name, sqlType }) => `${name} ${sqlType}`), ...parameters.map((p) => `$ ${p.sqlType}`)];
  const wanted = [...server.columns, ...server.parameters.map((type) => `$ ${type}`)];
  if (own.join() !== wanted.join()) return `the analyzer has ${own.join(", ")}, and the server ${wanted.join(", ")}`;
  const unsound = columns.find(({ nullable }, index) => !nullable && server.rows.some((row) => row[index] === null));
  return unsound && `"${unsound.name}" came back null`;
}

const TYPES =
  `int2 int4 int8 numeric float4 float8 text varchar bpchar bool date time timestamp timestamptz interval uuid
  bytea json jsonb voyage_status int4[] text[] daterange`.split(/\s+/);
const PAIRS = TYPES.flatMap((a) => TYPES.map((b) => [`NULL::${a}`, `NULL::${b}`, b]));

/** A type for each variable of a signature. */
const SAMPLES = { T: "date", C: "date", R: "daterange", S: "int4", any: "text" };
const sample = (type) => `NULL::${type.replace(/^([TCRS]|any)\b/, (variable) => SAMPLES[variable])}`;

/** Those that are syntax, that need more than a type to be called, or that are newer than the oldest server. */
const UNCALLABLE =
  /^(current_(?!setting|database)|local|session_user|user|extract|position|grouping|row_to_json|enum_|setweight|any_value|uuidv|regexp_(like|count|substr))/;

describe("the analyzer beside PostgreSQL", () => {
  let server, client;
  before(async () => {
    server = await startPostgres();
    client = await openHarbour(server);
  });
  after(async () => {
    await client?.end();
    await server?.stop();
  });

  /** A statement that is marked as a known difference must be one. */
  async function compare(what, statements, options) {
    const surprises = [];
    let [agreed, refused] = [0, 0];
    for (const sql of statements) {
      const answer = await askServer(client, sql, options);
      const difference = differenceFrom(answer, sql);
      if (!!difference !== sql.endsWith("-- differs")) surprises.push(`${sql}\n    ${difference ?? "now agrees"}`);
      if (!difference) agreed++;
      if (answer.refusal) refused++;
    }
    console.log(`\n  ${what}: ${agreed} of ${statements.length} agree; the server refuses ${refused}`);
    assert.ok(refused < statements.length);
    assert.ok(surprises.length === 0, surprises.join("\n"));
  }

  it("finds nothing wrong with a schema that the server takes", () => assert.deepEqual(catalog.diagnostics, []));

  for (const file of ["statements.sql", "held-out.sql"])
    it(`agrees on validity, names, types and nulls in ${file}`, () => compare(file, statementsIn(file)));

  it("agrees on operators, casts and common types for each pair of types", () => {
    const operators = "= < + - * / % || @> && LIKE ->".split(" ");
    const statements = PAIRS.flatMap(([a, b, type]) => [
      ...operators.map((operator) => `SELECT ${a} ${operator} ${b}`),
      ...[`SELECT ${a}::${type}`, `SELECT coalesce(${a}, ${b})`, `SELECT nullif(${a}, ${b})`],
    ]);
    const open = TYPES.flatMap((type) => operators.map((operator) => `SELECT NULL::${type} ${operator} $1`));
    return compare("pairs of types", [...statements, ...open], { run: false });
  });

  it("agrees on every overload that it knows", () => {
    const calls = [...postgresFunctions().values()].flat().flatMap(({ name, takes, kind, ordered, extension }) => {
      if (UNCALLABLE.test(name) || extension || takes[0]?.type === "citext") return [];
      const args = takes.map(({ type }) => sample(type));
      if (ordered) return `SELECT ${name}(${args.slice(0, -1)}) WITHIN GROUP (ORDER BY ${args.at(-1)})`;
      return `SELECT ${name}(${args})${kind === "window" ? " OVER ()" : ""}`;
    });
    const operations = [...postgresOperators().values()].flat().map(({ name, takes }) => {
      const [last, first = ""] = takes.map(({ type }) => sample(type)).reverse();
      return `SELECT ${first} ${name} ${last}`;
    });
    return compare("overloads", [...calls, ...operations], { run: false });
  });
});
