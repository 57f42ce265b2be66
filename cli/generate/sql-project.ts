import { type Finding, withSeverities } from "../../program/index.js";
import * as sql from "../../sql-files/index.js";
import { type LiveProject, normalized } from "../projects/index.js";
import { findSqlFiles } from "./find.js";
import { isError, isSound, printModule } from "./module.js";
import { SqlSources } from "./sources.js";

/** A module's tables may refer to generated ones, which exist only after a first round. */
const MAX_ROUNDS = 3;

/** The .sql files of a project. While it is in use, their modules stand in the project's program, written or not. */
export class SqlProject {
  private readonly sources: SqlSources;
  private readonly overlaid = new Set<string>();
  private listed: { readonly config: unknown; readonly paths: readonly string[] } | undefined;
  private latest: { readonly version: number; readonly files: sql.SqlFiles } | undefined;

  constructor(
    readonly project: LiveProject,
    /** Narrows the files that the project's settings match. */
    private readonly wanted: (path: string) => boolean = () => true,
  ) {
    this.sources = new SqlSources({
      read: (path, load) => project.read(path, load),
      resolveModule(specifier, importer) {
        const path = project.resolveModule(specifier, importer);
        if (path) project.include(path);
        return path;
      },
    });
  }

  get paths(): readonly string[] {
    const { config } = this.project;
    if (this.listed?.config !== config) this.listed = { config, paths: findSqlFiles(this.project).filter(this.wanted) };
    return this.listed.paths;
  }

  get current(): sql.SqlFiles {
    if (this.latest?.version !== this.project.version) {
      const files = this.compile();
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

  private compile(): sql.SqlFiles {
    const { project } = this;
    // A file with an error keeps its last module, so that one slip does not break all that uses it.
    this.release(this.sources.load(this.paths));
    for (let round = 1; ; round++) {
      // What ddlFiles() names is another tool's. A schema may show that only once its modules stand in the program.
      const past = this.paths.length > 0 ? project.model.histories.flatMap(({ inputs }) => inputs.map(normalized)) : [];
      const sources = this.sources.load(
        this.paths.filter((path) => !past.some((own) => `${path}/`.startsWith(`${own}/`))),
      );
      const before = project.version;
      const files = sources.length > 0 ? sql.checkFiles(project.model, sources) : [];
      const outputs = new Map<string, sql.Generated>();
      for (const file of files.filter((own) => isSound(own, files))) {
        const [path, output] = [sql.outputOf(file.path), printModule(file, project.config.options)];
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
}

/** The compiler starts from generated code, which the user has not seen. The cause is at the end. */
function causeOf(message: string): string {
  const lines = message.split("\n").map((line) => line.trim());
  return `The types do not fit here. ${lines.slice(-2).join(" ")}`;
}
