/** A cell without padding and invisible marks, and with full-width digits and letters made ordinary. */
export function plain(cell: string): string {
  return cell
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim();
}

export function isBlank(cell: string): boolean {
  return cell.trim() === "";
}

/** In any letter case, padded or not, and in full-width letters. */
export function columnKey(name: string): string {
  return plain(name).toLowerCase();
}

/** As `columnKey`, and "EQ VAS" is eq_vas too. */
export function looseKey(name: string): string {
  return columnKey(name).replace(/[\s_-]+/g, "_");
}
