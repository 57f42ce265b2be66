/** For a row of sqlite_master: it is none of the tables that SQLite, Cloudflare or its simulator keep in a database. */
export const IS_USERS =
  "name NOT GLOB 'sqlite_*' AND tbl_name NOT GLOB '_cf_[A-Z]*' AND tbl_name NOT GLOB '__miniflare_*'";
