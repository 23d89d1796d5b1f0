import { loadavg } from "node:os";
import { type Comparison, compare } from "./comparison.ts";
import { dataset } from "./datasets.ts";
import { readOptions } from "./options.ts";
import { drawChart } from "./report/chart.ts";
import { comparisonSection } from "./report/comparisons.ts";
import { writeDocs } from "./report/docs.ts";
import { machineSection } from "./report/machine.ts";
import { formatCount } from "./report/markdown.ts";
import { scaleSection } from "./sections/scale.ts";
import { throughputSection } from "./sections/throughput.ts";
import { writeSection } from "./sections/write.ts";
import { POSTS_WORKLOADS } from "./workloads/posts.ts";
import { SHOP_WORKLOADS } from "./workloads/shop.ts";

const options = readOptions();
const { rows, only } = options;
const [loadAtStart] = loadavg();
const sections: string[] = [];

const isChosen = (...names: string[]): boolean => !only || names.some((name) => only.includes(name));

function publish(section: string): void {
  sections.push(section);
  console.log(`\n${section}\n`);
}

const postsTitle = `Reshaping ${formatCount(rows)} posts`;
const postsWorkloads = POSTS_WORKLOADS.filter(({ name }) => isChosen("posts", name));
let charted: Comparison[] = [];
if (postsWorkloads.length > 0) {
  charted = await compare(postsWorkloads, dataset("posts", rows), options);
  publish(comparisonSection(postsTitle, charted));
}

const shopWorkloads = SHOP_WORKLOADS.filter(({ name }) => isChosen("kinds", name));
if (shopWorkloads.length > 0) {
  const peers = options.peers.filter((peer) => peer === "DuckDB" || peer === "SQLite");
  const comparisons = await compare(shopWorkloads, dataset("shop", rows), { ...options, peers });
  publish(comparisonSection(`Other kinds of data, ${formatCount(rows)} rows a table`, comparisons));
}

if (isChosen("throughput")) publish(await throughputSection(dataset("posts", rows)));
if (isChosen("scale")) publish(await scaleSection(dataset("posts", rows)));
if (isChosen("write")) publish(await writeSection(dataset("posts", rows)));
publish(machineSection(loadAtStart));

if (options.writeDocs) writeDocs(sections, drawChart(postsTitle, charted));
