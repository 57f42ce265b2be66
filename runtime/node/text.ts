import { readFileSync } from "node:fs";
import { decodeText, type TextFile } from "../migrations/text.js";

export const readText = (path: string): TextFile => decodeText(readFileSync(path));
