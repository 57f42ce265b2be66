/** A database's name for messages, which never holds a password. */
export function locationOf(source: string | object): string {
  const { connectionString, database } =
    typeof source === "string"
      ? { connectionString: source, database: undefined }
      : ((source as { options?: Record<string, string | undefined> }).options ?? {});
  // After a password with a slash or a question mark in it, the URL's parts cannot be trusted.
  const path = /^[a-z]+:\/\/(?:[^/?#]*@)?[^/?#@]*\/([^?#@]+)(?:\?[^@]*)?$/.exec(connectionString ?? "")?.[1];
  return (database ?? path) ? `PostgreSQL database "${database ?? path}"` : "PostgreSQL";
}
