import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { Failure } from "../failure.js";
import { shown } from "../output.js";
import { openProject } from "./compilers.js";
import { type LiveProject, normalized, type ProjectOptions } from "./live-project.js";

/** The projects that a long-running tool has met. */
export class Projects {
  private readonly known = new Map<string, LiveProject>();
  private readonly overlays = new Map<string, string>();

  constructor(private readonly options?: ProjectOptions) {}

  get all(): LiveProject[] {
    return [...this.known.values()];
  }

  at(configFile: string): LiveProject {
    const path = normalized(configFile);
    let project = this.known.get(path);
    if (!project) {
      this.known.set(path, (project = openProject(path, this.options)));
      for (const [file, text] of this.overlays) project.overlay(file, text);
    }
    return project;
  }

  /** A project and all that it refers to, each after those that it depends on. */
  from(configFile: string): LiveProject[] {
    const seen = new Set<LiveProject>();
    const visit = (project: LiveProject): LiveProject[] => {
      if (seen.has(project)) return [];
      seen.add(project);
      const others = project.references.flatMap((path) => {
        if (existsSync(path)) return visit(this.at(path));
        throw new Failure(`${shown(project.configFile)} refers to ${shown(path)}, which does not exist.`);
      });
      return [...others, project];
    };
    return visit(this.at(configFile));
  }

  /** The project that has a file: the nearest tsconfig.json above it, or one that this refers to, or one further up. */
  find(file: string, has: (project: LiveProject) => boolean): LiveProject | undefined {
    for (const configFile of configsAbove(file)) {
      const found = this.from(configFile).find(has);
      if (found) return found;
    }
    return undefined;
  }

  /** The project of a source file. One that no tsconfig.json includes is added to the nearest. */
  of(file: string): LiveProject | undefined {
    const found = this.find(file, ({ config }) => config.fileNames.includes(file));
    const [nearest] = configsAbove(file);
    if (found || !nearest) return found;
    const project = this.at(nearest);
    project.include(file);
    return project;
  }

  overlay(path: string, text: string | undefined): void {
    if (text === undefined) this.overlays.delete(path);
    else this.overlays.set(path, text);
    for (const project of this.all) project.overlay(path, text);
  }

  refresh(): void {
    for (const project of this.all) project.refresh();
  }
}

function configsAbove(file: string): string[] {
  const folder = dirname(file);
  if (folder === file) return [];
  const own = join(folder, "tsconfig.json");
  return [...(existsSync(own) ? [own] : []), ...configsAbove(folder)];
}
