import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type ts from "typescript";
import { embedsSource, type ProgramModel, type Settings, settingsOf, type Syntax } from "../../program/index.js";
import { readText } from "../../runtime/node/text.js";
import { Failure } from "../failure.js";
import { shown } from "../output.js";

/** A path as TypeScript spells it. */
export const normalized = (path: string): string => resolve(path).replaceAll("\\", "/");

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : "";
}

/** A file's text as a compiler reads it, if there is such a file. */
export const textAt = (path: string): string | undefined =>
  statSync(path, { throwIfNoEntry: false })?.isFile() ? readText(path).text : undefined;

/** What a tsconfig.json says, with all that it extends. */
export interface Config extends Pick<ts.ParsedCommandLine, "options" | "fileNames" | "projectReferences" | "errors"> {
  readonly raw: { readonly files?: string[]; readonly include?: string[]; readonly exclude?: string[] };
  /** The files that it extends, directly or not. */
  readonly extended: readonly string[];
  /** The folders in which a new file may be one of its own. */
  readonly folders: readonly string[];
}

/** What a build would write. It is whole only if none of the diagnostics is an error. */
export interface Emitted {
  readonly files: ReadonlyMap<string, string>;
  readonly diagnostics: readonly ts.Diagnostic[];
}

export interface ProjectOptions {
  /** Reads the projects that it refers to from their output, as a build does. Otherwise they need not have been built. */
  readonly built?: boolean;
}

/** A tsconfig.json and its program, kept from one change to the next. None of its code is run. */
export abstract class LiveProject {
  readonly folder: string;
  /** Rises with each change. */
  version = 0;
  /** Texts that stand in for what is on disk. */
  protected readonly overlays = new Map<string, { readonly text: string; readonly version: string }>();
  protected latest: ProgramModel | undefined;
  private parsed: Config | undefined;
  private readonly stamps = new Map<string, string>();
  private readonly extraRoots = new Set<string>();

  constructor(
    readonly ts: Syntax,
    readonly configFile: string,
  ) {
    this.folder = normalized(dirname(configFile));
  }

  abstract get model(): ProgramModel;

  /** Whether its program may hold Keelson, which costs less to know than the model. */
  abstract get usesKeelson(): boolean;

  /** What the compiler finds before it emits, with templates typed. */
  abstract typeErrors(): readonly ts.Diagnostic[];

  /** Its JavaScript with templates planned, and its declarations with what other packages need. */
  abstract emit(): Emitted;

  /** The file that an import would name. A project that this one refers to need not have been built. */
  abstract resolveModule(specifier: string, importer: string): string | undefined;

  /** Where a build writes a source file's declarations, if it does. */
  abstract declarationPathOf(fileName: string): string | undefined;

  protected abstract readConfig(refuse: (message: string) => never): Config;

  /** Throws a `Failure` while the file cannot be read. */
  get config(): Config {
    return (this.parsed ??= this.readConfig((message) => {
      throw new Failure(`${shown(this.configFile)}: ${message}`);
    }));
  }

  get settings(): Settings {
    return settingsOf(this.config.options);
  }

  /** The config files of the projects that it refers to. */
  get references(): string[] {
    return (this.config.projectReferences ?? []).map(({ path }) =>
      path.endsWith(".json") ? path : `${path}/tsconfig.json`,
    );
  }

  /** Its tsconfig.json, and those that it extends. */
  get configFiles(): string[] {
    return [this.configFile, ...(this.parsed?.extended ?? [])];
  }

  /** The files whose change may change what it says, as far as they have been read. */
  get inputs(): string[] {
    return [...this.configFiles, ...this.stamps.keys(), ...this.historyInputs];
  }

  /** The files and folders that `ddlFiles()` names. */
  get historyInputs(): string[] {
    return this.latest?.histories.flatMap(({ inputs }) => inputs.map(normalized)) ?? [];
  }

  /** The folders in which a new file may be one of its own. */
  get folders(): readonly string[] {
    return this.parsed?.folders ?? [];
  }

  /** The folders that hold only what its build writes. */
  get outputFolders(): string[] {
    const { outDir, declarationDir } = this.parsed?.options ?? {};
    return [outDir, declarationDir].flatMap((folder) => (folder && !this.folders.includes(folder) ? folder : []));
  }

  read(path: string, load: (path: string) => string | undefined = textAt): string | undefined {
    const overlay = this.overlays.get(path);
    if (overlay) return overlay.text;
    // Stamped first, so that a change during the read is seen as one.
    this.stamp(path);
    return load(path);
  }

  /** Sets a file's text, or without one goes back to what is on disk. */
  overlay(path: string, text: string | undefined): void {
    if (this.overlays.get(path)?.text === text) return;
    this.version++;
    if (text === undefined) this.overlays.delete(path);
    else this.overlays.set(path, { text, version: `edit ${this.version}` });
  }

  /** Takes in a file that tsconfig.json leaves out. */
  include(path: string): void {
    if (this.config.fileNames.includes(path) || this.extraRoots.has(path)) return;
    this.extraRoots.add(path);
    this.version++;
  }

  /** Looks at the disk again. */
  refresh(): void {
    this.version++;
    this.parsed = undefined;
    this.stamps.clear();
    this.forgetMissing();
  }

  /** Lets go of the files that were taken in and are gone. */
  forgetMissing(): void {
    for (const path of this.extraRoots)
      if (this.read(path) === undefined && this.extraRoots.delete(path)) this.version++;
  }

  /** Whether a file of its own has changed since it was read. */
  isOutdated(): boolean {
    if (this.latest?.hasOutdatedHistory()) return true;
    return [...this.stamps.keys()].some((path) => !path.includes("/node_modules/") && this.hasChanged(path));
  }

  /** Nothing for a file that it has not read. */
  hasChanged(path: string): boolean | undefined {
    return this.stamps.has(path) ? stampOf(path) !== this.stamps.get(path) : undefined;
  }

  /** Whether a file is a built package's, with declarations of Keelson's in it. */
  embeds(path: string): boolean {
    const file = this.latest?.host.program.getSourceFile(path);
    return !!file && embedsSource(file);
  }

  protected get rootFiles(): string[] {
    return [...new Set([...this.config.fileNames, ...this.extraRoots])];
  }

  protected stamp(path: string): string {
    let stamp = this.stamps.get(path);
    if (stamp === undefined) this.stamps.set(path, (stamp = stampOf(path)));
    return stamp;
  }
}
