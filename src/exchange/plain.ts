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

/** Column names match in any letter case, padded or not, and in full-width letters. */
export function columnKey(name: string): string {
  return plain(name).toLowerCase();
}
