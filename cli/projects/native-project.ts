import type ts from "typescript";
import type * as Sync from "typescript-7/sync";
import {
  isDeclarationPath,
  mayBeKeelson,
  NativeHost,
  ProgramModel,
  shadowPathOf,
  sourceEmbeddedIn,
} from "../../program/index.js";
import { type Emitted, LiveProject, type ProjectOptions, textAt } from "./live-project.js";
import type { NativeProcess } from "./native-compiler.js";
import { type NativeConfig, readNativeConfig } from "./native-config.js";
import { emitNative } from "./native-emit.js";

/** What the compiler's process was last told. */
interface State {
  readonly api: Sync.API;
  readonly config: NativeConfig;
  readonly snapshot: Sync.Snapshot;
  readonly id: Sync.SyntheticProjectId;
  readonly roots: readonly string[];
  readonly texts: ReadonlyMap<string, string>;
}

/** The libraries of the language itself, which lie beside the compiler. */
const DEFAULT_LIBRARY = /\/@typescript\/typescript-[^/]+\/lib\/lib\.[^/]*$|^bundled:/;

/** A project of TypeScript 7.1 or later. */
export class NativeProject extends LiveProject {
  private state: State | undefined;
  /** The one before the latest stays, since what a caller has just been given may still refer to it. */
  private hosts: { readonly host: NativeHost; readonly version: number }[] = [];
  /** By declaration file, the source that it embeds. */
  private readonly embedded = new Map<string, { readonly stamp: string; readonly source: string | undefined }>();
  private readonly resolved = new WeakMap<NativeConfig, Map<string, string | undefined>>();

  constructor(
    private readonly compiler: NativeProcess,
    configFile: string,
    private readonly options: ProjectOptions = {},
  ) {
    super(compiler.syntax, configFile);
  }

  override get config(): NativeConfig {
    return super.config as NativeConfig;
  }

  get model(): ProgramModel {
    const { host } = this;
    if (this.latest?.host !== host) this.latest = new ProgramModel(host, this.latest);
    return this.latest;
  }

  get usesKeelson(): boolean {
    return this.host.program.getSourceFiles().some(mayBeKeelson);
  }

  get host(): NativeHost {
    if (this.state?.api !== this.compiler.api) [this.state, this.hosts] = [undefined, []];
    const [latest, ...older] = this.hosts;
    if (latest?.version === this.version) return latest.host;
    const host = this.load();
    this.hosts = [{ host, version: this.version }, ...(latest ? [latest] : [])];
    for (const own of older) own.host.dispose();
    return host;
  }

  typeErrors(): readonly ts.Diagnostic[] {
    const { host } = this;
    // As tsc does. An unclosed bracket or comment would also swallow the types that follow an overlaid file.
    const syntactic = host.program.getSyntacticDiagnostics();
    if (syntactic.length > 0) return syntactic;
    const { program } = host.typed(this.model).project;
    const { declaration, composite } = this.config.options;
    return host.diagnostics([
      ...program.getProgramDiagnostics(),
      ...program.getSemanticDiagnostics(),
      ...program.getGlobalDiagnostics(),
      ...(declaration || composite ? program.getDeclarationDiagnostics() : []),
    ]);
  }

  emit(): Emitted {
    return emitNative(this.host, this.model);
  }

  /** Only a program follows a project reference to its source, so one is made that holds just the import. */
  resolveModule(specifier: string, importer: string): string | undefined {
    const { config } = this;
    const known = this.resolved.get(config) ?? new Map<string, string | undefined>();
    const key = `${importer}\n${specifier}`;
    this.resolved.set(config, known);
    if (known.has(key)) return known.get(key);
    const snapshot = this.compiler.api.createSnapshot({
      fileSystem: { kind: "layer", files: { [importer]: `import {} from ${JSON.stringify(specifier)};` } },
      createPrograms: [this.programOf([importer], { noLib: true, lib: undefined, types: [] })],
    });
    const [program] = snapshot.operation.createdPrograms;
    const [literal] = program.getSourceFile(importer)?.imports ?? [];
    const path = literal && program.getResolvedModuleFromModuleSpecifier(literal as never)?.resolvedFileName;
    const source = literal && program.getProject().checker.getSymbolAtLocation(literal)?.valueDeclaration?.resolve();
    known.set(key, path && (source?.getSourceFile().fileName ?? path));
    snapshot.dispose();
    return known.get(key);
  }

  declarationPathOf(fileName: string): string | undefined {
    const { declaration, composite } = this.config.options;
    if (!declaration && !composite) return undefined;
    const { program } = this.host.derive(new Map());
    return [...program.getDeclarationEmit([fileName]).outputFiles.keys()].find(isDeclarationPath);
  }

  override embeds(path: string): boolean {
    return this.embedded.get(path)?.source !== undefined;
  }

  protected readConfig(refuse: (message: string) => never): NativeConfig {
    return readNativeConfig(this.compiler, this.configFile, refuse);
  }

  private load(): NativeHost {
    const { config, rootFiles } = this;
    const overlays = [...this.overlays].map(([path, { text }]) => [path, text] as const);
    // Stamped first, so that a change while the compiler reads is seen as one.
    for (const path of rootFiles) this.stamp(path);
    let [shadows, fileNames] = [new Map<string, string>(), [] as readonly string[]];
    for (const [path, text] of this.state?.texts ?? []) if (/\.carried\.[cm]?ts$/.test(path)) shadows.set(path, text);
    let made: Sync.Snapshot | undefined;
    // What packages embed is known only once the program has been loaded, and may import what embeds more.
    for (let settled = false; !settled;) {
      const { snapshot, id } = this.send([...rootFiles, ...shadows.keys()], new Map([...overlays, ...shadows]));
      made?.dispose();
      made = snapshot;
      fileNames = snapshot.getProgram(id)!.getSourceFileNames();
      const found = this.shadowsOf(fileNames);
      settled = JSON.stringify([...found].sort()) === JSON.stringify([...shadows].sort());
      shadows = found;
    }
    const { snapshot, id } = this.state!;
    return new NativeHost(this.compiler, this.ts, {
      snapshot,
      project: snapshot.getProject(id)!,
      fileNames,
      declarationFiles: fileNames.filter((path) => this.embeds(path)),
      withoutShadows: shadows.size > 0 ? { id, ...this.programOf(rootFiles) } : undefined,
      generation: config,
      read: textAt,
    });
  }

  /** Tells the compiler what has changed. After a refresh it starts anew, and keeps only the trees that it has parsed. */
  private send(roots: readonly string[], texts: ReadonlyMap<string, string>): State {
    const { config, compiler } = this;
    const { api } = compiler;
    const before = this.state?.config === config ? this.state : undefined;
    if (!before) {
      const fileSystem = { kind: "layer", files: Object.fromEntries(texts) } as const;
      const createPrograms = [this.programOf(roots)] as const;
      const snapshot = api.createSnapshot({ fileNotifications: { invalidateAll: true }, fileSystem, createPrograms });
      return (this.state = { api, config, snapshot, id: snapshot.operation.createdPrograms[0].id, roots, texts });
    }
    const files = Object.fromEntries([...texts].filter(([path, text]) => before.texts.get(path) !== text));
    const removedPaths: string[] = [];
    // A layer cannot be taken off, so what is on disk is laid over it.
    for (const path of [...before.texts.keys()].filter((path) => !texts.has(path))) {
      const text = this.read(path);
      if (text === undefined) removedPaths.push(path);
      else files[path] = text;
    }
    const snapshot = before.snapshot.update({
      fileSystem: { kind: "layer", files, removedPaths },
      reconfigurePrograms:
        roots.join("\n") === before.roots.join("\n") ? [] : [{ id: before.id, ...this.programOf(roots) }],
      ensurePrograms: true,
    });
    return (this.state = { ...before, snapshot, roots, texts });
  }

  private programOf(rootFiles: readonly string[], more?: Sync.RawCompilerOptions): Sync.CreateSnapshotProgramParams {
    const { options, projectReferences } = this.config.native;
    // Planned code is not meant to be checked, and whether to write is decided before it is emitted.
    const fixed = { noEmitOnError: false, disableSourceOfProjectReferenceRedirect: !!this.options.built };
    return { rootFiles, compilerOptions: { ...options, ...fixed, ...more }, options: { projectReferences } };
  }

  /** By the path of each shadow, its text. This also stamps each file, so that it is watched. */
  private shadowsOf(fileNames: readonly string[]): Map<string, string> {
    const shadows = new Map<string, string>();
    for (const fileName of fileNames) {
      if (DEFAULT_LIBRARY.test(fileName) || this.state?.texts.has(fileName)) continue;
      const stamp = this.stamp(fileName);
      if (!isDeclarationPath(fileName)) continue;
      if (this.embedded.get(fileName)?.stamp !== stamp) {
        const source = sourceEmbeddedIn({ fileName, text: textAt(fileName) ?? "" });
        this.embedded.set(fileName, { stamp, source: typeof source === "object" ? "" : source });
      }
      const { source } = this.embedded.get(fileName)!;
      if (source !== undefined) shadows.set(shadowPathOf(fileName), source);
    }
    return shadows;
  }
}
