import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSchema } from "../../dist/cjs/analyzer/index.js";
import { ROOT } from "./folders.js";

export const readFixture = (name) => readFileSync(join(ROOT, "test/fixtures/postgres", name), "utf8");

export const statementsIn = (name) =>
  readFixture(name)
    .split("\n")
    .filter((line) => line && !line.startsWith("--"));

/** A connection to a new database that holds the fixture's schema, made as the analyzer orders it, and its rows. */
export async function openHarbour(server) {
  const client = await server.connect(await server.createDatabase());
  const { creations } = buildSchema({ dialect: "postgres", sources: [{ sql: readFixture("schema.sql") }] });
  for (const { sql } of creations) await client.query(sql);
  await client.query(readFixture("rows.sql"));
  await client.query("SET TimeZone = 'UTC'; SET IntervalStyle = 'iso_8601'");
  return client;
}

/** Has the server parse a statement, and gives the types of its parameters and columns as object ids. */
function describe(client, text) {
  return new Promise((resolve, reject) => {
    const found = { parameters: [], fields: [] };
    client.query({
      submit(connection) {
        connection.removeAllListeners("parameterDescription");
        connection.once("parameterDescription", ({ dataTypeIDs }) => (found.parameters = dataTypeIDs));
        connection.parse({ text });
        connection.describe({ type: "S" });
        connection.sync();
      },
      handleRowDescription: ({ fields }) => (found.fields = fields),
      handleError: reject,
      handleReadyForQuery: () => resolve(found),
    });
  });
}

/** Runs a statement and undoes it. */
async function tryOut(client, query) {
  await client.query("BEGIN");
  return client
    .query({ ...query, rowMode: "array", types: { getTypeParser: () => String } })
    .finally(() => client.query("ROLLBACK"));
}

const typeNames = new WeakMap();

/** Each type's name by its object id, with a domain under that of its base. */
async function typeNamesOf(client) {
  if (!typeNames.has(client)) {
    const { rows } = await client.query(`
      SELECT t.oid, regexp_replace(coalesce(base.typname, t.typname), '^_(.*)', '\\1[]') AS name
      FROM pg_type t LEFT JOIN pg_type base ON base.oid = t.typbasetype`);
    typeNames.set(client, new Map(rows.map(({ oid, name }) => [oid, name.replace(/^char\b/, '"char"')])));
  }
  return typeNames.get(client);
}

/** The server's own answer: why it refuses a statement, or its columns, its parameters and the rows that it gave. */
export async function askServer(client, text, { run = true } = {}) {
  const names = await typeNamesOf(client);
  try {
    const { parameters, fields } = await describe(client, text);
    let rows = [];
    try {
      // Some refusals come only from the planner.
      if (run) ({ rows } = await tryOut(client, { text, values: parameters.map(() => null) }));
    } catch (error) {
      // A failure that is due to the values is no refusal.
      if (!/^2[123]/.test(error.code)) throw error;
    }
    const columns = fields.map(({ name, dataTypeID }) => `${name} ${names.get(dataTypeID)}`);
    return { columns, parameters: parameters.map((id) => names.get(id)), rows };
  } catch (error) {
    if (!error.severity) throw error;
    return { refusal: error.message };
  }
}
