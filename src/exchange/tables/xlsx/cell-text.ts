import { checkLimit } from "./faults.ts";

/** Gathers what one kind of element holds, as `t` for a text that may come in differently styled runs. */
export class CellText {
  #text = "";
  #inside = false;
  /** Japanese Excel stores the reading that was typed beside each word in kanji. */
  #inReading = false;

  constructor(
    private readonly file: string,
    private readonly element: string,
  ) {}

  open(name: string): void {
    if (name === this.element) this.#inside = true;
    else if (name === "rPh") this.#inReading = true;
  }

  close(name: string): void {
    if (name === this.element) this.#inside = false;
    else if (name === "rPh") this.#inReading = false;
  }

  add(text: string): void {
    if (!this.#inside || this.#inReading) return;
    this.#text += text;
    checkLimit(this.file, "cellLength", this.#text.length);
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    if (!text.includes("_x")) return text;
    return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number(`0x${code}`)));
  }
}
