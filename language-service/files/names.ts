import type ts from "typescript";
import { type Mark, propertyOf, type SqlFile } from "../../sql-files/index.js";
import type { Description } from "../sql/describe.js";
import { type Location, nameLocation, touches } from "../sql/document.js";
import type { Workspace } from "../sql/workspace.js";

/** A name that only .sql files have: an import's path, something from TypeScript, a query, a parameter, a property. */
export interface FileName {
  readonly at: Location;
  readonly definitions: readonly Location[];
  readonly description: Description | undefined;
  /** For what the file itself declares: where it is written, and what it becomes in generated code. */
  readonly own?: {
    readonly uses: readonly Location[];
    readonly marks: readonly [from: Location, ...roles: Mark["role"][]];
  };
}

function describeSymbol({ host }: Workspace, symbol: ts.Symbol, label: string): Description {
  const { ts, checker } = host;
  const type = checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, ts.TypeFormatFlags.NoTruncation);
  return {
    title: `(${label}) ${symbol.name}: ${type}`,
    text: host.documentationOf(symbol),
  };
}

/** The type that the compiler gives a name in the generated module. */
function describeMark(w: Workspace, from: Location, role: Mark["role"], label: string): Description | undefined {
  const [mark] = w.files!.marksFrom(from, role);
  const node = mark && w.files!.nodeOf(mark);
  const symbol = node && w.host.checker.getSymbolAtLocation(node);
  return symbol && describeSymbol(w, symbol, label);
}

export function fileNameAt(w: Workspace, own: SqlFile, position: number): FileName | undefined {
  const { file, parsed, targets, references } = own;
  const here = ({ start, end }: { start: number; end: number }): Location => ({ file, start, end });

  const imported = parsed.imports.find(({ specifier }) => touches(specifier, position));
  const target = imported && targets.get(imported);
  const other = typeof target === "string" ? w.host.program.getSourceFile(target) : target?.file;
  if (imported)
    return {
      at: here(imported.specifier),
      definitions: other ? [{ file: other, start: 0, end: 0 }] : [],
      description: undefined,
    };

  for (const reference of parsed.references) {
    const at = reference.names.findIndex((word) => touches(word, position));
    if (at < 0) continue;
    const symbol = references.get(reference)?.symbols[at];
    const declaration = symbol?.valueDeclaration;
    const definitions = declaration ? [nameLocation(w.host.ts.getNameOfDeclaration(declaration) ?? declaration)] : [];
    return {
      at: here(reference.names[at]!),
      definitions,
      description: symbol && describeSymbol(w, symbol, reference.role),
    };
  }

  const statement = parsed.statements.findLast((candidate) => touches(candidate, position));
  if (statement?.kind !== "query") return undefined;
  if (touches(statement.name, position)) {
    const at = here(statement.name);
    const description = describeMark(w, at, "export", "query") ?? {
      title: `(query) ${propertyOf(statement.name.text)}`,
      text: statement.comment,
    };
    return { at, definitions: [at], description, own: { uses: [at], marks: [at, "export"] } };
  }
  const all = [...statement.declarations.map(({ variable }) => variable), ...statement.variables];
  const variable = all.find((candidate) => touches(candidate, position));
  if (!variable || variable.id.startsWith("?")) return undefined;
  const bare = ({ start, end }: typeof variable): Location => here({ start: start + 1, end });
  const uses = [...new Set(all)]
    .filter(({ id }) => id === variable.id)
    .sort((a, b) => a.start - b.start)
    .map(bare);
  const first = here(statement.variables.find(({ id }) => id === variable.id) ?? variable);
  const description = describeMark(w, first, "parameter", "parameter");
  return { at: bare(variable), definitions: uses.slice(0, 1), description, own: { uses, marks: [first, "parameter"] } };
}
