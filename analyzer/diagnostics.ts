/** How much a finding matters. Only errors stop a build. */
export type Severity = "error" | "warning" | "hint";

/** A range of text, as UTF-16 offsets with an exclusive end. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A replacement that settles a diagnostic. */
export interface Fix extends Span {
  readonly text: string;
}

/** One finding about a piece of SQL. */
export interface Diagnostic extends Span {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly fix?: Fix;
}

/** Every code, with the number the compiler shows and its usual severity. Numbers are never reused. */
export const CODES = {
  syntax: [91001, "error"],
  "too-deep": [91002, "error"],
  "unknown-table": [91003, "error"],
  "unknown-column": [91004, "error"],
  "unknown-function": [91005, "error"],
  "unknown-index": [91006, "error"],
  "unknown-window": [91007, "error"],
  "unknown-collation": [91008, "error"],
  "ambiguous-column": [91009, "error"],
  "argument-count": [91010, "error"],
  "value-count": [91011, "error"],
  "row-value": [91012, "error"],
  "aggregate-misuse": [91013, "error"],
  "window-misuse": [91014, "error"],
  "invalid-call": [91015, "error"],
  "invalid-join": [91016, "error"],
  "invalid-term": [91017, "error"],
  "circular-reference": [91018, "error"],
  "not-writable": [91019, "error"],
  "conflict-target": [91020, "error"],
  "double-quoted-string": [91021, "error"],
  "duplicate-name": [91022, "error"],
  "invalid-definition": [91023, "error"],
  "broken-object": [91024, "error"],
  unavailable: [91025, "error"],
  "unusable-index": [91026, "error"],
  "type-mismatch": [91027, "error"],
  "unknown-type": [91028, "error"],
  "ungrouped-column": [91029, "error"],

  "duplicate-key": [92001, "error"],
  "invalid-hole": [92002, "error"],
  "invalid-nesting": [92003, "error"],
  "statement-count": [92004, "error"],
  "refused-value": [92005, "error"],

  "missing-column": [93001, "warning"],
  "null-comparison": [93002, "warning"],
  "not-in-nullable": [93003, "warning"],
  "text-number-comparison": [93004, "warning"],
  "date-storage": [93005, "warning"],
  "bare-column": [93006, "warning"],
  "missing-where": [93007, "warning"],
  "hole-in-string": [93008, "warning"],
  "null-write": [93009, "warning"],
  "foreign-key-target": [93010, "warning"],
  "foreign-key-type": [93011, "warning"],
  "unnamed-column": [93012, "hint"],
  "unused-statement": [93013, "warning"],
  "unknown-history": [93014, "warning"],
  "assumed-history": [93015, "warning"],

  "invalid-schema": [94001, "error"],
  "unreadable-declaration": [94002, "error"],
  "plugin-option": [94003, "error"],
  "plugin-fault": [94004, "error"],

  "stale-types": [95001, "error"],
  "stale-output": [95002, "error"],
  "unknown-import": [95003, "error"],
  "invalid-mapping": [95004, "error"],
} as const satisfies Record<string, readonly [number, Severity]>;

/** The stable name of a kind of finding. */
export type DiagnosticCode = keyof typeof CODES;

/** Collects findings, one for each cause. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  /** Above zero inside code that SQLite discards unread, where a mistake does not make it refuse the statement. */
  unchecked = 0;
  private seen: Map<string, number> | undefined;

  /** Whether there are so many findings that a search for a near name at each would take quadratic time. */
  get flooded(): boolean {
    return this.diagnostics.length >= 100;
  }

  report(code: DiagnosticCode, span: Span, message: string, fix?: Fix): void {
    const key = `${code} ${span.start} ${span.end}`;
    const usual: Severity = CODES[code][1];
    const severity = usual === "error" && this.unchecked > 0 ? "warning" : usual;
    const place = (this.seen ??= new Map<string, number>()).get(key) ?? this.diagnostics.length;
    const earlier = this.diagnostics[place];
    // A mistake that seemed harmless may turn out to be one that SQLite reads after all.
    if (earlier && (isError(earlier) || severity !== "error")) return;
    this.seen.set(key, place);
    this.diagnostics[place] = { code, severity, message, start: span.start, end: span.end, ...(fix && { fix }) };
  }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

export function replace(span: Span, text: string): Fix {
  return { start: span.start, end: span.end, text };
}

/** "1 column", "2 columns". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
