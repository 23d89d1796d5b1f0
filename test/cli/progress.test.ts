import { expect, it } from "vitest";
import { ProgressBar } from "../../src/cli/progress.ts";

function drawn(isTTY: boolean) {
  const writes: string[] = [];
  const bar = new ProgressBar({ isTTY, write: (text) => writes.push(text) });
  for (const fraction of [0.5, 0.501]) bar.update({ phase: "loading", fraction });
  bar.clear();
  return writes;
}

it("draws each change once on a terminal, and clears its line", () => {
  expect(drawn(true)).toEqual([`\r\x1b[Kloading [${"#".repeat(15)}${"-".repeat(15)}] 50%`, "\r\x1b[K"]);
});

it("writes nothing to a pipe", () => {
  expect(drawn(false)).toEqual([]);
});
