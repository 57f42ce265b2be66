import type { Rule } from "eslint";
import { type Edit, rewriteOf, staleMessage, withSeverities, writesTypes } from "../program/index.js";
import { type LintedFile, LintedFiles } from "./files.js";

type Report = (start: number, end: number, message: string, more?: Rule.ReportFixer | Suggestion) => void;
type Suggestion = { readonly desc: string; readonly fix: Rule.ReportFixer };

const files = new LintedFiles();
/** Both rules are run on one object for each text. */
const opened = new WeakMap<object, ReturnType<LintedFiles["open"]>>();

function rule(meta: Rule.RuleMetaData, check: (linted: LintedFile, report: Report) => void): Rule.RuleModule {
  const create = (context: Rule.RuleContext): Rule.RuleListener => ({
    Program() {
      const { sourceCode } = context;
      const report: Report = (start, end, message, more) =>
        context.report({
          loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
          message,
          ...(typeof more === "object" ? { suggest: [more] } : { fix: more }),
        });
      const isFirst = !opened.has(sourceCode);
      if (isFirst) opened.set(sourceCode, files.open(context.filename, sourceCode.text));
      const linted = opened.get(sourceCode);
      if (typeof linted === "object") check(linted, report);
      else if (linted && isFirst) report(0, 0, linted);
    },
  });
  return { meta: { type: "problem", schema: [], ...meta }, create };
}

const fixerOf =
  (edits: readonly Edit[]): Rule.ReportFixer =>
  (fixer) =>
    edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text));

export const sql = rule(
  { docs: { description: "Report errors in SQL and in the declarations of tables" }, hasSuggestions: true },
  ({ model, settings, file }, report) => {
    const findings = withSeverities(model.files.get(file)?.findings ?? [], settings.severities);
    for (const { start, end, message, code, severity, fix } of findings) {
      const suggestion = fix && { desc: `Change to ${fix.text.trim() || "nothing"}`, fix: fixerOf([fix]) };
      if (severity === "error") report(start, end, `${message} (${code})`, suggestion);
    }
  },
);

export const types = rule(
  { docs: { description: "Keep the types that are written on templates true" }, fixable: "code" },
  ({ model, settings, file }, report) => {
    const writesAll = writesTypes(model, settings);
    const { annotations, edits } = rewriteOf(model, file, !writesAll);
    // Each needs the imports, and of fixes that overlap ESLint applies one in a pass. So each is the whole file's.
    const fix = fixerOf(edits);
    for (const annotation of annotations) {
      const { start, end, node, stale, text } = annotation;
      const offered = text === undefined ? undefined : fix;
      if (stale) report(start, end, `${staleMessage(annotation)} (stale-types)`, offered);
      else if (writesAll) report(node.tag.getStart(), end, "This template's types are not all written.", offered);
    }
  },
);
