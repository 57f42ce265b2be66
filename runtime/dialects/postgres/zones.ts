import { KeelsonError } from "../../errors.js";
import { textLiteral } from "./types.js";

/** Intl keeps these cities' old names, which a server without the legacy zones does not know. */
const RENAMED: Readonly<Record<string, string>> = {
  "Africa/Asmera": "Africa/Asmara",
  "America/Buenos_Aires": "America/Argentina/Buenos_Aires",
  "America/Catamarca": "America/Argentina/Catamarca",
  "America/Cordoba": "America/Argentina/Cordoba",
  "America/Godthab": "America/Nuuk",
  "America/Indianapolis": "America/Indiana/Indianapolis",
  "America/Jujuy": "America/Argentina/Jujuy",
  "America/Louisville": "America/Kentucky/Louisville",
  "America/Mendoza": "America/Argentina/Mendoza",
  "Asia/Calcutta": "Asia/Kolkata",
  "Asia/Katmandu": "Asia/Kathmandu",
  "Asia/Rangoon": "Asia/Yangon",
  "Asia/Saigon": "Asia/Ho_Chi_Minh",
  "Atlantic/Faeroe": "Atlantic/Faroe",
  "Europe/Kiev": "Europe/Kyiv",
  "Pacific/Enderbury": "Pacific/Kanton",
  "Pacific/Ponape": "Pacific/Pohnpei",
  "Pacific/Truk": "Pacific/Chuuk",
};

/** This process's time zone, as what follows AT TIME ZONE. */
export function localZone(): string {
  const name = new Intl.DateTimeFormat().resolvedOptions().timeZone as string | undefined;
  // The server would read an offset such as +09:00 with the opposite sign.
  if (name && /^[a-z]/i.test(name) && name !== "Etc/Unknown") return textLiteral(RENAMED[name] ?? name);
  const [winter, summer] = [0, 6].map((month) => new Date(new Date().getFullYear(), month).getTimezoneOffset());
  if (winter === summer) return `INTERVAL '${-winter!} minutes'`;
  const message =
    "This process's time zone has no name that PostgreSQL could be given. Set TZ to one, such as Europe/Paris.";
  throw new KeelsonError("unsupported", message);
}
