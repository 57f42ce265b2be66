import type ts from "typescript";
import { mayBeKeelson, modelOf, type ProgramModel, type TypeScript } from "../../program/index.js";
import { plannedEmit } from "../../transformer/index.js";
import { type Config, type Emitted, LiveProject, normalized, type ProjectOptions } from "./live-project.js";
import { resolveModule } from "./resolve.js";

/** A project of TypeScript 5.9 or 6. */
export class JsProject extends LiveProject {
  readonly service: ts.LanguageService;

  constructor(
    override readonly ts: TypeScript,
    configFile: string,
    { built }: ProjectOptions = {},
  ) {
    super(ts, configFile);
    const { sys } = ts;
    const read = (path: string): string | undefined => this.read(path, sys.readFile);
    const host: ts.LanguageServiceHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      getCompilationSettings: () => this.config.options,
      getProjectReferences: () => this.config.projectReferences,
      getScriptFileNames: () => this.rootFiles,
      getProjectVersion: () => String(this.version),
      getScriptVersion: (path) => this.overlays.get(path)?.version ?? this.stamp(path),
      getScriptSnapshot: (path) => {
        const text = read(path);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => this.folder,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames,
      readFile: read,
      fileExists: (path) => this.overlays.has(path) || sys.fileExists(path),
      directoryExists: sys.directoryExists,
      getDirectories: sys.getDirectories,
      readDirectory: sys.readDirectory,
      realpath: (path) => sys.realpath?.(path) ?? path,
      useSourceOfProjectReferenceRedirect: () => !built,
    };
    this.service = ts.createLanguageService(host);
  }

  get model(): ProgramModel {
    return (this.latest = modelOf(this.ts, this.program, this.latest));
  }

  get usesKeelson(): boolean {
    return !!this.service.getProgram()?.getSourceFiles().some(mayBeKeelson);
  }

  override refresh(): void {
    super.refresh();
    // The service would keep its program, whose checker remembers the types from before.
    if (this.latest?.hasOutdatedHistory()) this.service.cleanupSemanticCache();
  }

  typeErrors(): readonly ts.Diagnostic[] {
    this.model.reattach();
    return this.ts.getPreEmitDiagnostics(this.program);
  }

  emit(): Emitted {
    const files = new Map<string, string>();
    const write: ts.WriteFileCallback = (path, text, mark) => void files.set(path, mark ? `\uFEFF${text}` : text);
    const { diagnostics } = plannedEmit(this.ts, this.program.emit, this.model)(undefined, write);
    return { files, diagnostics };
  }

  resolveModule(specifier: string, importer: string): string | undefined {
    return resolveModule(this, specifier, importer);
  }

  declarationPathOf(fileName: string): string | undefined {
    const listed = { ...this.config, fileNames: [...new Set([...this.config.fileNames, fileName])] };
    return this.ts.getOutputFileNames(listed, fileName, false).find((name) => /\.d\.[cm]?ts$/.test(name));
  }

  protected readConfig(refuse: (message: string) => never): Config {
    const { ts, configFile } = this;
    const fail = ({ messageText }: ts.Diagnostic): never => refuse(ts.flattenDiagnosticMessageText(messageText, "\n"));
    const { error } = ts.readConfigFile(configFile, ts.sys.readFile);
    if (error) fail(error);
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail };
    const parsed = ts.getParsedCommandLineOfConfigFile(normalized(configFile), {}, host)!;
    return {
      ...parsed,
      raw: parsed.raw as Config["raw"],
      extended: (parsed.options.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [],
      folders: Object.keys(parsed.wildcardDirectories ?? {}),
    };
  }

  private get program(): ts.Program {
    return this.service.getProgram()!;
  }
}
