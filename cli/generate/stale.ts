import type ts from "typescript";
import { type Finding, type ProgramModel, type Syntax, toDiagnostic } from "../../program/index.js";
import * as sql from "../../sql-files/index.js";
import { shown } from "../output.js";
import { isError, isSound, printModule } from "./module.js";
import { type SourceHost, SqlSources } from "./sources.js";

export interface Staleness {
  readonly errors: ts.Diagnostic[];
  /** The files that the answer depends on, besides those that the modules import. */
  readonly inputs: string[];
}

/**
 * Whether generated modules still do what their .sql files say, in a program that is taken as it is. A module without its
 * .sql file passes, because a build may be given the TypeScript alone.
 */
export function checkModules(model: ProgramModel, modules: readonly ts.SourceFile[], host: SourceHost): Staleness {
  const { ts, program } = model.host;
  const sources = new SqlSources(host).load(modules.map(({ fileName }) => fileName.slice(0, -".ts".length)));
  const files = sql.checkFiles(model, sources);
  const findings = files.flatMap((file): Finding[] => {
    if (!isSound(file, files)) return file.findings.filter(isError);
    const module = modules.find(({ fileName }) => fileName === sql.outputOf(file.path));
    if (!module) return [];
    const { text, former } = printModule(file, program.getCompilerOptions());
    const serves = (own: string): boolean => own === module.text || meaningOf(ts, own) === meaningOf(ts, module.text);
    if (serves(text) || (former && serves(former))) return [];
    const message = `${shown(module.fileName)} is out of date. Run "keelson generate".`;
    return [{ file: file.file, start: 0, end: 0, code: "stale-output", severity: "error", message }];
  });
  return {
    errors: findings.map((finding) => toDiagnostic(ts, finding)),
    inputs: sources.flatMap(({ path, targets }) => [
      path,
      ...[...targets.values()].filter((to) => typeof to === "string"),
    ]),
  };
}

/** A module's names, values and keywords in order. A formatter changes none of them, nor does the style of imports. */
function meaningOf(ts: Syntax, text: string): string {
  const leaves: (string | number)[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) return;
    if (ts.isExportDeclaration(node)) return void (node.exportClause && visit(node.exportClause));
    const before = leaves.length;
    ts.forEachChild(node, visit);
    if (leaves.length === before) leaves.push((node as Partial<ts.LiteralLikeNode>).text ?? node.kind);
  };
  ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest).statements.forEach(visit);
  return JSON.stringify(leaves);
}
