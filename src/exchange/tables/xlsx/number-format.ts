import { momentOfSerial } from "../calendar.ts";

export type NumberFormat = (value: number) => string;

/** Of the formats that a workbook names only by number, those that are not read as "General". */
export function builtInFormat(id: number): string {
  if ([18, 19, 20, 21, 32, 33, 45, 46, 47].includes(id)) return "h:mm";
  if (id === 22) return "yyyy-mm-dd h:mm";
  // From 27 on they are East Asian.
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return "yyyy-mm-dd";
  return { 2: "0.00", 4: "0.00", 9: "0%", 10: "0.00%" }[id] ?? "General";
}

const tokens = /"[^"]*"|\[[^\]]*\]|[\\_*].|General|./gis;
const lastSerial = 2_957_000;

/**
 * Shows a number as Excel does, except that a date is in ISO form, and that nothing is rounded away:
 * an answer of 2.4 must not pass for the 2 that the format "0" makes of it.
 */
export function numberFormat(code: string, system: 1900 | 1904): NumberFormat {
  const all: string[] = code.slice(0, 255).match(tokens) ?? [];
  const section = all.includes(";") ? all.slice(0, all.indexOf(";")) : all;
  const signs = section
    .filter((token) => token.length === 1 || /^\[(h+|m+|s+)\]$/i.test(token))
    .join("")
    .toLowerCase();

  if (/[ymdhs]/.test(signs) && !/[0#?]/.test(signs.replace(/s\]?\.0+/, ""))) {
    const hasTime = /[hs]|\[m/.test(signs);
    const show = hasTime && !/[yd]/.test(signs) ? duration : moment(system, hasTime);
    return (value) => (value >= 0 && value <= lastSerial ? show(value) : general(value));
  }
  if (signs.includes("%")) return (value) => `${padded(value * 100, signs)}%`;
  if (/e[+-]|[/?]/.test(signs)) return general;
  if (/0.*0/.test(signs) && !/[.,#]/.test(signs)) {
    return (value) =>
      Number.isSafeInteger(value) && value >= 0 ? inPattern(value, section) : padded(value, signs);
  }
  return signs.includes("0") ? (value) => padded(value, signs) : general;
}

/** Excel keeps 15 digits. Those past them are what binary arithmetic leaves. */
export function general(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

function padded(value: number, signs: string): string {
  const [, minus, whole, decimals = ""] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(general(value)) ?? [];
  if (!whole) return general(value);
  const [before = 0, after = 0] = signs.split(".").map((side) => side.split("0").length - 1);
  const fraction = decimals.padEnd(after, "0");
  return `${minus}${whole.padStart(before, "0")}${fraction && `.${fraction}`}`;
}

/** For ids in formats such as 0000, 00-000 and "P"000. */
function inPattern(value: number, section: readonly string[]): string {
  const places = section.filter((token) => token === "0").length;
  const digits = String(value).padStart(places, "0");
  let used = 0;
  const shown = section.map((token) => {
    if (token !== "0") return /^[[_*]/.test(token) ? "" : token.replace(/^["\\]|"$/g, "");
    const from = used;
    used += from === 0 ? digits.length - places + 1 : 1;
    return digits.slice(from, used);
  });
  return shown.join("");
}

function moment(system: 1900 | 1904, hasTime: boolean): NumberFormat {
  return (serial) => {
    const text = momentOfSerial(serial, system);
    return hasTime ? text : text.slice(0, 10);
  };
}

function duration(days: number): string {
  const seconds = Math.round(days * 86_400);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, "0"))
    .join(":");
}
