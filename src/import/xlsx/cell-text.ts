/** Gathers the text of a cell or a shared string from its runs, without the phonetic hints of Japanese. */
export class CellText {
  private gathered = "";
  private isInText = false;
  private isInHint = false;

  open(tag: string): void {
    if (tag === "rPh") this.isInHint = true;
    this.isInText = (tag === "t" || tag === "v") && !this.isInHint;
  }

  text(text: string): void {
    if (this.isInText) this.gathered += text;
  }

  close(tag: string): void {
    if (tag === "rPh") this.isInHint = false;
    this.isInText = false;
  }

  /** The text since the last call. Workbooks spell control characters as `_x000D_`. */
  take(): string {
    const text = this.gathered;
    this.gathered = "";
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  }
}
