import type ts from "typescript";
import type { Workspace } from "../sql/workspace.js";

interface Edits {
  readonly edits: readonly ts.FileTextChanges[];
  readonly renameFilename?: string | undefined;
  readonly renameLocation?: number | undefined;
}

/** How TypeScript prints the type argument that a template was given, with the tag's last word before it. */
const PRINTED = /([\w$]*)<(?:\{\s*\}|any|never)>\s*(?=`)/g;

const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** A refactoring that moves a template prints its type argument too. This takes it out, and leaves any that a user wrote. */
export function withoutInjectedTypes(w: Workspace | undefined, result: Edits): Edits {
  const { edits, renameFilename } = result;
  let { renameLocation } = result;
  if (!w || !edits.some(({ textChanges }) => textChanges.some(({ newText }) => newText.includes("`")))) return result;
  const { ts } = w.host;
  const beginnings = [...w.model.files.values()]
    .flatMap(({ shapes }) => [...shapes.keys()])
    .map(
      ({ tag, template }) =>
        /[\w$]*$/.exec(tag.getText())![0] +
        squeezed((ts.isTemplateExpression(template) ? template.head : template).getText()),
    );

  const cleaned = edits.map((file) => {
    // The place to rename at is counted in the text after all changes.
    let shift = 0;
    const textChanges = file.textChanges
      .toSorted((a, b) => a.span.start - b.span.start)
      .map(({ span, newText }) => {
        const start = span.start + shift;
        shift += newText.length - span.length;
        const text = newText.replace(PRINTED, (printed, tag: string, at: number) => {
          const rest = tag + squeezed(newText.slice(at + printed.length));
          if (!beginnings.some((beginning) => rest.startsWith(beginning))) return printed;
          if (file.fileName === renameFilename && start + at < result.renameLocation!)
            renameLocation! -= printed.length - tag.length;
          return tag;
        });
        return { span, newText: text };
      });
    return { ...file, textChanges };
  });
  return { edits: cleaned, renameFilename, renameLocation };
}
