import type ts from "typescript";
import { buildSchema, type BuiltSchema, DEFAULT_DIALECT, type Span } from "../analyzer/index.js";
import { DIALECTS } from "../runtime/dialects/all.js";
import {
  DdlText,
  declareSchema,
  type DialectName,
  type SchemaDeclaration,
  type SchemaOptions,
} from "../runtime/tables/index.js";
import type { PreviousAnalysis } from "./earlier.js";
import { declarationFileOf } from "./embedded/index.js";
import { type Evaluator, force, NamespaceValue, placed, Stuck, valueOfSymbol } from "./evaluate/index.js";
import type { Finding } from "./findings.js";
import { findingIn, type History, readHistory } from "./history.js";
import { TemplateText } from "./template-text.js";
import { declaredSymbol, realSymbol, type Syntax } from "./typescript.js";

export interface SchemaContents extends BuiltSchema {
  readonly declaration: SchemaDeclaration;
  /** The node that declares each table, column, index and ddl template. */
  readonly origins: Pick<WeakMap<object, ts.Node>, "get">;
}

/** One call of `schema()`. */
export interface SchemaModel {
  readonly call: ts.CallExpression;
  /** The same schema in each further dialect. */
  readonly others?: readonly SchemaModel[];
  /** In its first dialect. Absent if the declarations could not be read. */
  readonly contents: SchemaContents | undefined;
  readonly findings: readonly Finding[];
  readonly history?: History;
  /** A module's exports that could not be read. That matters only if one turns out to be a table. */
  readonly skipped: readonly { readonly symbol: ts.Symbol; readonly stuck: Stuck }[];
}

export function readSchema(e: Evaluator, call: ts.CallExpression, earlier: PreviousAnalysis): SchemaModel {
  const skipped: SchemaModel["skipped"][number][] = [];
  try {
    const spread = call.arguments.find(e.host.ts.isSpreadElement);
    if (spread) throw new Stuck(spread, "Write out the arguments of schema(): the build adds one after them.");
    const [objects, options] = call.arguments.map((argument) => e.evaluate(argument, e.globals));
    const members = objects instanceof NamespaceValue ? moduleOf(e, objects, call, skipped) : force(objects);
    const declaration = placed(e, call, call.getStart(), () =>
      declareSchema(members, force(options) as SchemaOptions | undefined),
    );
    const origins = visibleOrigins(e.origins);
    const [first, ...others] = declaration.dialects.map((name): SchemaModel => {
      const declared = placed(e, call, call.getStart(), () => declaration.in(DIALECTS[name]));
      const history = readHistory(e, call, declared);
      const own =
        history.inputs.length > 0 ? { ...declared, history: history.files.map(({ sql }) => ({ sql })) } : declared;
      const contents = { ...(earlier.schema(own) ?? buildSchema(own)), declaration: own, origins };
      return { call, contents, history, findings: findingsOf(e, call, contents, history), skipped };
    });
    return { ...first!, others, findings: [first!, ...others].flatMap(({ findings }) => findings) };
  } catch (error) {
    if (!(error instanceof Stuck)) throw error;
    return { call, contents: undefined, findings: [error.finding], skipped };
  }
}

function findingsOf(e: Evaluator, call: ts.CallExpression, contents: SchemaContents, history: History): Finding[] {
  return contents.catalog.diagnostics.map(({ source, fix, ...diagnostic }): Finding => {
    const past = history.files[source - contents.declaration.sources.length];
    if (past) return findingIn(past, diagnostic);
    const fallback: Place = { file: call.getSourceFile(), node: call, span: spanOf(call.expression), offset: 0 };
    const { file, span, text, offset } = locate(e.host.ts, contents, source, diagnostic) ?? fallback;
    const fixed = fix && text?.toSource({ start: fix.start - offset, end: fix.end - offset });
    return { ...diagnostic, file, ...span, fix: fixed && { ...fixed, text: text!.toTemplate(fix.text, fixed) } };
  });
}

export const dialectOf = ({ contents }: SchemaModel): DialectName => contents?.declaration.dialect ?? DEFAULT_DIALECT;

/** What a built package embeds is in no file that a user could open. */
export function visibleOrigins(origins: Evaluator["origins"]): SchemaContents["origins"] {
  return {
    get(subject) {
      const node = origins.get(subject);
      return node && !declarationFileOf(node) ? node : undefined;
    },
  };
}

function moduleOf(
  e: Evaluator,
  module: NamespaceValue,
  use: ts.Node,
  skipped: SchemaModel["skipped"][number][],
): object {
  const members = Object.create(null) as Record<string, unknown>;
  for (const symbol of e.exportsOf(module)) {
    try {
      members[symbol.name] = valueOfSymbol(e, symbol.declarations?.[0] ?? use, symbol, e.globals);
    } catch (stuck) {
      if (!(stuck instanceof Stuck) || stuck.code !== "unreadable-declaration" || isMadeByTable(e, symbol)) throw stuck;
      skipped.push({ symbol, stuck });
    }
  }
  return members;
}

function isMadeByTable(e: Evaluator, symbol: ts.Symbol): boolean {
  const { ts } = e.host;
  const declaration = realSymbol(e.host, symbol).valueDeclaration;
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return (
    !!value &&
    ts.isCallExpression(value) &&
    ["table", "view", "virtualTable"].some((name) => e.library.mayName(value.expression, name))
  );
}

/** Asks the checker, so it must wait until the templates have their types. */
export function skippedTables(e: Evaluator, { skipped }: SchemaModel): Finding[] {
  const { checker } = e.host;
  return skipped.flatMap(({ symbol, stuck }) => {
    const type = checker.getTypeOfSymbol(declaredSymbol(e.host, symbol));
    const [first] = type.getProperties();
    return type.getProperty("~ddl") || (first && checker.getTypeOfSymbol(first).getProperty("~table"))
      ? stuck.finding
      : [];
  });
}

export interface Place {
  readonly file: ts.SourceFile;
  readonly span: Span;
  readonly node: ts.Node;
  /** Present if the place is in a ddl template, which starts at `offset` in the schema's SQL. */
  readonly text?: TemplateText;
  readonly offset: number;
}

const spanOf = (node: ts.Node): Span => ({ start: node.getStart(), end: node.end });

/** Where a span of a schema's SQL was declared. */
export function locate(
  ts: Syntax,
  { declaration, origins }: SchemaContents,
  index: number,
  span: Span,
): Place | undefined {
  const source = declaration.sources[index];
  if (!source) return undefined;
  const { subject, start: offset } = source.parts.find(
    ({ start, end }) => span.start >= start && (span.start < end || span.end === end),
  ) ?? {
    ...source,
    start: 0,
  };
  const node = origins.get(subject);
  if (!node) return undefined;
  const file = node.getSourceFile();
  if (subject instanceof DdlText && ts.isTaggedTemplateExpression(node)) {
    const text = new TemplateText(ts, node.template);
    return { file, node, text, offset, span: text.toSource({ start: span.start - offset, end: span.end - offset }) };
  }
  const isTable = subject === source.subject && ts.isCallExpression(node);
  return { file, node, offset, span: spanOf(isTable ? (node.arguments[0] ?? node) : node) };
}
