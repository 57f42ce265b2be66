import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { FUNCTIONS, OPERATORS } from "../../dist/cjs/analyzer/dialects/postgres/builtins/read.js";
import { askServer, openHarbour, readFixture, statementsIn } from "../support/postgres-oracle.js";
import { statementGenerator } from "../support/postgres-statements.js";
import { startPostgres } from "../support/postgres.js";
import { EFFORT, random } from "../support/random.js";

let catalog, version;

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

/** A type for each polymorphic one. */
const SAMPLES = {
  element: "date",
  "": "date",
  nonarray: "date",
  array: "date[]",
  range: "daterange",
  multirange: "datemultirange",
  enum: "voyage_status",
};
const concrete = (type) => type.replace(/^any(?:compatible)?(\w*)$/, (_, form) => SAMPLES[form]);

/** Values at the edges of the common types. */
const EDGES = {
  ...{
    int2: ["0", "-1", "2"],
    int4: ["0", "-1", "2"],
    int8: ["0", "2"],
    bool: ["t", "f"],
    bytea: ["", "a"],
    name: ["UTF8"],
  },
  ...{
    numeric: ["0", "NaN", "2"],
    float4: ["0", "NaN"],
    float8: ["0", "NaN", "Infinity"],
    text: ["", "a", "day", "hex"],
    bpchar: [""],
  },
  ...{
    date: ["infinity", "2031-03-10"],
    timestamp: ["infinity", "epoch"],
    timestamptz: ["infinity", "epoch"],
    interval: ["0", "1 day"],
  },
  ...{
    json: ["null", "[]", "{}"],
    jsonb: ["null", "[]", "{}"],
    jsonpath: ["$.a"],
    time: ["0:00"],
    inet: ["::1"],
    regconfig: ["simple"],
  },
  ...{
    tsvector: ["", "a"],
    tsquery: ["a"],
    daterange: ["empty", "(,)"],
    datemultirange: ["{}"],
    "text[]": ["{}", "{a,NULL}"],
    "date[]": ["{}", "{NULL}"],
  },
};

/** Each overload of this server's version that needs no extension, as its types and a function that writes a call of it. */
function overloads() {
  const linesOf = (table) =>
    [...table.names()].flatMap((name) =>
      table
        .get(name)
        .filter(({ extension, since = 0, until = 99 }) => !extension && since <= version && version <= until)
        .map(({ fields: [list, result, flags = ""] }) => ({ name, result, flags, words: list ? list.split(",") : [] })),
    );
  const typesOf = (words) =>
    words.map((word) =>
      concrete(word.replace(/^(\.\.\.)?([^:]+:)?|\?$/g, "")).replace(word.startsWith("...") ? "[]" : "", ""),
    );
  const functions = linesOf(FUNCTIONS).flatMap(({ name, words, flags, result }) => {
    // The grammar's own cannot be named in quotes, and some are only for the server to call.
    if (
      SYNTAX.test(name) ||
      /cstring|trigger|handler|unknown/.test(words) ||
      (/^any/.test(result) && !/any/.test(words))
    )
      return [];
    const direct = flags.includes("h") ? 1 : Number(/o(\d)/.exec(flags)?.[1] ?? -1);
    const call = (args) => {
      if (direct >= 0) return `${name}(${args.slice(0, direct)}) WITHIN GROUP (ORDER BY ${args.at(-1)})`;
      return `"${name}"(${args.length === 0 && flags.includes("a") ? "*" : args})${flags.includes("w") ? " OVER ()" : ""}`;
    };
    return { types: typesOf(words), call, isSafe: !flags.includes("V") && !name.startsWith("pg_") };
  });
  const operators = linesOf(OPERATORS).map(({ name, words }) => ({
    types: typesOf(words),
    call: (args) => `${args.at(-2) ?? ""} OPERATOR(${name}) ${args.at(-1)}`,
    isSafe: true,
  }));
  return [...functions, ...operators];
}

const SYNTAX =
  /^(coalesce|greatest|least|nullif|grouping|current_(date|time|timestamp|role|catalog)|localtime\w*|user|merge_action|json_(array|object)agg)$/;

describe("the analyzer beside PostgreSQL", () => {
  let server, client;
  before(async () => {
    server = await startPostgres();
    client = await openHarbour(server);
    version = Math.floor((await client.query("SHOW server_version_num")).rows[0].server_version_num / 10000);
    catalog = catalogFromSql(readFixture("schema.sql"), { dialect: "postgres", version });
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

  for (const file of ["statements.sql", "held-out.sql", "newest.sql"])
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

  it("agrees on every built-in function and operator", () => {
    const calls = overloads().map(({ types, call }) => `SELECT ${call(types.map((type) => `NULL::${type}`))}`);
    return compare("overloads", calls, { run: false });
  });

  it("gets no null at the edges of a type where it promises none", async () => {
    const { pick } = random(1);
    const calls = overloads()
      .filter(({ types, isSafe }) => isSafe && types.every((type) => EDGES[type]))
      .flatMap(({ types, call }) =>
        Array.from(
          { length: 12 },
          () => `SELECT ${call(types.map((type) => `'${pick(EDGES[type])}'::${type}`))} LIMIT 5`,
        ),
      );
    const promising = [...new Set(calls)].filter((sql) => analyze(catalog, sql).columns[0]?.nullable === false);
    const broken = [];
    for (const text of promising) {
      const { rows } = await client
        .query({ text, rowMode: "array", types: { getTypeParser: () => String } })
        .catch(() => ({ rows: [] }));
      if (rows.some(([value]) => value === null)) broken.push(text);
    }
    assert.ok(promising.length > 1000);
    assert.deepEqual(broken, []);
  });

  it("agrees on random statements", () => {
    const next = statementGenerator(random(1));
    return compare("random statements", Array.from({ length: 1500 * EFFORT }, next));
  });
});
