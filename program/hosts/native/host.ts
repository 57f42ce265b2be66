import type ts from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { addShadow, shadowPathOf } from "../../embedded/shadows.js";
import { mayBeKeelson } from "../../library.js";
import type { ProgramModel } from "../../model.js";
import type { TemplateModel } from "../../templates.js";
import { textFile } from "../../text-file.js";
import type { Checker, Host, Program, Syntax } from "../../typescript.js";
import type { Expansion } from "../../written/expansion.js";
import { CheckerAdapter, nativeOf } from "./checker.js";
import type { NativeCompiler } from "./compiler.js";
import { Expansions } from "./expansions.js";
import { TypedProgram } from "./typed.js";

export const isDeclarationPath = (path: string): boolean => /\.d\.([^./]+\.)?[cm]?ts$/.test(path);

/** A program as the owner of its files has set it up. */
export interface NativeProgram {
  readonly snapshot: Sync.Snapshot;
  readonly project: Sync.Project;
  readonly fileNames: readonly string[];
  /** The declaration files that carry source. Their shadows are files of the program. */
  readonly declarationFiles: readonly string[];
  /** If there are shadows, the program without them. They are only for reading, and must not be checked or emitted. */
  readonly withoutShadows: Sync.ReconfigureSnapshotProgramParams | undefined;
  /** The same object for as long as nothing but the texts of files has changed. */
  readonly generation: object;
  /** Reads a file that is not in the program, such as its tsconfig.json. */
  read(path: string): string | undefined;
}

/** TypeScript 7.1, whose program lives in a process of its own. */
export class NativeHost implements Host {
  readonly project: Sync.Project;
  readonly program: Program;
  readonly checker: Checker;
  private readonly adapter: CheckerAdapter;
  private readonly files: ts.SourceFile[];
  private readonly imports = new Map<ts.SourceFile, ts.SourceFile[]>();
  private readonly derived: Sync.Snapshot[] = [];
  private overlaid: TypedProgram | undefined;
  private unshared: TypedProgram | undefined;
  private expansions: Expansions | undefined;

  constructor(
    readonly compiler: NativeCompiler,
    readonly ts: Syntax,
    private readonly source: NativeProgram,
  ) {
    const { project, fileNames, declarationFiles } = source;
    const { program } = (this.project = project);
    const getSourceFile = (name: string): ts.SourceFile | undefined =>
      program.getSourceFile(name) as unknown as ts.SourceFile | undefined;
    const shadows = new Set(declarationFiles.map(shadowPathOf));
    for (const name of declarationFiles) {
      const [shadow, declarationFile] = [getSourceFile(shadowPathOf(name)), getSourceFile(name)];
      if (shadow && declarationFile) addShadow(shadow, declarationFile);
    }
    const matters = (fileName: string): boolean =>
      isDeclarationPath(fileName)
        ? mayBeKeelson({ fileName }) || declarationFiles.includes(fileName)
        : !shadows.has(fileName);
    this.files = fileNames.filter(matters).flatMap((name) => getSourceFile(name) ?? []);
    this.adapter = new CheckerAdapter(compiler, project);
    this.checker = this.adapter.checker;
    this.program = {
      getSourceFile,
      getSourceFiles: () => this.files,
      isSourceFileFromExternalLibrary: (file) => program.isSourceFileFromExternalLibrary(nativeFile(file)),
      isSourceFileDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(nativeFile(file)),
      getCompilerOptions: () => program.getCompilerOptions() as ts.CompilerOptions,
      getSyntacticDiagnostics: (file) =>
        this.diagnostics(program.getSyntacticDiagnostics(file?.fileName)) as ts.DiagnosticWithLocation[],
    };
  }

  lookAhead(names: readonly ts.Identifier[]): void {
    this.adapter.lookAhead(names);
  }

  typed(model: ProgramModel): TypedProgram {
    return (this.overlaid ??= new TypedProgram(this, model, true));
  }

  traced(model: ProgramModel): TypedProgram {
    return (this.unshared ??= new TypedProgram(this, model, false));
  }

  expand(model: ProgramModel, { node }: TemplateModel): Expansion {
    return (this.expansions ??= new Expansions(this, model)).of(node);
  }

  /** The same program with other texts in some files. It lasts as long as this one. */
  derive(files: ReadonlyMap<string, string>): Sync.Project {
    const { withoutShadows } = this.source;
    if (files.size === 0 && !withoutShadows) return this.project;
    const fileSystem = { kind: "layer", files: Object.fromEntries(files) } as const;
    const reconfigurePrograms = withoutShadows && [withoutShadows];
    const snapshot = this.source.snapshot.update({ fileSystem, reconfigurePrograms, ensurePrograms: true });
    this.derived.push(snapshot);
    return snapshot.getProject(this.project.id)!;
  }

  /** Lets the compiler's process free the program. */
  dispose(): void {
    for (const snapshot of [...this.derived, this.source.snapshot]) snapshot.dispose();
  }

  /** Diagnostics of this program, or of one with the same offsets, in the form of 6. */
  diagnostics(found: readonly Sync.Diagnostic[]): ts.Diagnostic[] {
    const fileAt = (name: string): ts.SourceFile =>
      this.program.getSourceFile(name) ?? textFile(name, this.source.read(name) ?? "");
    return found.map((diagnostic) => diagnosticOf(this.compiler, diagnostic, fileAt));
  }

  importsOf(file: ts.SourceFile): readonly ts.SourceFile[] {
    let found = this.imports.get(file);
    if (!found) {
      const modules = this.project.checker.getSymbolAtLocation(nativeFile(file).imports);
      const paths = modules.flatMap((module) => module?.valueDeclaration?.path ?? []);
      const isWanted = (path: string): boolean =>
        !path.includes("/node_modules/") || this.files.some((known) => nativeFile(known).path === path);
      found = paths
        .filter(isWanted)
        .flatMap((path) => (this.project.program.getSourceFileByPath(path) as unknown as ts.SourceFile) ?? []);
      this.imports.set(file, found);
    }
    return found;
  }

  resolvesLike(earlier: Host): boolean {
    if (!(earlier instanceof NativeHost) || earlier.source.generation !== this.source.generation) return false;
    const importsIn = (file: ts.SourceFile | undefined): string =>
      JSON.stringify(file && [file.fileName, ...nativeFile(file).imports.map((name) => name.getText())]);
    return (
      earlier.files.length === this.files.length &&
      this.files.every((file, at) => file === earlier.files[at] || importsIn(file) === importsIn(earlier.files[at]))
    );
  }

  embedded(declarationFile: ts.SourceFile, name: string): ts.Symbol | undefined {
    const { checker, ts } = this;
    const shadow = this.program.getSourceFile(shadowPathOf(declarationFile.fileName));
    const module = shadow && checker.getSymbolAtLocation(shadow);
    if (!module) return undefined;
    if (name === "default") return checker.tryGetMemberInModuleExports(name, module);
    return checker.resolveName(name, shadow, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  }

  documentationOf(symbol: ts.Symbol): string {
    return this.project.checker.getDocumentationCommentOfSymbol(nativeOf(symbol));
  }

  print(statement: ts.Statement): string {
    return this.compiler.api.printer.printNode(statement as unknown as Ast.Node).trimEnd();
  }

  interrupts(error: unknown): boolean {
    return this.compiler.hasEnded(error);
  }
}

const nativeFile = (file: ts.SourceFile): Ast.SourceFile => file as unknown as Ast.SourceFile;

export function diagnosticOf(
  { sync }: Pick<NativeCompiler, "sync">,
  diagnostic: Sync.Diagnostic,
  fileAt: (name: string) => ts.SourceFile,
): ts.Diagnostic {
  const { fileName, pos, end, code, category } = diagnostic;
  const file = fileName ? fileAt(fileName) : undefined;
  // After a bracket that is never closed, an error may lie in what an overlay adds.
  const [start, stop] = [pos, end].map((at) => file && Math.min(at, file.text.length));
  const messageText = sync.flattenDiagnosticMessage(diagnostic, "\n");
  return { file, start, length: file && stop! - start!, code, category, messageText };
}
