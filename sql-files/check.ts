import { definitionsIn, Readings } from "./dialects.js";
import { DEFAULT_DIALECT } from "../analyzer/dialect-names.js";
import type { ProgramModel } from "../program/index.js";
import { CatalogBuilder } from "./catalog.js";
import { CustomTypes } from "./custom-types.js";
import { isSqlFile, isSqlObject, type Resolved, type SqlFile, type SqlSource } from "./model.js";
import { Modules, type Options } from "./modules.js";
import { objectsOf } from "./objects.js";
import { checkQuery, withVariants } from "./queries.js";
import { Findings, lineIn } from "./report.js";
import type { Reference } from "./syntax/model.js";
import { type Reach, reachOf, visibleFrom } from "./visible.js";

/** Checks .sql files against each other and against a program that has the modules which they import. */
export function checkFiles(model: ProgramModel, sources: readonly SqlSource[]): SqlFile[] {
  const modules = new Modules(model);
  const started = inOwnDialects(modules, sources).map(({ source, findings, reach, options }) => {
    for (const diagnostic of source.parsed.diagnostics) findings.add(diagnostic);
    for (const own of source.parsed.imports.filter((own) => !source.targets.has(own))) {
      const { text } = own.specifier;
      const advice = /^\.\.?\//.test(text) ? "" : ` A file beside this one is written './${text}'.`;
      findings.report(
        "unknown-import",
        own.specifier,
        `There is no ${isSqlFile(text) ? "file" : "module"} "${text}".${advice}`,
      );
    }
    return { source, findings, reach, options };
  });

  const references = new Map<Reference, Resolved>();
  for (const { source, findings, reach } of started) {
    // A missing import is the cause, and each name that it would have brought is not another.
    const report = lacksImport(reach.sources.keys(), /(?<!\.sql)$/i) ? () => undefined : findings.report;
    for (const reference of source.parsed.references) {
      const found = modules.resolve(reference, [...reach.modules.keys()], report);
      if (found) references.set(reference, found);
    }
  }

  return started.map(({ source, findings, reach, options }): SqlFile => {
    const visible = visibleFrom(source, reach, modules, findings.report);
    const imported = [...reach.modules.keys()];
    const builder = new CatalogBuilder(
      modules,
      options,
      (reference) => references.get(reference),
      ({ home }) => (home === source ? findings.report : () => undefined),
    );
    const { contents: usual, mapped } = builder.build(visible);
    const isNative = definitionsIn(source.parsed).some(({ dialect }) => dialect !== DEFAULT_DIALECT);
    const isQueried = isNative || source.parsed.statements.some(({ kind }) => kind === "query");
    const [queried = usual, ...others] = (isQueried ? options.dialects : []).map((dialect) =>
      dialect === DEFAULT_DIALECT ? usual : builder.buildIn(dialect, visible, usual),
    );
    const contents = isNative ? queried : usual;
    for (const diagnostic of contents.catalog.diagnostics) {
      const object = visible[diagnostic.source];
      if (object && isSqlObject(object) && object.home === source) findings.add(diagnostic, object.definition.text);
    }

    const objects = objectsOf(source).filter((object) => visible.includes(object));
    const exports = new Map(
      objects.map(({ name, definition: { text, node } }) => [name, text.toSource(node.name).start]),
    );
    const queries = source.parsed.statements
      .filter((statement) => statement.kind === "query")
      .map((query) => {
        const first = checkQuery(query, queried.catalog, options.dateTime, findings);
        const checked = withVariants(first, others, options.dateTime, source, findings);
        const earlier = exports.get(checked.name);
        if (earlier === undefined) exports.set(checked.name, query.name.start);
        else
          findings.report(
            "duplicate-name",
            query.name,
            `"${checked.name}" is already declared at ${lineIn(source, earlier)}.`,
          );
        return checked;
      });
    const broken = [...reach.modules].filter(([{ path }]) => modules.mistakes.has(path));
    for (const [{ path }, through] of broken) {
      const { code, file, start, message } = modules.mistakes.get(path)!;
      findings.report(code, through.specifier, `${lineIn({ path: file.fileName, file }, start)}: ${message}`);
    }
    const isEcho = broken.length > 0 || lacksImport([source], /^/);
    return {
      ...source,
      ...{
        objects,
        visible,
        modules: imported,
        contents,
        queried,
        dates: options.dateTime,
        references,
        mappedResults: mapped,
        queries,
      },
      findings: findings.all
        .filter(({ code }) => !isEcho || code !== "unknown-table")
        .sort((a, b) => a.start - b.start),
    };
  });
}

/** Reads each file in the SQL of its schema's database. */
function inOwnDialects(
  modules: Modules,
  sources: readonly SqlSource[],
): { source: SqlSource; findings: Findings; reach: Reach; options: Options }[] {
  const all = new CustomTypes(modules).apply(sources).map(({ source, findings }) => {
    const reach = reachOf(source, modules);
    const options = modules.optionsFor([...reach.sources.keys()], [...reach.modules.keys()]);
    const [dialect = DEFAULT_DIALECT] = options.dialects;
    const readings =
      dialect === DEFAULT_DIALECT ? undefined : new Readings(source.parsed, source.file.text, dialect, options);
    return { source, findings, reach, options, readings };
  });
  const native = all.flatMap(({ source, readings }) => (readings?.isPortable === false ? source : []));
  return all.map(({ source, findings, readings, ...rest }) => {
    if (!readings) return { source, findings, ...rest };
    // A declaration cannot refer to a table that is kept as SQL.
    if (native.some((own) => rest.reach.sources.has(own)) && readings.needsOtherTables) readings.isPortable = false;
    // The source is this check's own copy, which the others point at.
    Object.assign(source, { parsed: readings.parsed });
    return { source, findings: readings.isPortable ? findings : new Findings(source), ...rest };
  });
}

function lacksImport(sources: Iterable<SqlSource>, which: RegExp): boolean {
  return [...sources].some(({ parsed, targets }) =>
    parsed.imports.some((own) => !targets.has(own) && which.test(own.specifier.text)),
  );
}
