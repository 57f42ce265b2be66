import { existsSync } from "node:fs";
import type { SourceMap } from "magic-string";
import type ts from "typescript";
import { checkModules } from "../cli/generate/stale.js";
import { findConfig, type LiveProject, normalized, placeOf, Projects, spliced } from "../cli/projects/index.js";
import { embedsSource, importedBy } from "../program/index.js";
import { isGenerated, isOutput } from "../sql-files/index.js";
import { diagnosticsOf, splicesFor } from "../transformer/index.js";

export interface Transformed {
  /** Absent if the file stays as it is. */
  readonly output?: { readonly code: string; readonly map: SourceMap };
  /** The other files that the output depends on. */
  readonly inputs: readonly string[];
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

const UNTOUCHED: Transformed = { inputs: [], errors: [], warnings: [] };

/** Transforms one file at a time, with a program that lasts from one build to the next. */
export class Compiler {
  private readonly projects = new Projects();
  private readonly inputs = new Map<string, readonly string[]>();
  private readonly altered = new Set<string>();
  private outdated = false;

  constructor(private readonly project: string | undefined) {}

  /** Files may have changed. */
  invalidate(): void {
    this.outdated = true;
  }

  dependingOn(path: string): string[] {
    const changed = normalized(path);
    return [...this.inputs].flatMap(([file, inputs]) =>
      inputs.some((input) => changed === input || changed.startsWith(`${input}/`)) ? file : [],
    );
  }

  transform(id: string, given: string): Transformed {
    const path = normalized(id);
    if (!existsSync(path)) return UNTOUCHED;
    if (this.outdated) this.refresh();
    const isScript = /\.[cm]?jsx?$/.test(path);
    const project = this.projectOf(path, isScript);
    if (!project && !isScript && /\bkeelson\b|\bsql`/.test(given))
      throw new Error(`There is no tsconfig.json above ${path}. Run "keelson init", or give the plugin a "project".`);
    if (!project) return UNTOUCHED;
    const code = given.replace(/^\uFEFF/, "");
    // An earlier plugin may have changed the file, and the places to change are in its text.
    if (project.model.host.program.getSourceFile(path)?.text !== code) {
      this.projects.overlay(path, code);
      this.altered.add(path);
    }
    const { ts, model, settings } = project;
    const file = model.host.program.getSourceFile(path);
    const splices = file ? splicesFor(model, file) : [];
    const generated = file && isOutput(path) && isGenerated(file) ? checkModules(model, [file], project) : undefined;
    if (!file || (splices.length === 0 && !model.files.has(file) && !generated)) return UNTOUCHED;

    const isInput = (other: ts.SourceFile): boolean =>
      other !== file && (!other.fileName.includes("/node_modules/") || embedsSource(other));
    // A tag that arrives as a parameter belongs to a schema that its file need not import.
    const schemas = (model.files.get(file)?.templates ?? []).map(({ schema }) => schema.call.getSourceFile());
    const imported = [...importedBy(model.host, [file, ...schemas])].filter(isInput);
    const inputs = [
      ...project.configFiles,
      ...project.historyInputs,
      ...imported.map(({ fileName }) => fileName),
      ...(generated?.inputs ?? []),
    ];
    this.inputs.set(path, inputs);

    const diagnostics = [...diagnosticsOf(model, file, settings), ...(generated?.errors ?? [])];
    const messages = (category: ts.DiagnosticCategory): string[] =>
      diagnostics
        .filter((diagnostic) => diagnostic.category === category)
        .map(({ file: own = file, start, messageText }) => `${placeOf(own, start!)}: ${messageText as string}`);
    const text = spliced(code, splices);
    const map = text.generateMap({ source: id, includeContent: true, hires: "boundary" });
    return {
      output: { code: text.toString(), map },
      inputs,
      errors: messages(ts.DiagnosticCategory.Error),
      warnings: messages(ts.DiagnosticCategory.Warning),
    };
  }

  private refresh(): void {
    this.outdated = false;
    for (const path of this.altered) this.projects.overlay(path, undefined);
    this.altered.clear();
    this.projects.refresh();
  }

  private projectOf(path: string, isScript: boolean): LiveProject | undefined {
    const lists = ({ config }: LiveProject): boolean => config.fileNames.includes(path);
    if (this.project !== undefined) {
      const all = this.projects.from(findConfig(this.project));
      const project = all.find(lists) ?? (isScript ? undefined : all.at(-1));
      project?.include(path);
      return project;
    }
    // JavaScript that no project lists has been built already, or is none of Keelson's business.
    return isScript ? this.projects.find(path, lists) : this.projects.of(path);
  }
}
