import type ts from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import type { ProgramModel } from "../../model.js";
import { type Overlay, overlayOf } from "../../overlay.js";
import { rowKeyAt } from "../../row-keys.js";
import type { Checker, RowKey, Traced, Typed } from "../../typescript.js";
import { CheckerAdapter, type NodeMap } from "./checker.js";
import type { NativeHost } from "./host.js";

/** A program whose files have their templates' types written over them. */
export class TypedProgram implements Typed, Traced {
  /** By file name. */
  readonly overlays = new Map<string, Overlay>();
  readonly project: Sync.Project;
  readonly adapter: CheckerAdapter;
  readonly checker: Checker;

  constructor(
    private readonly host: NativeHost,
    model: ProgramModel,
    shares: boolean,
  ) {
    for (const file of model.files.keys()) {
      const overlay = overlayOf(model, file, shares);
      if (overlay) this.overlays.set(file.fileName, overlay);
    }
    this.project = host.derive(new Map([...this.overlays].map(([name, { text }]) => [name, text])));
    const nodes: NodeMap = {
      toChecked: (node) => this.counterpart(node, this.project),
      fromChecked: (node) => this.counterpart(node, host.project),
    };
    this.adapter = new CheckerAdapter(host.compiler, this.project, nodes);
    this.checker = this.adapter.checker;
  }

  getSemanticDiagnostics({ fileName }: ts.SourceFile): ts.Diagnostic[] {
    return this.host.diagnostics(this.project.program.getSemanticDiagnostics(fileName));
  }

  rowKeyOf({ declarations: [member] = [] }: ts.Symbol): RowKey | undefined {
    const { ts } = this.host;
    const overlay = member && this.overlays.get(member.getSourceFile().fileName);
    if (!overlay || member.end <= overlay.length) return undefined;
    return rowKeyAt(ts, member, (node) =>
      ts.isTypeAliasDeclaration(node) || ts.isVariableDeclaration(node)
        ? overlay.templates.get(node.name.getText())
        : undefined,
    );
  }

  /** The node at the same place in the other program. One that declares a template's type has none, and stays itself. */
  private counterpart(node: Ast.Node, { program }: Sync.Project): Ast.Node {
    const own = node.getSourceFile() as Ast.SourceFile | undefined;
    const overlay = own && this.overlays.get(own.fileName);
    const file = overlay && program.getSourceFile(own.fileName);
    if (!file || file === own) return node;
    if (node === own) return file;
    if (node.end > overlay.length) return node;
    // The start of a node's trivia may move, and a template may have become a call.
    const start = node.getStart();
    let found: Ast.Node = file;
    for (let inner; (inner = found.forEachChild((child) => covers(child, start, node.end) && child));) {
      found = inner;
      if (found.kind === node.kind && found.end === node.end && found.getStart() === start) break;
    }
    return found;
  }
}

const covers = (node: Ast.Node, start: number, end: number): boolean => node.pos <= start && end <= node.end;
