import type ts from "typescript";
import { type Evaluator, Stuck, TagValue, valueOfSymbol } from "../evaluate/index.js";
import { type Finding, findingAt } from "../findings.js";
import type { Host } from "../typescript.js";
import { embeddedSource, embedsSource } from "./format.js";
import { declarationFileOf } from "./shadows.js";

/** An error in embedded source is shown at the code that needed it. Its warnings were for its own author. */
export function inReader(reader: ts.Node, finding: Finding): Finding[] {
  const declarationFile = declarationFileOf(finding.file);
  if (!declarationFile) return [finding];
  const { tag, expression } = reader as { tag?: ts.Node; expression?: ts.Node };
  const head = tag ?? expression ?? reader;
  return finding.severity === "error"
    ? [findingAt(head, finding.code, `In ${declarationFile.fileName}: ${finding.message}`)]
    : [];
}

/** The schemas and tags that built packages export, with the types that their declaration files give them. */
export function embeddedSchemas(e: Evaluator): { call: ts.CallExpression; type: ts.Type }[] {
  const { program, checker } = e.host;
  const exports = program
    .getSourceFiles()
    .filter(embedsSource)
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)!));
  return exports.flatMap((symbol) => {
    const type = checker.getTypeOfSymbol(symbol);
    const [declaration] = symbol.declarations ?? [];
    const name = e.library.nameOf(type.getSymbol());
    if (!declaration || (name !== "Schema" && name !== "SqlTag")) return [];
    try {
      const value = valueOfSymbol(e, declaration, symbol, e.globals);
      const tag = name === "Schema" ? e.member(value, "sql", declaration) : value;
      return tag instanceof TagValue ? { call: tag.schema, type } : [];
    } catch (error) {
      if (error instanceof Stuck) return [];
      throw error;
    }
  });
}

/** Why what a package embeds cannot be read, if there is such a package. */
export function unreadDeclarationFiles({ program }: Host): string | undefined {
  return program
    .getSourceFiles()
    .map(embeddedSource)
    .find((source) => typeof source === "object")?.problem;
}
