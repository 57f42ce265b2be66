import type ts from "typescript";
import { type Entry, entryIn, readSettings, toDiagnostic, type TypeScript } from "../program/index.js";
import { extendProgram } from "../transformer/index.js";
import { forEditor } from "./editor.js";
import checkSqlModules from "./sql-modules.cjs";

interface SourceExtras {
  readonly ts: TypeScript;
  addDiagnostic(diagnostic: ts.Diagnostic): unknown;
}

/** tsserver and ts-patch load the same function, and are told apart by what they pass. */
export function plugin(...args: readonly unknown[]): unknown {
  const [first, second, third, fourth] = args;
  if (args.length === 1) return forEditor((first as { typescript: TypeScript }).typescript);
  if (fourth) return forBuild((fourth as { ts: TypeScript }).ts, first as ts.Program, third as Entry);
  return forWrongEntry(first as ts.Program, second as Entry, third as SourceExtras);
}

function forBuild(ts: TypeScript, program: ts.Program, passed: Entry): ts.Program {
  const command = process.argv[1] ?? "";
  // A tsserver that ts-patch has patched comes here too, and is served as an editor.
  if (/tsserver(\.js)?$/.test(command)) return program;
  const print = (warnings: ts.Diagnostic[]): void => {
    const host = {
      getCanonicalFileName: String,
      getCurrentDirectory: () => program.getCurrentDirectory(),
      getNewLine: () => ts.sys.newLine,
    };
    const pretty = program.getCompilerOptions().pretty ?? (ts.sys.writeOutputIsTTY?.() && !process.env.NO_COLOR);
    ts.sys.write(
      pretty
        ? ts.formatDiagnosticsWithColorAndContext(warnings, host) + ts.sys.newLine
        : ts.formatDiagnostics(warnings, host),
    );
  };
  const settings = readSettings(entryIn(program.getCompilerOptions(), passed) ?? passed);
  // Other tools make programs of a few files each, which need not hold the schema that a .sql file takes its options from.
  const isCompiler = /\btsp?c(\.js)?$/.test(command);
  extendProgram(ts, program, settings, isCompiler ? { printWarnings: print, check: checkSqlModules } : {});
  return program;
}

/** Without "transformProgram", ts-patch calls after checking, when it is too late for anything but saying so. */
function forWrongEntry(program: ts.Program, passed: Entry, extras: SourceExtras): ts.TransformerFactory<ts.SourceFile> {
  for (const message of readSettings(entryIn(program.getCompilerOptions(), passed) ?? passed).problems) {
    extras.addDiagnostic(toDiagnostic(extras.ts, { code: "plugin-option", severity: "error", message }));
  }
  return () => (file) => file;
}
