import { chmodSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Failure } from "./failure.js";
import { shown } from "./output.js";

/** A file's text without its byte-order mark, and the way back to bytes like those that it came from. */
export interface TextFile {
  readonly text: string;
  /** False if some bytes are no characters, so that writing the text back would change them. */
  readonly faithful: boolean;
  readonly encode: (text: string) => Buffer;
}

export function readText(path: string): TextFile {
  const bytes = readFileSync(path);
  const [first, second] = bytes;
  const isEven = bytes.length % 2 === 0;
  // Without a mark, UTF-16 shows in the zero beside its first letter.
  const little = isEven && ((first === 0xff && second === 0xfe) || (!!first && second === 0));
  const big = isEven && ((first === 0xfe && second === 0xff) || (first === 0 && !!second));
  const ordered = (buffer: Buffer): Buffer => (big ? Buffer.from(buffer).swap16() : buffer);
  const encoding = little || big ? "utf16le" : "utf8";
  const whole = ordered(bytes).toString(encoding);
  const mark = whole.startsWith("\uFEFF") ? "\uFEFF" : "";
  const encode = (text: string): Buffer => ordered(Buffer.from(mark + text, encoding));
  const text = whole.slice(mark.length);
  return { text, faithful: encode(text).equals(bytes), encode };
}

/** Writes every file in full before any takes its place. A link stays a link, and a file keeps its permissions. */
export function replaceFiles(files: Iterable<readonly [path: string, content: string | Buffer]>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, content] of files) {
      const old = statSync(path, { throwIfNoEntry: false });
      // Its rename would fail after others had been done.
      if (old?.isDirectory()) throw new Failure(`${shown(path)} is a folder, so nothing was written.`);
      const target = old ? realpathSync(path) : path;
      const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
      mkdirSync(dirname(target), { recursive: true });
      drafts.set(draft, target);
      writeFileSync(draft, content);
      if (old) chmodSync(draft, old.mode);
    }
    for (const [draft, target] of drafts) renameSync(draft, target);
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
