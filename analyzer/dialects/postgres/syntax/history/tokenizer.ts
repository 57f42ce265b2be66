import { PostgresTokenizer } from "../tokenizer.js";

const LINE = /.*/y;
const END_OF_ROWS = /^\\\.$|$(?![^])/gm;

/** Passes over what psql reads and the server never sees: its own commands, and the rows after COPY. */
export class ScriptTokenizer extends PostgresTokenizer {
  protected override next(): void {
    const { sql, at } = this;
    if (sql[at] === "\\") {
      const command = this.match(LINE) ?? "";
      // These send what has been typed so far, as a semicolon does.
      if (/^\\g/.test(command)) this.add("symbol", at + command.length, ";");
      else this.at += command.length;
    } else if (sql[at] === ";" && this.copiesRows()) {
      super.next();
      END_OF_ROWS.lastIndex = this.at;
      this.at = END_OF_ROWS.exec(sql) ? END_OF_ROWS.lastIndex : sql.length;
    } else super.next();
  }

  /** Whether the statement that ends here is COPY … FROM stdin. */
  private copiesRows(): boolean {
    let [first, hasInput] = ["", false];
    for (let at = this.tokens.length - 1, token; at >= 0 && (token = this.tokens.get(at)) && token.key !== ";"; at--) {
      first = token.detail;
      hasInput ||= first === "stdin";
    }
    return hasInput && first === "copy";
  }
}
