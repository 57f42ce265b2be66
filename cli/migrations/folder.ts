import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type ts from "typescript";
import type { Syntax } from "../../program/index.js";
import { branched } from "../../runtime/migrations/journal.js";
import { checkIntact, checkSnapshot, type Snapshot } from "../../runtime/migrations/snapshot.js";
import { EXIT, Failure, messageOf } from "../failure.js";
import { shown } from "../output.js";
import { readText } from "../../runtime/node/text.js";
import type { Draft } from "./draft.js";
import { INDEX_HEADER, printIndex, printSnapshot, printStep } from "./print.js";

const SUFFIX = ".snapshot.ts";

const filesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** The folder's snapshots, in the order of their steps. They are read and not run. */
export function readSnapshots(ts: Syntax, folder: string): Snapshot[] {
  const files = filesIn(folder);
  const at = (name: string): string => shown(join(folder, name));
  for (const file of files.filter((name) => /^\d+_[^.]*\.ts$/.test(name))) {
    const snapshot = file.replace(/\.ts$/, SUFFIX);
    if (!files.includes(snapshot))
      throw new Failure(`${at(file)} has lost its snapshot, ${snapshot}. Restore it from version control.`);
  }
  const pending = files
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => {
      const snapshot = readSnapshot(ts, join(folder, file));
      if (file !== snapshot.step + SUFFIX)
        throw new Failure(
          `${at(file)} is the snapshot of step ${snapshot.step}. Databases know a step by its name, so it cannot be renamed.`,
        );
      if (!files.includes(`${snapshot.step}.ts`))
        throw new Failure(
          `${at(file)} has lost its step, ${snapshot.step}.ts. Restore the step, or delete the snapshot too.`,
        );
      return snapshot;
    });
  const chain: Snapshot[] = [];
  while (chain.length < pending.length) {
    const parent = chain.at(-1)?.step ?? null;
    const [child, rival] = pending.filter((snapshot) => snapshot.parent === parent);
    if (rival) throw new Failure(branched(child!.step, rival.step, parent), EXIT.refused);
    if (!child) {
      const stray = pending.find((snapshot) => !chain.includes(snapshot))!;
      throw new Failure(
        `Step ${stray.step} follows step ${stray.parent}, which is not in ${shown(folder)}. Restore that, or delete both.`,
      );
    }
    chain.push(child);
  }
  return chain;
}

function readSnapshot(ts: Syntax, path: string): Snapshot {
  const damaged = (why: string): Failure =>
    new Failure(`The snapshot ${shown(path)} is damaged: ${why}. Restore it from version control.`);
  const file = ts.createSourceFile(path, readText(path).text, ts.ScriptTarget.Latest);
  const [error] = (file as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
  const lineOf = (offset: number): number => file.getLineAndCharacterOfPosition(offset).line + 1;
  if (error) throw damaged(`it does not parse at line ${lineOf(error.start)}`);
  const read = (node: ts.Node): unknown => {
    if (ts.isAsExpression(node) || ts.isParenthesizedExpression(node) || ts.isComputedPropertyName(node))
      return read(node.expression);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isArrayLiteralExpression(node)) return node.elements.map(read);
    if (ts.isObjectLiteralExpression(node)) return Object.fromEntries(node.properties.map(read) as [string, unknown][]);
    if (ts.isPropertyAssignment(node))
      return [ts.isIdentifier(node.name) ? node.name.text : read(node.name), read(node.initializer)];
    const text = node.getText(file);
    if (/^(\d+|true|false|null)$/.test(text)) return JSON.parse(text) as unknown;
    throw damaged(`line ${lineOf(node.getStart(file))} is not plain data`);
  };
  const exported = file.statements.find(ts.isExportAssignment);
  if (!exported) throw damaged("it exports nothing");
  try {
    const snapshot = checkSnapshot(
      read(exported.expression),
      `The snapshot ${shown(path)} is damaged: what it exports`,
    );
    checkIntact(snapshot, `The snapshot ${shown(path)}`);
    return snapshot;
  } catch (problem) {
    throw new Failure(messageOf(problem));
  }
}

/** Whether the folder's steps are plain SQL files. */
export const holdsSqlSteps = (folder: string): boolean =>
  !filesIn(folder).some((file) => file === "index.ts" || file.endsWith(SUFFIX)) &&
  filesIn(folder).some(
    (file) => /\.sql$/i.test(file) || ["migration", "up"].some((name) => existsSync(join(folder, file, `${name}.sql`))),
  );

export function nextName(chain: readonly Snapshot[], title: string): string {
  const slug = title
    .normalize("NFC")
    .replace(/[^\p{L}\p{M}\p{N}-]+/gu, "_")
    .replace(/^[_-]+|[_-]+$/g, "");
  if (!slug || slug.length > 100 || /[\\/]/.test(title))
    throw new Failure(`"${title}" cannot name a step. Use a few words, as in: keelson migration new add_notes`);
  const highest = chain
    .map(({ step }) => BigInt(/^\d*/.exec(step)![0]))
    .reduce((a, b) => (a > b ? a : b), BigInt(chain.length));
  return `${String(highest + 1n).padStart(4, "0")}_${slug}`;
}

/** Writes all of the files or none, and never over a step. With no drafts, it mends only the index. Gives their paths. */
export function writeSteps(
  folder: string,
  chain: readonly Snapshot[],
  drafts: readonly Draft[],
  extension: string,
): string[] {
  const index = join(folder, "index.ts");
  const present = existsSync(index) ? readFileSync(index, "utf8") : undefined;
  const names = [...chain, ...drafts.map(({ snapshot }) => snapshot)].map(({ step }) => step);
  const listed = [...(present ?? "").matchAll(/^(?:import \w+ from ["']\.\/(.*?)(?:\.[jt]s)?["']|<<<<<<<)/gm)].map(
    (match) => match[1],
  );
  const isOurs = present === undefined || present.includes(INDEX_HEADER);
  if (drafts.length === 0 && (!isOurs || String(listed) === String(names))) return [];
  if (!isOurs)
    throw new Failure(
      `${shown(index)} was not written by keelson, which would have to replace it. Move it away first.`,
    );
  const files = drafts.flatMap((draft) => [
    [join(folder, `${draft.snapshot.step}.ts`), printStep(draft, extension)] as const,
    [join(folder, draft.snapshot.step + SUFFIX), printSnapshot(draft.snapshot)] as const,
  ]);
  const taken = files.find(([path]) => existsSync(path));
  if (taken) throw new Failure(`${shown(taken[0])} is already there, and is left as it is.`);
  const written: string[] = [];
  const passing = `${index}.${process.pid}.tmp`;
  try {
    mkdirSync(folder, { recursive: true });
    for (const [path, text] of [...files, [passing, printIndex(names, extension)]]) {
      // Made empty first, so that only this call's own files are removed if the disk is full.
      writeFileSync(path, "", { flag: "wx" });
      written.push(path);
      writeFileSync(path, text);
    }
    renameSync(passing, index);
  } catch (error) {
    for (const path of written) rmSync(path, { force: true });
    throw new Failure(`Nothing was written: ${messageOf(error)}`);
  }
  return [...files.map(([path]) => path), index];
}
