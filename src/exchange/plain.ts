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
