import type ts from "typescript";
import {
  faultMessage,
  findingAt,
  findingsIn,
  modelOf,
  type ProgramModel,
  type Settings,
  toDiagnostic,
  type TypeScript,
  withSeverities,
} from "../program/index.js";
import { carrying } from "./declarations.js";
import { stampSteps } from "./steps.js";
import { transformFile } from "./transform.js";
import { stampVersions } from "./versions.js";

/** What a build says of a file's SQL. */
export function diagnosticsOf(model: ProgramModel, file: ts.SourceFile, { severities }: Settings): ts.Diagnostic[] {
  return withSeverities(findingsIn(model, file), severities)
    .filter(({ severity }) => severity !== "hint")
    .map((finding) => toDiagnostic(model.host.ts, finding));
}

/** Builders take a file's diagnostics from here too, and do not cache them, so they show on an unchanged rebuild. */
type Program = ts.Program & { getProgramDiagnostics?: (file: ts.SourceFile) => readonly ts.Diagnostic[] };

/** What only the compiler's own command does. */
interface CommandHooks {
  /** Warnings go here and are not returned: the compiler fails on any diagnostic that it is given. */
  readonly printWarnings?: (warnings: ts.Diagnostic[]) => void;
  /** Finds errors that are about the whole program. */
  readonly check?: (model: ProgramModel) => ts.Diagnostic[];
}

/** Makes a program check and emit templates. It stays the same program, so nothing is parsed or checked twice. */
export function extendProgram(
  ts: TypeScript,
  program: Program,
  settings: Settings,
  { printWarnings, check }: CommandHooks = {},
): void {
  const problems = settings.problems.map((message) =>
    toDiagnostic(ts, { code: "plugin-option", severity: "error", message }),
  );
  const byFile = new Map<ts.SourceFile, ts.Diagnostic[]>();
  const warnings: ts.Diagnostic[] = [];
  try {
    const model = modelOf(ts, program);
    stampVersions(ts, model);
    for (const file of model.files.keys()) {
      const shown = diagnosticsOf(model, file, settings);
      const printed = printWarnings ? shown.filter(({ category }) => category === ts.DiagnosticCategory.Warning) : [];
      warnings.push(...printed);
      byFile.set(
        file,
        shown.filter((diagnostic) => !printed.includes(diagnostic)),
      );
    }
    problems.push(...(check?.(model) ?? []));
    extendEmit(ts, program, model, () => [...byFile.values()].flat());
  } catch (error) {
    problems.push(toDiagnostic(ts, { code: "plugin-fault", severity: "error", message: faultMessage(error) }));
  }

  const { getOptionsDiagnostics, getSemanticDiagnostics, getProgramDiagnostics } = program;
  const own = (file: ts.SourceFile | undefined): ts.Diagnostic[] =>
    file ? (byFile.get(file) ?? []) : [...byFile.values()].flat();
  program.getOptionsDiagnostics = (token) => {
    if (warnings.length > 0) printWarnings?.(warnings.splice(0));
    return [...getOptionsDiagnostics(token), ...problems];
  };
  program.getSemanticDiagnostics = (file, ...rest) => [...getSemanticDiagnostics(file, ...rest), ...own(file)];
  if (getProgramDiagnostics) program.getProgramDiagnostics = (file) => [...getProgramDiagnostics(file), ...own(file)];
}

function extendEmit(ts: TypeScript, program: ts.Program, model: ProgramModel, errors: () => ts.Diagnostic[]): void {
  const emit = plannedEmit(ts, program.emit, model);
  program.emit = (file, write, token, onlyDeclarations, ...rest) => {
    const result = emit(file, write, token, onlyDeclarations, ...rest);
    // Without checking, nothing else would say that a template was left as it is.
    const unsaid = program.getCompilerOptions().noCheck && !onlyDeclarations ? errors() : [];
    return {
      ...result,
      diagnostics: [...result.diagnostics, ...unsaid.filter((error) => !file || error.file === file)],
    };
  };
}

/** A program's `emit`, with templates planned and declarations embedded. */
export function plannedEmit(ts: TypeScript, plain: ts.Program["emit"], model: ProgramModel): ts.Program["emit"] {
  const emit = plain as (...args: unknown[]) => ts.EmitResult;
  return (file, write, token, onlyDeclarations, transformers, ...rest) => {
    const faults: ts.Diagnostic[] = [];
    const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => (source) => {
      try {
        return transformFile(ts, context, model, source);
      } catch (error) {
        faults.push(
          toDiagnostic(ts, { ...findingAt(source, "plugin-fault", faultMessage(error)), end: source.getStart() }),
        );
        return source;
      }
    };
    const before = [transformer, stampSteps(ts, model), ...(transformers?.before ?? [])];
    const result = emit(file, carrying(model, write), token, onlyDeclarations, { ...transformers, before }, ...rest);
    return { ...result, diagnostics: [...result.diagnostics, ...faults] };
  };
}
