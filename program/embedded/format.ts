import type ts from "typescript";

// A declaration file says too little of a table to check SQL against it. So it ends in a comment with the source of the
// table's declaration, and a build that imports the package reads that just as it would read the source file.

const MARK = "//# keelsonDeclarations=";
const FORMAT = 1;

export const embeddingComment = (source: string): string =>
  MARK +
  JSON.stringify({ version: FORMAT, source }).replace(
    /[\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16)}`,
  );

/** The comment follows the last statement, so no more than that need be searched. */
const commentIn = (file: ts.SourceFile): number =>
  file.isDeclarationFile ? file.text.indexOf(MARK, file.statements.end) : -1;

export const embedsSource = (file: ts.SourceFile): boolean => commentIn(file) >= 0;

/** The source that a declaration file embeds, or why it cannot be read. */
export function embeddedSource(file: ts.SourceFile): string | { readonly problem: string } | undefined {
  return embedsSource(file) ? sourceEmbeddedIn(file) : undefined;
}

/** The same for a declaration file that has not been parsed. */
export function sourceEmbeddedIn(file: {
  readonly fileName: string;
  readonly text: string;
}): ReturnType<typeof embeddedSource> {
  const at = file.text.lastIndexOf(`\n${MARK}`) + 1;
  if (at === 0) return undefined;
  try {
    const { version, source } = JSON.parse(/.*/.exec(file.text.slice(at + MARK.length))![0]) as Record<string, unknown>;
    if (version !== FORMAT) return { problem: `A later Keelson has built ${file.fileName}` };
    if (typeof source === "string") return source;
  } catch {
    // It is reported below.
  }
  return { problem: `What Keelson wrote in ${file.fileName} is damaged` };
}

/** The text of a declaration file with an appendix, which goes before the link to its source map. */
export function withAppendix(text: string, appendix: string): string {
  if (text.includes(appendix)) return text;
  const lines = text.split(/(?<=\n)/).filter((line) => !line.startsWith(MARK));
  const link = lines.at(-1)?.startsWith("//# sourceMappingURL=") ? lines.pop()! : "";
  return `${lines.join("").replace(/[^\n]$/, "$&\n")}${appendix}${link}`;
}
