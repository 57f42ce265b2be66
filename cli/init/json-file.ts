import { existsSync } from "node:fs";
import { applyEdits, type JSONPath, modify, parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { Failure } from "../failure.js";
import { shown } from "../output.js";
import { readText } from "../../runtime/node/text.js";

/** A JSON file that may have comments. A change leaves the rest of its text as it is. */
export class JsonFile<Value extends object> {
  readonly existed: boolean;
  private readonly original: string;
  private readonly encode: (text: string) => Buffer;
  private text: string;

  constructor(readonly path: string) {
    this.existed = existsSync(path);
    const file = this.existed
      ? readText(path)
      : { text: "", faithful: true, encode: (text: string) => Buffer.from(text) };
    if (!file.faithful) throw new Failure(`${shown(path)} is neither UTF-8 nor UTF-16.`);
    this.encode = file.encode;
    this.original = file.text;
    this.text = file.text.trim() ? file.text : "{}\n";
    const errors: ParseError[] = [];
    const value: unknown = parse(this.text, errors, { allowTrailingComma: true });
    if (errors[0]) {
      const lines = this.text.slice(0, errors[0].offset).split("\n");
      const problem = printParseErrorCode(errors[0].error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      throw new Failure(`${shown(path)}:${lines.length}:${lines.at(-1)!.length + 1}: ${problem}. Nothing was changed.`);
    }
    if (typeof value !== "object" || value === null || Array.isArray(value))
      throw new Failure(`${shown(path)} must hold an object.`);
  }

  get value(): Value {
    return parse(this.text, [], { allowTrailingComma: true }) as Value;
  }

  /** Its new bytes, if it has changed. */
  get changed(): Buffer | undefined {
    return this.text === this.original ? undefined : this.encode(this.text);
  }

  /** `undefined` removes a key, and the index -1 adds to an array. */
  set(path: JSONPath, value: unknown): void {
    const indent = /^[ \t]+(?=")/m.exec(this.text)?.[0] ?? "  ";
    const formattingOptions = {
      insertSpaces: indent[0] === " ",
      tabSize: indent.length,
      eol: this.text.includes("\r\n") ? "\r\n" : "\n",
    };
    // After the last member it would come between that member and the comment on its line.
    const getInsertionIndex = (keys: string[]): number =>
      /\/[/*]/.test(this.text.replace(/"(\\.|[^"])*"/g, "")) ? 0 : keys.length;
    this.text = applyEdits(this.text, modify(this.text, path, value, { formattingOptions, getInsertionIndex }));
  }
}
