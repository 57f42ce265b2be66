import type ts from "typescript";
import { Failure, type LiveProject, normalized, Projects, textAt } from "../cli/projects/index.js";
import type { ProgramModel, Settings } from "../program/index.js";

export interface LintedFile {
  readonly model: ProgramModel;
  readonly settings: Settings;
  readonly file: ts.SourceFile;
}

/** Finds each file in a program of Keelson's own, so that the rules need no parser's types. It lasts as long as ESLint. */
export class LintedFiles {
  private readonly projects = new Projects();
  /** The file whose text is not the one on disk. */
  private altered: string | undefined;

  /** Gives the reason if the file's project cannot be read, and nothing if the file is none of Keelson's business. */
  open(fileName: string, text: string): LintedFile | string | undefined {
    if (!/\.[cm]?[jt]sx?$/.test(fileName) || !/`|keelson/.test(text)) return undefined;
    const { projects } = this;
    const path = normalized(fileName);
    const isScript = /\.[cm]?jsx?$/.test(path);
    try {
      if (projects.all.some((project) => project.isOutdated())) projects.refresh();
      if (this.altered !== undefined && this.altered !== path) projects.overlay(this.altered, undefined);
      this.altered = textAt(path) === text ? undefined : path;
      projects.overlay(path, this.altered && text);
      const lists = ({ config }: LiveProject): boolean => config.fileNames.includes(path);
      const project = isScript ? projects.find(path, lists) : projects.of(path);
      if (!project && !isScript && /["']keelson["']|\bsql`/.test(text))
        return 'There is no tsconfig.json above this file, so its SQL cannot be checked. Run "keelson init".';
      const file = project?.model.host.program.getSourceFile(path);
      return project && file && { model: project.model, settings: project.settings, file };
    } catch (error) {
      if (error instanceof Failure) return error.message;
      throw error;
    }
  }
}
