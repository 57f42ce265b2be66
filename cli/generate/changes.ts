import { existsSync } from "node:fs";
import type ts from "typescript";
import { toDiagnostic } from "../../program/index.js";
import { isGenerated, outputOf } from "../../sql-files/index.js";
import { shown } from "../output.js";
import { readText } from "../../runtime/node/text.js";
import { findSqlFiles } from "./find.js";
import type { SqlProject } from "./sql-project.js";

export interface Changes {
  readonly diagnostics: readonly ts.Diagnostic[];
  /** The modules that are out of date, with their new text. One whose .sql file is gone has none. */
  readonly files: readonly (readonly [path: string, text: string | undefined])[];
}

/** What generating would do. With `keepsFormer`, a module in an older format is not out of date. */
export function changesOf(own: SqlProject, keepsFormer = false): Changes {
  const { ts } = own.project;
  const diagnostics: ts.Diagnostic[] = [];
  const files: Changes["files"][number][] = [];
  try {
    const { current } = own;
    for (const file of current.files) {
      const findings = current.findingsIn(file).filter(({ severity }) => severity !== "hint");
      const path = outputOf(file.path);
      const present = existsSync(path) ? readText(path) : undefined;
      if (present && !isGenerated(present)) {
        const message = `${shown(path)} was not written by Keelson, which would have to replace it. Move it away first.`;
        findings.push({ file: file.file, start: 0, end: 0, code: "stale-output", severity: "error", message });
      }
      diagnostics.push(...findings.map((finding) => toDiagnostic(ts, finding)));
      const { text, former } = current.outputs.get(path) ?? {};
      // Git may have changed its line ends.
      const stored = present?.text.replaceAll("\r\n", "\n");
      const serves = text === stored || (keepsFormer && former !== undefined && former === stored);
      if (text !== undefined && !serves) files.push([path, text]);
    }
  } finally {
    own.release();
  }
  for (const path of findSqlFiles(own.project, ".ts"))
    if (!existsSync(path.slice(0, -3)) && isGenerated(readText(path))) files.push([path, undefined]);
  return { diagnostics, files };
}
