/** An array's text as nested lists. Not by a regular expression, whose stack a long item would overflow. */
export function parseArray(text: string, parse: (item: string) => unknown, delimiter = ","): unknown {
  const open: unknown[][] = [[]];
  // Bounds may come first, as in [0:1]={a,b}.
  for (let at = text.indexOf("{"); at < text.length; at++) {
    const first = text[at];
    if (first === "{") open.push([]);
    else if (first === "}") open.at(-2)!.push(open.pop());
    else if (first === '"') {
      const start = ++at;
      while (text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
      open.at(-1)!.push(parse(text.slice(start, at).replace(/\\(.)/gs, "$1")));
    } else if (first !== delimiter) {
      const start = at;
      while (text[at + 1] !== delimiter && text[at + 1] !== "}") at++;
      const item = text.slice(start, at + 1);
      open.at(-1)!.push(item === "NULL" ? null : parse(item));
    }
  }
  return open[0]![0];
}
