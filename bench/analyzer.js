// Parsing and analysing the corpus, against sqlite-parser, on the statements that SQLite and sqlite-parser both accept.
import { analyze, catalogFromSql } from "keelson/analyzer";
import otherParser from "sqlite-parser";
import { parse } from "../dist/cjs/analyzer/dialects/index.js";
import { corpusEntries } from "../test/support/corpus.js";
import { inTurns, timed } from "./measure.js";

function parses(sql) {
  try {
    return !!otherParser(sql);
  } catch {
    return false;
  }
}

export async function bench() {
  const cases = ["apps", "defog", "spider", "sqlite"].flatMap(corpusEntries).flatMap(({ schema, cases }) => {
    const catalog = catalogFromSql(schema);
    return cases.filter(({ ok, sql }) => ok && parses(sql)).map(({ sql }) => ({ catalog, sql }));
  });
  const over = (work) => async () => timed(() => cases.forEach(work));
  const results = await inTurns(
    {
      "sqlite-parser, parsing": over(({ sql }) => otherParser(sql)),
      "Keelson, parsing": over(({ sql }) => parse(sql)),
      "Keelson, whole analysis": over(({ catalog, sql }) => analyze(catalog, sql)),
    },
    7,
  );
  console.log(`\nAnalyzer, over ${cases.length} statements`);
  for (const [name, { time, ratio }] of Object.entries(results)) {
    console.log(
      `  ${name.padEnd(26)}${((time * 1000) / cases.length).toFixed(1).padStart(8)} µs each  ${(1 / ratio).toFixed(0).padStart(4)} times as fast`,
    );
  }
}
