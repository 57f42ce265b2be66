import { describeValue, KeelsonError } from "../errors.js";

export function wrongArgument(wanted: string, given: unknown, advice = ""): KeelsonError {
  return new KeelsonError("invalid-argument", `${wanted}, but is given ${describeValue(given)}.${advice}`);
}

/** What an option takes, and the test for it. An option without one is checked by the code that uses it. */
export type Rule = readonly [wanted: string, fits: (value: unknown) => boolean] | undefined;

export const BOOLEAN: Rule = ["true or false", (value: unknown): boolean => typeof value === "boolean"];
export const FUNCTION: Rule = ["a function", (value: unknown): boolean => typeof value === "function"];

/** A misspelt option would otherwise be ignored, and `readonly` for `readOnly` would let writes through. */
export function checkOptions(owner: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw wrongArgument(`${owner} takes its options as an object`, options);
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key)) {
      const message = `${owner} has no option "${key}". It has ${Object.keys(rules).join(", ")}.`;
      throw new KeelsonError("invalid-argument", message);
    }
    const rule = rules[key];
    if (rule && value !== undefined && !rule[1](value))
      throw wrongArgument(`The option "${key}" of ${owner} takes ${rule[0]}`, value);
  }
}
