import * as k from "keelson";
import { itAgreesWithTheDriver, TABLES } from "../support/differential.js";
import { withPostgres } from "../support/pg-world.js";

const functions = k.ddl`
  CREATE SEQUENCE ticks;
  CREATE FUNCTION tick() RETURNS integer LANGUAGE sql AS $$ SELECT nextval('ticks')::integer $$;
  CREATE FUNCTION peek(own bigint) RETURNS bigint LANGUAGE sql AS $$ SELECT id FROM trips WHERE id = own $$`;

describe("beside the bare pg, Keelson", () => {
  const context = withPostgres();
  // pg gives a 64-bit integer as text.
  const types = { getTypeParser: (type) => ([20, 23].includes(type) ? Number : String) };

  itAgreesWithTheDriver(async () => {
    const { app, db, raw } = await context.world({ ...TABLES, functions });
    const bare = async (text) => (await raw.query({ text, types })).rows;
    return { app, db, bare, tick: () => app.sql.expr`tick()`, reset: () => bare("SELECT setval('ticks', 1, false)") };
  });
});
