// Random statements over the harbour schema. They are mostly well typed, and the server says which are not.

const TABLES = {
  ships: {
    id: "int",
    name: "text",
    draught: "number",
    active: "bool",
    flags: "texts",
    berths: "ints",
    spec: "json",
    captain_id: "int",
    '"builtAt"': "time",
  },
  sailors: { id: "int", ship_id: "int", name: "text", email: "text", wage: "number", born: "time" },
  voyages: {
    id: "int",
    ship_id: "int",
    port_id: "int",
    left_at: "time",
    arrived_at: "time",
    allowance: "span",
    fee: "number",
  },
  ports: { id: "int", code: "text", name: "text" },
  busy_ports: { port_id: "int", n: "int" },
};

const CONSTANTS = {
  int: ["1", "2::int2", "3::int8", "NULL::int"],
  number: ["1.5", "2::float4", "0::float8"],
  text: ["'a'::text", "''::varchar", "NULL::text"],
  bool: ["true", "NULL::bool"],
  time: ["now()", "date '2031-03-10'", "'infinity'::timestamp"],
  span: ["interval '1 day'"],
  json: [`'{"a": [1, null]}'::jsonb`, "'null'::jsonb"],
  texts: ["ARRAY['a', 'b']", "'{}'::text[]"],
  ints: ["ARRAY[1, NULL]", "'{}'::int[]"],
};

/** A word in angle brackets stands for an expression of that kind. */
const FORMS = {
  int: `<int> + <int>; <int> * <int>; -<int>; abs(<int>); length(<text>); (<ints>)[1]; cardinality(<ints>); array_length(<texts>, 1);
    position(<text> IN <text>); (<number>)::int; array_position(<texts>, <text>); (ROW(<int>, <text>)).f1; num_nulls(<int>, <text>)`,
  number: `<number> * <int>; <number> - <number>; round(<number>); extract(month FROM <time>); extract(epoch FROM <time>);
    date_part('day', <span>); (<int>)::numeric; sqrt(abs(<number>)); similarity(<text>, <text>)`,
  text: `<text> || <text>; <text> || <int>; lower(<text>); <json> ->> 'a'; concat(<text>, <int>); concat_ws(<text>, <text>); (<texts>)[1];
    to_char(<time>, 'YYYY'); substring(<text> FROM '.'); substr(<text>, 1, 2); array_to_string(<texts>, ','); (<int>)::text;
    format('%s', <int>); jsonb_typeof(<json>); trim(<text>); concat(VARIADIC <texts>)`,
  bool: `<int> < <number>; <text> = <text>; <text> LIKE <text>; <time> > <time>; <bool> AND <bool>; <bool> OR <bool>; NOT <bool>;
    <text> IS NULL; <int> IS NOT NULL; <int> IS DISTINCT FROM <int>; <int> IN (<int>, <int>); <int> = ANY (<ints>); <json> ? <text>;
    <texts> && <texts>; <int> BETWEEN <int> AND <int>; (<int>, <text>) < (<int>, <text>); <bool> IS TRUE; <json> @? '$.a'`,
  time: "<time> + <span>; date_trunc('day', <time>); (<time>)::date; <time> AT TIME ZONE 'UTC'",
  span: "<span> * <int>; <span> + <span>; make_interval(days => 2)",
  json: "<json> -> 'a'; <json> || <json>; to_jsonb(<int>); jsonb_build_array(<text>); (<json>)['a']; jsonb_path_query_first(<json>, '$.b')",
  texts:
    "<texts> || <text>; string_to_array(<text>, ','); (<texts>)[1:2]; array_remove(<texts>, <text>); regexp_match(<text>, 'z')",
  ints: "ARRAY[<int>, <int>]; <ints> || <ints>; array_append(<ints>, <int>); ARRAY(SELECT <int>)",
};
const ANY_KIND =
  "coalesce(<>, <>); nullif(<>, <>); greatest(<>, <>); CASE WHEN <bool> THEN <> END; CASE WHEN <bool> THEN <> ELSE <> END; (SELECT <>)";
const AGGREGATES = `count(<text>); sum(<int>); avg(<number>); max(<time>); min(<text>); array_agg(<int>); string_agg(<text>, ','); bool_or(<bool>);
  jsonb_agg(<text>); sum(<number>) FILTER (WHERE <bool>); mode() WITHIN GROUP (ORDER BY <int>); stddev(<int>)`;
const WINDOWS =
  "rank() OVER (ORDER BY <int>); lag(<text>) OVER (); sum(<int>) OVER (ORDER BY <int> ROWS 1 PRECEDING); first_value(<time>) OVER ()";
const KINDS = Object.keys(FORMS);

export function statementGenerator({ pick, chance, times }) {
  let names = 0;
  const oneOf = (list) => pick(list.split(";")).trim();

  function fill(form, columns, depth, own) {
    return form.replace(
      /<(\w*)>/g,
      (_, kind) => `(${expression(chance(0.01) ? pick(KINDS) : kind || own, columns, depth - 1)})`,
    );
  }

  function expression(kind, columns, depth = 2) {
    if (depth > 0 && chance(0.6)) return fill(oneOf(chance(0.7) ? FORMS[kind] : ANY_KIND), columns, depth, kind);
    const fitting = columns.filter((column) => column.kind === kind);
    return fitting.length > 0 && chance(0.85) ? pick(fitting).sql : pick(CONSTANTS[kind]);
  }

  function source(before, depth) {
    const alias = `t${++names}`;
    const under = (sql, kinds) => ({
      sql,
      columns: Object.entries(kinds).map(([name, kind]) => ({ sql: `${alias}.${name}`, kind })),
    });
    if (depth > 0 && chance(0.2)) {
      const kinds = [pick(KINDS), pick(KINDS)];
      return under(`LATERAL (${plain(kinds, before, depth - 1)}) ${alias} (a, b)`, { a: kinds[0], b: kinds[1] });
    }
    if (chance(0.08))
      return under(`unnest(${expression("ints", before, 1)}) WITH ORDINALITY ${alias} (a, b)`, { a: "int", b: "int" });
    if (chance(0.04))
      return under(`ROWS FROM (generate_series(1, 3), unnest(${expression("texts", before, 1)})) ${alias} (a, b)`, {
        a: "int",
        b: "text",
      });
    const table = pick(Object.keys(TABLES));
    return under(`${table} ${alias}`, TABLES[table]);
  }

  function from(outer, depth) {
    let { sql, columns } = source(outer, depth);
    for (let joins = pick([0, 0, 1, 1, 2]); joins > 0; joins--) {
      const kind = pick(["JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN"]);
      const next = source(/^(RIGHT|FULL)/.test(kind) ? [] : columns, depth);
      const key = (own) => own.find((column) => column.kind === "int")?.sql;
      const [left, right] = [key(columns), key(next.columns)];
      sql += ` ${kind} ${next.sql} ON ${left && right ? `${left} = ${right}` : "true"}`;
      columns = [...columns, ...next.columns];
    }
    return { sql, columns };
  }

  const where = (columns) => (chance(0.5) ? ` WHERE ${expression("bool", columns)}` : "");

  function plain(kinds, outer = [], depth = 1) {
    const { sql, columns } = from(outer, depth);
    const all = [...outer, ...columns];
    return `SELECT ${kinds.map((kind) => expression(kind, all)).join(", ")} FROM ${sql}${where(all)}`;
  }

  const kindsOf = () => times(1, 3, () => pick(KINDS));
  const columnsOf = (table) => Object.entries(TABLES[table]).map(([name, kind]) => ({ sql: `${table}.${name}`, kind }));
  const statements = [
    () => plain(kindsOf()),
    () => plain(kindsOf()),
    () => {
      const kinds = kindsOf();
      return `${plain(kinds)} ${pick(["UNION", "UNION ALL", "INTERSECT", "EXCEPT"])} ${plain(kinds)}`;
    },
    () => {
      const { sql, columns } = from([], 1);
      const key = pick(columns).sql;
      const [term, grouping] = pick([
        ["1", ""],
        [key, ` GROUP BY ${key}`],
        [key, ` GROUP BY ROLLUP (${key})`],
      ]);
      return `SELECT ${term}, ${fill(oneOf(AGGREGATES), columns, 2)} FROM ${sql}${where(columns)}${grouping}`;
    },
    () => {
      const { sql, columns } = from([], 1);
      return `SELECT ${fill(oneOf(WINDOWS), columns, 2)} FROM ${sql}${where(columns)}`;
    },
    () => {
      const [a, b] = [pick(["ships", "ports"]), pick(["sailors", "voyages"])];
      return `SELECT ${pick(["*", "id", `${a}.*`])} FROM ${a} ${pick(["", "LEFT", "RIGHT", "FULL"])} JOIN ${b} USING (id)`;
    },
    () => {
      const { sql, columns } = source([], 0);
      const all = [...columnsOf("sailors"), ...columns];
      const results = kindsOf().map((kind) => expression(kind, all));
      return `UPDATE sailors SET email = ${expression("text", all)} FROM ${sql}${where(all)} RETURNING ${results.join(", ")}`;
    },
  ];
  return () => pick(statements)();
}
