// Times the first verdict after opening, and `large.txt` against the release build of the command line.

import { PAGE, launch, problems, run, verdictOf } from "./browser";

const LIMIT = 10;

const browser = await launch();
const firsts: number[] = [];
for (let round = 0; round < 5; round++) {
  const fresh = await browser.newPage();
  await fresh.goto(`${PAGE}#formula=[](p->q)-><>p-><>q`);
  await verdictOf(fresh);
  firsts.push(await fresh.evaluate(() => performance.now() / 1000));
  await fresh.close();
}
console.log(`the first verdict after opening: median ${firsts.sort((a, b) => a - b)[2]?.toFixed(2) ?? ""} s`);

// The page minimises, so the command line is asked to do so too.
const list = new URL("../../corpus/large.txt", import.meta.url).pathname;
const rows = run("target/release/is4", ["batch", list, "--jobs", "1", "--minimize", "--timeout", String(LIMIT)]).trim().split("\n");
const native = new Map(rows.map((row) => row.split("\t")).map(([name, , seconds]) => [name, Number(seconds)]));
const solved = problems("large").filter(([name]) => (native.get(name) ?? LIMIT) < LIMIT);

const page = await browser.newPage();
await page.goto(PAGE);
let total = 0;
for (const [, formula] of solved) {
  await page.fill("#formula", formula);
  total += await page.evaluate(async () => {
    const started = performance.now();
    document.getElementById("decide")?.click();
    await new Promise((settle) => new MutationObserver(settle).observe(document.getElementById("verdict") as Node, { childList: true }));
    return (performance.now() - started) / 1000;
  });
}
const own = solved.reduce((sum, [name]) => sum + (native.get(name) ?? 0), 0);
console.log(`large.txt, ${solved.length} problems: ${total.toFixed(1)} s against ${own.toFixed(1)} s, or ${(total / own).toFixed(2)} times`);
await browser.close();
