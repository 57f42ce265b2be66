import * as maps from "@jridgewell/trace-mapping";
import type MagicString from "magic-string";
import {
  appendixOf,
  isDeclarationPath,
  type NativeHost,
  type ProgramModel,
  withAppendix,
} from "../../program/index.js";
import { splicesFor } from "../../transformer/index.js";
import type { Emitted } from "./live-project.js";
import { spliced } from "./splice.js";

const INLINE_MAP = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$(?![^]))/m;

/**
 * TypeScript 7.1 takes no transformer. So declarations come from the program that has the templates' types, and
 * JavaScript from one whose text has their plans.
 */
export function emitNative(host: NativeHost, model: ProgramModel): Emitted {
  const { EmitOnly } = host.compiler.sync;
  const planned = new Map<string, MagicString>();
  for (const file of model.sources) {
    const splices = splicesFor(model, file);
    if (splices.length > 0) planned.set(file.fileName, spliced(file.text, splices));
  }
  const texts = new Map([...planned].map(([name, text]) => [name, text.toString()]));
  const scripts = host.derive(texts).program.emitToString(EmitOnly.OnlyJs);
  const declarations = host.typed(model).project.program.emitToString(EmitOnly.OnlyDts);

  const files = new Map<string, string>();
  for (const [path, { text, sourceFileName = "" }] of scripts.outputFiles) {
    const source = planned.get(sourceFileName);
    if (!source) files.set(path, text);
    else if (path.endsWith(".map")) files.set(path, mappedBack(text, source));
    else files.set(path, withInlineMap(text, source));
  }
  for (const [path, { text, sourceFileName }] of declarations.outputFiles) {
    const source = sourceFileName && isDeclarationPath(path) && host.program.getSourceFile(sourceFileName);
    const appendix = source && appendixOf(model, source);
    files.set(path, appendix ? withAppendix(text, appendix) : text);
  }
  return { files, diagnostics: host.diagnostics([...scripts.diagnostics, ...declarations.diagnostics]) };
}

/** A map that leads to the text with plans, as one that leads to the file itself. */
function mappedBack(json: string, source: MagicString): string {
  const map = JSON.parse(json) as maps.EncodedSourceMap;
  const inner = source.generateDecodedMap({ hires: true });
  const splices = maps.presortedDecodedMap({ ...inner, version: 3 });
  const lines = maps.decodedMappings(new maps.TraceMap(map)).map((segments) =>
    segments.map(([column, , line = -1, character = 0]): maps.SourceMapSegment => {
      const from = line < 0 ? null : maps.traceSegment(splices, line, character);
      return from && from.length !== 1 ? [column, 0, from[2], from[3]] : [column];
    }),
  );
  const mappings = maps.encodedMappings(maps.presortedDecodedMap({ ...map, mappings: lines }));
  return JSON.stringify({ ...map, mappings, ...(map.sourcesContent && { sourcesContent: [source.original] }) });
}

const withInlineMap = (script: string, source: MagicString): string =>
  script.replace(INLINE_MAP, (map) =>
    Buffer.from(mappedBack(Buffer.from(map, "base64").toString(), source)).toString("base64"),
  );
