/** A name as it is compared: only ASCII letters lose their case. */
export const fold = (name: string): string =>
  /[\u0080-\uffff]/.test(name) ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name.toLowerCase();

export const sameName = (a: string, b: string): boolean => a === b || fold(a) === fold(b);
export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;
