import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { textFile } from "../../program/index.js";
import * as sql from "../../sql-files/index.js";
import { type LiveProject, normalized } from "../projects/live-project.js";
import { readText } from "../../runtime/node/text.js";

export type SourceHost = Pick<LiveProject, "read" | "resolveModule">;

/** Reads .sql files, and parses one again only when its text has changed. */
export class SqlSources {
  private readonly read = new Map<string, Pick<sql.SqlSource, "file" | "parsed">>();

  constructor(private readonly host: SourceHost) {}

  /** Reads some files and all that they import. */
  load(paths: readonly string[]): sql.SqlSource[] {
    const sources = new Map<string, sql.SqlSource & { targets: Map<sql.Import, sql.SqlSource | string> }>();
    const at = (path: string): sql.SqlSource => {
      if (!sources.has(path)) sources.set(path, { path, ...this.parse(path), targets: new Map() });
      return sources.get(path)!;
    };
    for (const path of paths) if (existsSync(path)) at(path);
    for (const { path, parsed, targets } of sources.values()) {
      for (const own of parsed.imports) {
        const target = this.resolve(own.specifier.text, path);
        if (target) targets.set(own, sql.isSqlFile(target) ? at(target) : target);
      }
    }
    for (const path of this.read.keys()) if (!sources.has(path)) this.read.delete(path);
    return [...sources.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  private resolve(specifier: string, importer: string): string | undefined {
    const { host } = this;
    if (sql.isSqlFile(specifier)) {
      const path = normalized(resolve(importer, "..", specifier));
      // Reading it has it watched, also while it is missing.
      return host.read(path) !== undefined && statSync(path, { throwIfNoEntry: false })?.isFile() ? path : undefined;
    }
    return host.resolveModule(specifier, sql.outputOf(importer));
  }

  private parse(path: string): Pick<sql.SqlSource, "file" | "parsed"> {
    let faithful = true;
    const text = this.host.read(path, () => {
      const file = readText(path);
      ({ faithful } = file);
      // A string that spans lines must not depend on how the file was checked out.
      return file.text.replace(/\r\n?/g, "\n");
    })!;
    if (this.read.get(path)?.file.text !== text) {
      const file = textFile(path, text);
      const parsed = sql.parseFile(text);
      const start = text.indexOf("\uFFFD");
      const message = "This file is neither UTF-8 nor UTF-16. Save it as one of them.";
      const unreadable = faithful
        ? []
        : [{ code: "syntax", severity: "error", start, end: start + 1, message } as const];
      this.read.set(path, { file, parsed: { ...parsed, diagnostics: [...unreadable, ...parsed.diagnostics] } });
    }
    return this.read.get(path)!;
  }
}
