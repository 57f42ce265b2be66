import { existsSync } from "node:fs";
import type { Command } from "commander";
import type ts from "typescript";
import { appendixOf, rewriteOf, toDiagnostic, withAppendix, withSeverities } from "../../program/index.js";
import { Failure } from "../failure.js";
import { complain, examples, print, shown } from "../output.js";
import { PROJECT_FLAG } from "../project.js";
import { type LiveProject, openProject, spliced } from "../projects/index.js";
import { counted, printDiagnostics } from "../report.js";
import { replaceFiles } from "../text-files.js";
import { readText } from "../../runtime/node/text.js";
import { runOrWatch, type WatchFlags } from "../watch.js";

interface Flags extends WatchFlags {
  readonly check?: true;
  readonly declarations?: true;
}

export function addAnnotate(parent: Command): void {
  parent
    .command("annotate")
    .description("write each template's types into the source, for a checker that cannot be given inferred ones")
    .option(...PROJECT_FLAG)
    .option("-w, --watch", "write them again after each change")
    .option("--check", "write nothing, and fail if a file would change")
    .option("--declarations", "after a build, add to its .d.ts files what other packages need to check their SQL")
    .addHelpText("after", examples("keelson annotate && tsc", "keelson annotate --check"))
    .action((flags: Flags) => {
      runOrWatch(flags, (projects, configFile) => run(projects.from(configFile), flags));
    });
}

function run(projects: readonly LiveProject[], { check, declarations }: Flags): boolean {
  const errors: ts.Diagnostic[] = [];
  // All is worked out before anything is written, so each project reads the same text.
  const changes = new Map(
    projects.flatMap((project) => (declarations ? inDeclarations(project) : inSources(project, errors))),
  );
  const failures = printDiagnostics(projects[0]!.ts, errors);
  if (!check) replaceFiles(changes);
  for (const path of changes.keys()) print(`${check ? "Would change" : "Wrote"} ${shown(path)}`);
  if (changes.size === 0 && failures === 0) print("The written types are up to date.");
  if (failures > 0)
    complain(`Found ${counted(failures, "error")}. A template with an error keeps the types that it had.`);
  return failures === 0 && !(check && changes.size > 0);
}

/** A project's own files, without those of the projects that it refers to. */
function ownFiles({ model, config, folder, references }: LiveProject): ts.SourceFile[] {
  const listed = new Set(config.fileNames);
  const referred = new Set(references.flatMap((other) => openProject(other).config.fileNames));
  return model.sources.filter(
    ({ fileName }) => listed.has(fileName) || (fileName.startsWith(`${folder}/`) && !referred.has(fileName)),
  );
}

function inSources(project: LiveProject, errors: ts.Diagnostic[]): [string, Buffer][] {
  const { ts, model, settings } = project;
  return ownFiles(project).flatMap((file): [string, Buffer][] => {
    const found = model.files.get(file);
    if (!found) return [];
    const broken = model.host.program.getSyntacticDiagnostics(file);
    const findings = withSeverities(found.findings, settings.severities).filter(({ severity }) => severity === "error");
    errors.push(...broken, ...findings.map((finding) => toDiagnostic(ts, finding)));
    const { annotations, edits } = rewriteOf(model, file);
    for (const { start, end } of annotations.filter(({ text }) => text === undefined)) {
      const message = "These types are written with `typeof` the tag, so the tag must be a name. Put it in a constant.";
      errors.push(toDiagnostic(ts, { file, start, end, code: "stale-types", severity: "error", message }));
    }
    if (edits.length === 0) return [];
    const { text, faithful, encode } = readText(file.fileName);
    if (!faithful)
      throw new Failure(`${shown(file.fileName)} is neither UTF-8 nor UTF-16, so writing it would change its text.`);
    if (text !== file.text) throw new Failure(`${shown(file.fileName)} changed while it was being read. Try again.`);
    return [[file.fileName, encode(spliced(text, edits).toString())]];
  });
}

function inDeclarations(project: LiveProject): [string, Buffer][] {
  const { model } = project;
  return ownFiles(project).flatMap((file): [string, Buffer][] => {
    const appendix = appendixOf(model, file);
    if (!appendix) return [];
    const path = project.declarationPathOf(file.fileName);
    if (!path) return [];
    if (!existsSync(path)) throw new Failure(`There is no ${shown(path)}. Build first.`);
    const { text, encode } = readText(path);
    return text.includes(appendix) ? [] : [[path, encode(withAppendix(text, appendix))]];
  });
}
