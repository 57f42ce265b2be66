import { existsSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type Finding, Stuck, textFile, withSeverities } from "../../program/index.js";
import * as sql from "../../sql-files/index.js";
import { EXIT, Failure } from "../failure.js";
import { type LiveProject, normalized, placeOf } from "../projects/index.js";
import { readText } from "../text-files.js";
import { findSqlFiles } from "./find.js";
import { printObjects } from "./objects.js";
import { Output } from "./output.js";
import { printQuery } from "./queries.js";

const FORMAT = 1;
/** A module's tables may refer to generated ones, which exist only after a first round. */
const MAX_ROUNDS = 3;

const isError = ({ severity }: Finding): boolean => severity === "error";

/** The .sql files of a project. While it is in use, their modules stand in the project's program, written or not. */
export class SqlProject {
  private readonly read = new Map<string, Pick<sql.SqlSource, "file" | "parsed">>();
  private readonly overlaid = new Set<string>();
  private listed: { readonly config: unknown; readonly paths: readonly string[] } | undefined;
  private latest: { readonly version: number; readonly files: sql.SqlFiles } | undefined;

  constructor(
    readonly project: LiveProject,
    /** Narrows the files that the project's settings match. */
    private readonly wanted: (path: string) => boolean = () => true,
  ) {}

  get paths(): readonly string[] {
    const { config } = this.project;
    if (this.listed?.config !== config) this.listed = { config, paths: findSqlFiles(this.project).filter(this.wanted) };
    return this.listed.paths;
  }

  get current(): sql.SqlFiles {
    if (this.latest?.version !== this.project.version) {
      const files = this.compileOrRefuse();
      this.latest = { version: this.project.version, files };
    }
    return this.latest.files;
  }

  /** Puts the program back to what is on disk, except for the modules of some files. */
  release(kept: readonly sql.SqlSource[] = []): void {
    const paths = new Set(kept.map(({ path }) => sql.outputOf(path)));
    for (const path of this.overlaid)
      if (!paths.has(path) && this.overlaid.delete(path)) this.project.overlay(path, undefined);
    this.project.forgetMissing();
  }

  /** A mistake in an imported module's declarations may show only once something asks for that part of them. */
  private compileOrRefuse(): sql.SqlFiles {
    try {
      return this.compile();
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      const { file, start, message } = error.finding;
      throw new Failure(`${placeOf(file, start)}: ${message}`, EXIT.refused);
    }
  }

  private compile(): sql.SqlFiles {
    const { project } = this;
    const sources = this.load();
    // A file with an error keeps its last module, so that one slip does not break all that uses it.
    this.release(sources);
    for (let round = 1; ; round++) {
      const before = project.version;
      const files = sources.length > 0 ? sql.checkFiles(project.model, sources) : [];
      const outputs = new Map<string, sql.Generated>();
      for (const file of files.filter((own) => isSound(own, files))) {
        const [path, output] = [sql.outputOf(file.path), this.print(file)];
        const present = project.read(path);
        if (present !== undefined && present !== "" && !sql.isGenerated({ text: present })) continue;
        outputs.set(path, output);
        if (round === MAX_ROUNDS || present === output.text) continue;
        this.overlaid.add(path);
        project.overlay(path, output.text);
      }
      for (const path of outputs.keys()) project.include(path);
      if (project.version === before) return { files, outputs, findingsIn: (file) => this.findingsIn(file, outputs) };
    }
  }

  private print(file: sql.SqlFile): sql.Generated {
    const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = this.project.config.options;
    const out = new Output(file, allowImportingTsExtensions || rewriteRelativeImportExtensions ? ".ts" : ".js");
    const name = basename(file.path).replace(/[\r\n\u2028\u2029]/g, " ");
    const header = `${sql.GENERATED}, format ${FORMAT}. Edit ${name}, not this file.\n/* eslint-disable */`;
    return out.finish(header, [...printObjects(out), ...file.queries.map((query) => printQuery(out, query))]);
  }

  /** A converter or a row class that does not fit shows as a type error in the module. */
  private findingsIn(file: sql.SqlFile, outputs: sql.SqlFiles["outputs"]): Finding[] {
    const { ts, model, settings } = this.project;
    const own = withSeverities(file.findings, settings.severities);
    const output = outputs.get(sql.outputOf(file.path));
    const module = output && model.host.program.getSourceFile(sql.outputOf(file.path));
    if (!output || module?.text !== output.text) return own;
    const errors = [
      ...model.typed.getSemanticDiagnostics(module).map(({ start = 0, messageText }) => ({
        start,
        message: causeOf(ts.flattenDiagnosticMessageText(messageText, "\n")),
      })),
      ...(model.files.get(module)?.findings.filter(isError) ?? []),
    ];
    const misfits = errors.map(({ start, message }): Finding => {
      // Inner marks come first.
      const mark = output.marks.find(
        (candidate) => candidate.role === "code" && candidate.start <= start && start < candidate.end,
      );
      return {
        ...(mark?.from ?? { file: file.file, start: 0, end: 0 }),
        code: "invalid-mapping",
        severity: "error",
        message,
      };
    });
    return [...own, ...misfits];
  }

  /** Reads the project's files and all that they import. */
  private load(): sql.SqlSource[] {
    const sources = new Map<string, sql.SqlSource & { targets: Map<sql.Import, sql.SqlSource | string> }>();
    const at = (path: string): sql.SqlSource => {
      if (!sources.has(path)) sources.set(path, { path, ...this.parse(path), targets: new Map() });
      return sources.get(path)!;
    };
    for (const path of this.paths) if (existsSync(path)) at(path);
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
    const { project } = this;
    if (sql.isSqlFile(specifier)) {
      const path = normalized(resolve(importer, "..", specifier));
      // Reading it has it watched, also while it is missing.
      return project.read(path) !== undefined && statSync(path, { throwIfNoEntry: false })?.isFile() ? path : undefined;
    }
    const path = project.resolveModule(specifier, sql.outputOf(importer));
    if (path) project.include(path);
    return path;
  }

  private parse(path: string): Pick<sql.SqlSource, "file" | "parsed"> {
    let faithful = true;
    const text = this.project.read(path, () => {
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

/** The compiler starts from generated code, which the user has not seen. The cause is at the end. */
function causeOf(message: string): string {
  const lines = message.split("\n").map((line) => line.trim());
  return `The types do not fit here. ${lines.slice(-2).join(" ")}`;
}

/** Whether a file has no error, and nor has any that it imports. */
function isSound(file: sql.SqlFile, all: readonly sql.SqlFile[]): boolean {
  const reached = new Set([file]);
  for (const { targets } of reached) {
    for (const target of targets.values())
      if (typeof target !== "string") reached.add(all.find(({ path }) => path === target.path)!);
  }
  return [...reached].every(({ findings }) => !findings.some(isError));
}
