import { DEFAULT_DIALECT, type HoleType, type Plan } from "../analyzer/index.js";
import type { DialectName } from "../runtime/tables/index.js";
import { type Finding, findingAt } from "./findings.js";
import { dialectOf, type SchemaModel } from "./schemas.js";
import type { TemplateModel } from "./templates.js";

/** A template as the first of its dialects reads it, with the others' findings, and their plans as variants. */
export function inEachDialect(
  schema: SchemaModel,
  only: DialectName | undefined,
  read: (schema: SchemaModel) => TemplateModel,
): TemplateModel {
  const all = [schema, ...(schema.others ?? [])];
  const [first, ...others] = all
    .filter((own) => !own.contents || (only ?? dialectOf(own)) === dialectOf(own))
    .map(read);
  if (!first) {
    const template = read(schema);
    const finding = findingAt(template.node.tag, "unavailable", `"${only}" is not among this schema's dialects.`);
    return { ...template, analysis: undefined, findings: [finding] };
  }
  if (!first.analysis || (others.length === 0 && dialectOf(first.schema) === DEFAULT_DIALECT)) return first;
  const plans = [first, ...others].map(
    ({ analysis, schema: own }): Plan | undefined =>
      analysis?.plan && {
        ...analysis.plan,
        variants: undefined,
        ...(dialectOf(own) !== DEFAULT_DIALECT && { dialect: dialectOf(own) }),
      },
  );
  const [plan, ...variants] = plans;
  const further = others.flatMap(({ findings }) => findings);
  // A mistake that is one everywhere is reported once, and an error stands for a warning in its place.
  const own = first.findings.filter((finding) => finding.severity === "error" || !hasAt(further, finding, "error"));
  const added = further.filter((finding) => !hasAt(own, finding, finding.severity) && !hasAt(own, finding, "error"));
  return {
    ...first,
    analysis: {
      ...first.analysis,
      holes: first.analysis.holes.map((hole, index) =>
        others.reduce((known, { analysis }) => stricter(known, analysis?.holes[index]), hole),
      ),
      plan: plans.includes(undefined)
        ? undefined
        : { ...plan!, ...(variants.length > 0 && { variants: variants as Plan[] }) },
    },
    findings: [...own, ...added],
  };
}

const hasAt = (findings: readonly Finding[], { start }: Finding, severity: Finding["severity"]): boolean =>
  findings.some((other) => other.start === start && other.severity === severity);

/** A value must suit every dialect, so one that takes anything gives way to one that does not. */
function stricter(own: HoleType, other: HoleType | undefined): HoleType {
  if (!("type" in own) || !other || !("type" in other)) return own;
  return own.type.kind === "unknown" && !own.type.origin ? other : own;
}
