import { sha1 } from "@noble/hashes/legacy.js";
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Side } from "../../../questionnaire/side.ts";
import { type ColumnOf, textOf } from "../table.ts";

/** An element that is undefined is left out of the file. */
export interface Element {
  [name: string]: string | number | boolean | undefined | Element | readonly (Element | string)[];
}

export interface Resource extends Element {
  resourceType: string;
  id: string;
}

const namespace = hexToBytes("7d1c0b5e6a3f4e0c9b52c8f4a1d7e396");

/** A version 5 UUID, so that a resource has the same id in every export and none has to be remembered. */
export function uuidOf(...name: string[]): string {
  const hex = bytesToHex(sha1(concatBytes(namespace, utf8ToBytes(JSON.stringify(name)))));
  const variant = (8 | (Number.parseInt(hex.charAt(16), 16) & 3)).toString(16);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-5${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

export const urlOf = (id: string) => `urn:uuid:${id}`;
export const referenceTo = (id: string) => ({ reference: urlOf(id) });
export const systemOf = (...names: string[]) => ["urn:venterom", ...names.map(encodeURIComponent)].join(":");

/** FHIR allows no empty list. */
export const some = <T>(list: readonly T[]) => (list.length > 0 ? list : undefined);

/** FHIR allows no blank string, and no control character but a tab or a line break. */
export function plain(text: string | undefined): string | undefined {
  return text?.trim() ? text.replace(/(?![\t\r\n])\p{Cc}/gu, "\ufffd") : undefined;
}

/** For an element of type markdown, which a reader may render. */
export function literal(text: string | undefined): string | undefined {
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
  return plain(text)?.replace(/[&<>\\`*_[\]#|~]|^[-+=]/gm, (sign) => entities[sign] ?? `\\${sign}`);
}

export const loincOf = (code: string | undefined) => (code ? [{ system: "http://loinc.org", code }] : []);

export const bodySiteOf = (side: Side | null) =>
  side ? { text: side === "right" ? "Right knee" : "Left knee" } : undefined;

/** What FHIR has no element for goes in tags, which unlike extensions need no published definition. */
export function metaOf<Row>(columns: readonly ColumnOf<Row>[], row: Row): Element | undefined {
  const tag = columns.flatMap(({ name, values, cell }) => {
    const code = plain(textOf(cell(row)))
      ?.trim()
      .replace(/\s+/g, " ");
    return code ? [{ system: systemOf(name), code, display: plain(values?.get(code)) }] : [];
  });
  return tag.length > 0 ? { tag } : undefined;
}

export function without<Row>(columns: readonly ColumnOf<Row>[], names: readonly string[]): ColumnOf<Row>[] {
  return columns.filter(({ name }) => !names.includes(name));
}
