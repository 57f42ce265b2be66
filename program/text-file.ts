import type ts from "typescript";

/** A file that is no TypeScript, such as SQL or JSON, with as much of a source file as a finding needs. */
export function textFile(fileName: string, text: string): ts.SourceFile {
  let starts: number[] | undefined;
  const getLineStarts = (): number[] =>
    (starts ??= [0, ...Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), (end) => end.index + end[0].length)]);
  const getLineAndCharacterOfPosition = (position: number): ts.LineAndCharacter => {
    const line = getLineStarts().findLastIndex((start) => start <= position);
    return { line, character: position - (getLineStarts()[line] ?? 0) };
  };
  return { fileName, text, getLineStarts, getLineAndCharacterOfPosition } as Partial<ts.SourceFile> as ts.SourceFile;
}
