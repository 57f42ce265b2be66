import { fileURLToPath } from "node:url";
import { SqlFeatures } from "../../language-service/index.js";
import { mayBeKeelson } from "../../program/index.js";
import { isSqlFile } from "../../sql-files/index.js";
import { SqlProject } from "../generate/sql-project.js";
import { installedAt } from "../packages.js";
import { type JsProject, type LiveProject, normalized, Projects, Watcher } from "../projects/index.js";

export const pathOf = (uri: string): string | undefined =>
  uri.startsWith("file:") ? normalized(fileURLToPath(uri)) : undefined;

/** The projects of the files that an editor has open. */
export class Session {
  readonly projects = new Projects();
  readonly watcher: Watcher;
  private readonly sql = new Map<LiveProject, SqlProject>();

  /** `changed` is called when something has changed on disk. */
  constructor(changed: () => void) {
    this.watcher = new Watcher(this.projects, changed);
  }

  /** Nothing for a file that is not Keelson's. */
  open(uri: string): SqlFeatures | undefined {
    const path = pathOf(uri);
    if (!path || !installedAt("keelson", path)) return undefined;
    const has = (project: LiveProject): boolean => {
      const own = this.sqlOf(project);
      return own.paths.includes(path) || own.current.files.some((file) => file.path === path);
    };
    const project = isSqlFile(path)
      ? this.projects.find(path, has)
      : /\.[cm]?[jt]sx?$/.test(path) && this.projects.of(path);
    if (!project) return undefined;
    // This puts the generated modules in the program, so it comes before the model.
    const files = this.sqlOf(project).current;
    const { service, settings } = project as JsProject;
    if (files.files.length === 0 && !service.getProgram()?.getSourceFiles().some(mayBeKeelson)) return undefined;
    return SqlFeatures.of({ files, model: project.model, service, settings }, path);
  }

  private sqlOf(project: LiveProject): SqlProject {
    if (!this.sql.has(project)) this.sql.set(project, new SqlProject(project));
    return this.sql.get(project)!;
  }
}
