/** A file's text without its byte-order mark, and the way back to bytes like those that it came from. */
export interface TextFile {
  readonly text: string;
  /** False if some bytes are no characters, so that writing the text back would change them. */
  readonly faithful: boolean;
  readonly encode: (text: string) => Buffer;
}

export function decodeText(bytes: Buffer): TextFile {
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
