import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Failure } from "./failure.js";
import { shown } from "./output.js";

/** Writes every file in full before any takes its place. A link stays a link, and a file keeps its permissions. */
export function replaceFiles(files: Iterable<readonly [path: string, content: string | Buffer]>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, content] of files) {
      const old = statSync(path, { throwIfNoEntry: false });
      // Its rename would fail after others had been done.
      if (old?.isDirectory()) throw new Failure(`${shown(path)} is a folder, so nothing was written.`);
      const target = old ? realpathSync(path) : path;
      const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
      mkdirSync(dirname(target), { recursive: true });
      drafts.set(draft, target);
      writeFileSync(draft, content);
      if (old) chmodSync(draft, old.mode);
    }
    for (const [draft, target] of drafts) renameSync(draft, target);
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
