import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "./folders.js";

/** The folder of SQL written by others, with a database's answers. It is not part of this repository. */
export function corpusFolder(ending = "") {
  const folder = resolve(ROOT, process.env.KEELSON_CORPUS ?? "../shared/corpus") + ending;
  if (existsSync(join(folder, "score.mjs"))) return folder;
  throw new Error(
    `The SQL corpus is missing: there is no ${join(folder, "score.mjs")}. Put it there, or set KEELSON_CORPUS to its folder.`,
  );
}

/** The schemas of one file, each with its statements. */
export const corpusEntries = (name) => entriesIn(corpusFolder(), name);
export const postgresEntries = (name) => entriesIn(corpusFolder("-postgres"), name);

function entriesIn(folder, name) {
  const lines = readFileSync(join(folder, `${name}.jsonl`), "utf8").split("\n");
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}
