import type { Progress } from "../import/options.ts";

const WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** A bar that redraws one line of a terminal, and writes nothing to a file or a pipe. */
export class ProgressBar {
  private readonly terminal: Terminal;
  private shown = "";

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  update({ phase, fraction }: Progress): void {
    if (!this.terminal.isTTY) return;
    const percent = Math.floor(fraction * 100);
    const bar = "#".repeat(Math.floor((percent * WIDTH) / 100)).padEnd(WIDTH, "-");
    const line = `${phase} [${bar}] ${percent}%`;
    if (line !== this.shown) this.terminal.write(CLEAR_LINE + line);
    this.shown = line;
  }

  clear(): void {
    if (this.shown) this.terminal.write(CLEAR_LINE);
    this.shown = "";
  }
}
