import { fileURLToPath } from "node:url";
import { SqlFeatures } from "../../language-service/index.js";
import { type Overlay, overlayOf, type ProgramModel } from "../../program/index.js";
import { isSqlFile } from "../../sql-files/index.js";
import { SqlProject } from "../generate/sql-project.js";
import { installedAt } from "../packages.js";
import { type LiveProject, normalized, Projects, Watcher } from "../projects/index.js";

export const pathOf = (uri: string): string | undefined =>
  uri.startsWith("file:") ? normalized(fileURLToPath(uri)) : undefined;

export type OverlaidFile = Overlay & { readonly original: string };

const overlaid = new WeakMap<ProgramModel, [path: string, OverlaidFile][]>();

function overlaidIn(model: ProgramModel): [path: string, OverlaidFile][] {
  let found = overlaid.get(model);
  if (found) return found;
  overlaid.set(model, (found = []));
  for (const file of model.files.keys()) {
    const overlay = overlayOf(model, file, false);
    if (overlay) found.push([file.fileName, { ...overlay, original: file.text }]);
  }
  return found;
}

/** The projects of the files that an editor has open. */
export class OpenProjects {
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
    const project = path && this.projectOf(path);
    if (!project) return undefined;
    return SqlFeatures.of(
      { files: this.sqlOf(project).current, model: project.model, settings: project.settings },
      path,
    );
  }

  /** By path, each file with templates in the programs of some documents. It need not be one of them. */
  overlays(uris: readonly string[]): Map<string, OverlaidFile> {
    const projects = new Set(uris.flatMap((uri) => pathOf(uri) ?? []).flatMap((path) => this.projectOf(path) ?? []));
    return new Map([...projects].flatMap(({ model }) => overlaidIn(model)));
  }

  private projectOf(path: string): LiveProject | undefined {
    if (!installedAt("keelson", path)) return undefined;
    const has = (project: LiveProject): boolean => {
      const own = this.sqlOf(project);
      return own.paths.includes(path) || own.current.files.some((file) => file.path === path);
    };
    const project = isSqlFile(path)
      ? this.projects.find(path, has)
      : /\.[cm]?[jt]sx?$/.test(path) && this.projects.of(path);
    if (!project) return undefined;
    // This puts the generated modules in the program, so it comes before the model.
    const { files } = this.sqlOf(project).current;
    return files.length > 0 || project.usesKeelson ? project : undefined;
  }

  private sqlOf(project: LiveProject): SqlProject {
    if (!this.sql.has(project)) this.sql.set(project, new SqlProject(project));
    return this.sql.get(project)!;
  }
}
