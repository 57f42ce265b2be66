import type * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { OverlaidFile } from "../session.js";

/** Where an overlay differs from its file, in the protocol's positions. */
export class Overlaid {
  private readonly document: TextDocument;

  constructor(readonly file: OverlaidFile) {
    this.document = TextDocument.create("", "", 0, file.text);
  }

  /** Whether a position is in what follows the file's own text. */
  isAdded(position: lsp.Position): boolean {
    return this.document.offsetAt(position) > this.file.length;
  }

  clamped(position: lsp.Position): lsp.Position {
    return this.isAdded(position) ? this.document.positionAt(this.file.length) : position;
  }

  /** With `edges`, also at the very start or end of what was written over. */
  isWrittenOver(position: lsp.Position, edges = false): boolean {
    const offset = this.document.offsetAt(position);
    return this.file.spans.some(({ start, end }) =>
      edges ? start <= offset && offset <= end : start < offset && offset < end,
    );
  }

  /** Whether a text has one of the names that the overlay declares. The file itself has none of them. */
  isNamedIn(text: string): boolean {
    return !!text.match(/[^\0-\u00ff]/g)?.some((letter) => this.file.templates.has(letter));
  }
}
