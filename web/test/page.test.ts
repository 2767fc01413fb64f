import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { PAGE, decide, hasBrowser, launch, problems, project, run, verdictOf } from "./browser";

const skip = !hasBrowser && process.env.CI === undefined && "Chromium is missing";
const browser = skip ? null : await launch();
after(() => browser?.close());

const is4 = (...words: string[]) => run("target/debug/is4", words);

/** Every test fails on an error in the page, or a request for anything but the page. */
function pageTest(name: string, hash: string, body: (page: Page) => Promise<void>) {
  void test(name, { skip }, async () => {
    assert(browser);
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
    const page = await context.newPage();
    const faults: string[] = [];
    context.on("request", (request) => /^blob:/.test(request.url()) || request.url().startsWith(PAGE) || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(PAGE + hash);
    await page.locator("#logic option").nth(14).waitFor({ state: "attached" });
    await body(page);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByLabel(`Download ${name}`).click()]);
  return readFileSync(await file.path(), "utf8");
}

pageTest("both verdicts, by keyboard, and none under another formula", "", async (page) => {
  assert.equal(await decide(page, "[]p -> p"), "valid");
  assert.equal(await decide(page, "p -> []p"), "invalid");
  await page.locator("#symbols button").first().click();
  assert.equal(await page.inputValue("#formula"), "p -> []p□");
  assert.equal(await page.textContent("#verdict"), "");
});

pageTest("a syntax error has a caret, and a doubtful reading a note", "", async (page) => {
  await page.fill("#formula", "p & & q");
  await page.click("#decide");
  assert.match(await page.innerText("#reading .error"), /\n {2}p & & q\n {6}\^/);
  await page.locator("#result").waitFor({ state: "hidden" });
  assert.equal(await page.textContent("#verdict"), "");
  await page.fill("#formula", "F -> p");
  assert.match(await page.innerText("#reading .note"), /atom/);
});

pageTest("Stop, and then a new question", "", async (page) => {
  const range = (count: number) => [...Array(count).keys()];
  const placed = range(15).map((a) => `(${range(14).map((hole) => `p${a}_${hole}`).join(" | ")})`);
  const pairs = range(15).flatMap((a) => range(a).flatMap((b) => range(14).map((hole) => `p${a}_${hole} & p${b}_${hole}`)));
  await page.fill("#formula", `${placed.join(" & ")} -> ${pairs.join(" | ")}`);
  await page.click("#decide");
  await page.locator("#elapsed:not(:empty)").waitFor();
  await page.click("#stop");
  assert.equal(await verdictOf(page), "unknown");
  assert.equal(await decide(page, "p -> p"), "valid");
});

pageTest("a link runs its question, with a bare & too, and Back works", "#formula=[]p%20&%20q -> p&logic=ik", async (page) => {
  assert.equal(await verdictOf(page), "invalid");
  assert.equal(await page.inputValue("#formula"), "[]p & q -> p");
  await page.selectOption("#logic", "IT");
  assert.equal(await verdictOf(page), "valid");
  assert.match(page.url(), /#formula=%5B%5Dp%20%26%20q%20-%3E%20p&logic=IT$/);
  await page.goBack();
  await page.locator("#verdict.invalid").waitFor();
  assert.equal(await page.inputValue("#logic"), "IK");
});

pageTest("a link to an unknown logic gets no verdict", "#formula=p&logic=%3Cb%3ES4", async (page) => {
  assert.match(await page.innerText("#reading .error"), /the logics are IK, /);
  assert.equal(await page.textContent("#verdict"), "");
});

// Each has its own page, since Chromium drops a burst of more than ten downloads.
for (const formula of ["[](p | q) -> []p | <>q", "<>(p -> q) -> []p -> <>q"]) {
  pageTest(`each download and a copy of ${formula} are what the command line writes`, "", async (page) => {
    await decide(page, formula);
    for (const [name, format] of Object.entries({ JSON: "json", XML: "xml", SVG: "svg", LaTeX: "tex", DOT: "dot", Coq: "coq" })) {
      assert.equal(await download(page, name), is4("decide", formula, "--to", format, "-o", "-"), name);
    }
    await page.getByLabel("Copy JSON").click();
    await page.getByText("Copied as JSON.").waitFor();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), is4("decide", formula, "-o", "-"));
  });
}

pageTest("worlds and subformulas point at each other, the figure zooms, and the cube is drawn", "#formula=p|~p", async (page) => {
  const atom = page.locator(".subformulas li").nth(1);
  assert.match(await atom.innerText(), /fails\s+p/);
  await page.getByLabel("world 1").press("Enter");
  assert.match(await atom.innerText(), /holds\s+p/);
  await atom.hover();
  assert.equal(await page.getAttribute(".marked", "aria-label"), "world 1");
  const width = async () => (await page.locator(".canvas svg").boundingBox())?.width ?? 0;
  const before = await width();
  await page.getByLabel("Zoom in").click();
  assert((await width()) > before);
  await decide(page, "[]p -> p");
  await page.getByText("Where in the cube").click();
  await page.getByText("the weakest logic that proves it: IT.").waitFor();
  assert.equal(await page.locator(".proves").count(), 4);
});

pageTest("a large proof folds", "", async (page) => {
  const atoms = [...Array(30).keys()].map((number) => `p${number}`);
  await decide(page, `${atoms.join(" & ")} -> ${atoms.reverse().join(" & ")}`);
  const closed = page.locator(".outline details:not([open]) > summary").first();
  await closed.waitFor();
  const before = await page.locator(".line").count();
  await closed.click();
  await page.locator(".line").nth(before).waitFor();
});

pageTest("an audit accepts a sound certificate, rejects a forged one, and keeps markup as text", "", async (page) => {
  const markup = "<img src=x onerror=alert(1)>";
  const sound = { ...(JSON.parse(is4("decide", "[]p -> p", "--logic", "IK", "-o", "-")) as object), meta: { name: `</title>${markup}` } };
  const file = (name: string, content: object) => ({ name, mimeType: "application/json", buffer: Buffer.from(JSON.stringify(content)) });
  await page.setInputFiles("#files", [file(`${markup}.json`, sound), file("forged.json", { ...sound, logic: "IT" })]);
  await page.getByText("1 of 2 accepted.").waitFor();
  assert.equal(await page.innerText(".accepted code"), `${markup}.json: accepted: invalid in IK: ([]p -> p)`);
  assert.match(await page.innerText(".rejected"), /^forged.json: rejected: /);
  await page.click(".accepted summary");
  assert((await page.textContent(".accepted svg title"))?.includes(markup));
  assert.equal(await page.locator("img").count(), 0);
});

pageTest("a dropped file gets the checker's own line", "", async (page) => {
  const path = project("corpus/v2/written/ID45.json");
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, readFileSync(path, "utf8"));
  assert.equal(await page.innerText(".accepted code"), run("target/debug/is4-check", ["--logic", "any", path]).trim().replace(path, "dropped"));
});

pageTest("at a phone's width nothing runs off the page", "#formula=[](<>a%26<>b%26~(a%26b))%26~~q->q|[](p|~p)|(<>[]r->[]<>r)", async (page) => {
  await page.setViewportSize({ width: 340, height: 700 });
  await page.locator(".canvas svg").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
});

pageTest("the certificates of the classics are those of the command line", "", async (page) => {
  for (const logic of ["IS4", "IK", "IS5"]) {
    await page.fill("#formula", "");
    await page.selectOption("#logic", logic);
    for (const [name, formula] of problems("classics")) {
      await decide(page, formula);
      await page.getByLabel("Copy JSON").dispatchEvent("click");
      await page.getByText("Copied as JSON.").waitFor();
      const copied = await page.evaluate(() => navigator.clipboard.readText());
      assert.equal(copied, is4("decide", formula, "--logic", logic, "-o", "-"), `${name} in ${logic}`);
    }
  }
});
