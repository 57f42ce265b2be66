import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { analyzeTemplate } from "../../../dist/cjs/analyzer/index.js";
import { parse } from "../../../dist/cjs/analyzer/dialects/index.js";
import { KEYWORDS } from "../../../dist/cjs/analyzer/syntax/keywords.js";
import { databaseWith, refusal } from "../../support/sqlite.js";
import { SCHEMA, STATEMENTS } from "../../support/statements.js";

const db = databaseWith(SCHEMA);
const catalog = catalogFromSql(SCHEMA);

export const words = [
  ...KEYWORDS.values(),
  ..."( ) , . * ? 1 'a' hive frame id name main. LIST( .** count(*)".split(" "),
];
export const seeds = [...STATEMENTS, ...SCHEMA.map((sql) => sql.replace(/(TABLE|VIEW|INDEX|TRIGGER) "?/, "$&my_"))];

/** The disagreements that docs/analyzer.md lists, by the message of the side that refuses. */
const KNOWN = [
  /^unknown database/,
  /^no query solution/,
  /collation/,
  /^misuse of (aggregate|window function)|^The aggregate/,
  /^ambiguous column name: \w+\.\w+\./,
  /^no such table: sqlite_(sequence|stat)/,
  /^(snippet|highlight|bm25|offsets|matchinfo|optimize)\(\) takes/,
];
const isKnown = (message) => KNOWN.some((pattern) => pattern.test(message));

/** SQLite does not look at a default before an insert needs it, or at what it can tell will never be evaluated. */
const mayBeUnused = (sql, { code }) => code !== "syntax" && /\bDEFAULT\s*\(|\b0\b|\bfalse\b|\bIN\s*\(\s*\)/i.test(sql);

function checkFindings(diagnostics, sql) {
  for (const { code, message, start, end } of diagnostics) {
    assert.notEqual(code, "plugin-fault", message.replaceAll(":", ""));
    assert.ok(start >= 0 && start <= end && end <= sql.length, `a span lies outside the text: ${message}`);
  }
}

/** Statements are prepared and never run. Some pragmas take effect even so, and those get a database of their own. */
function refusalOf(sql) {
  if (!/\bpragma\b/i.test(sql)) return refusal(db, sql);
  const own = databaseWith(SCHEMA);
  const message = refusal(own, sql);
  own.close();
  return message;
}

export function check(sql) {
  const script = parse(sql);
  const { diagnostics, columns } = analyze(catalog, sql);
  checkFindings(diagnostics, sql);
  const asTemplate = analyzeTemplate(catalog, sql.split("?"), () => ({ kind: "invalid", reason: "No table." }));
  checkFindings(asTemplate.diagnostics, sql);
  const asSchema = /\bCREATE\b/.test(sql) ? catalogFromSql([sql, ...SCHEMA.slice(0, 2)]).diagnostics : [];
  checkFindings(
    asSchema.filter(({ source }) => source === 0),
    sql,
  );
  // These pragmas would change the whole process, and SQLite reads no further than a NUL.
  if (script.statements.length !== 1 || /_limit|_directory|\0/i.test(sql)) return "skipped";

  const theirs = refusalOf(sql);
  const ours = diagnostics.find(({ severity }) => severity === "error");
  if (theirs) {
    assert.ok(ours || isKnown(theirs), `only SQLite refuses. ${theirs}`);
    return "refused";
  }
  // A module's arguments may hold what would be no number elsewhere.
  if (/\bVIRTUAL\b.*\d\w*_/is.test(sql)) return "skipped";
  assert.equal(script.diagnostics.length, 0, `only we find a syntax error. ${script.diagnostics[0]?.message}`);
  assert.ok(!ours || isKnown(ours.message) || mayBeUnused(sql, ours), `only we refuse. ${ours?.message}`);
  if (ours || !/^(select|insert|update|delete)$/.test(script.statements[0].kind)) return "accepted";
  const prepared = db.prepare(sql);
  const names = (list) => list.map(({ name }) => name.trimEnd());
  const [own, real] = [names(columns), prepared.reader ? names(prepared.columns()) : []];
  assert.deepEqual(own, real, `the columns differ: ${JSON.stringify([own, real])}`);
  return "accepted";
}
