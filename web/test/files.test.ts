// Certificates, archives, lists and manuscripts that are dropped, chosen or pasted.

import assert from "node:assert/strict";
import { appendFileSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { project, run, verdictOf } from "./browser";
import { assertFitsAPhone, is4, pageTest, scratch } from "./harness";

/** Drops files or folders as a person does, which a script of the page cannot. */
async function drop(page: Page, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 20, y: 20, data: { items: [], files, dragOperationsMask: 1 } });
  }
}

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

pageTest("a dropped folder is audited, and its damage is named", "", async (page) => {
  const folder = scratch({ "list.txt": [...Array(120).keys()].map((number) => `n${number}: p${number} | ~q\n`).join("") });
  const archive = join(folder, "results");
  is4("batch", join(folder, "list.txt"), "--archive", archive);
  await drop(page, archive);
  await page.getByText("1 of 1 accepted.").waitFor();
  assert.equal(await page.innerText(".accepted > code"), is4("audit", archive).trim().replace(archive, "results"));
  assert.equal(await page.locator("#reports .rejected").count(), 0);

  appendFileSync(join(archive, "certificates", readdirSync(join(archive, "certificates"))[0] ?? ""), " ");
  await drop(page, archive);
  await page.getByText("0 of 1 accepted.").waitFor();
  assert.deepEqual(await page.locator(".findings li").allInnerTexts(), is4("audit", archive).trim().split("\n").slice(0, -1));
  await assertFitsAPhone(page);
});

pageTest("a chosen archive names its theories, and each problem opens", "", async (page) => {
  await page.setInputFiles("#folder", project("corpus/v3/archive"));
  await page.getByText("1 of 1 accepted.").waitFor();
  assert.match(await page.innerText(".findings"), /in CK \+ scheme /);
  const row = page.locator(".problem", { hasText: "in CK + scheme", has: page.locator(".valid") }).first();
  await row.getByText("The proof").click();
  await row.locator(".canvas svg").waitFor();
  await assertFitsAPhone(page);
  await row.locator("button").first().click();
  assert.equal(await verdictOf(page), "valid");
  assert.notEqual(await page.inputValue("#axioms"), "");
});

pageTest("a list and a manuscript are decided as by a batch", "#logic=IT", async (page) => {
  const paths = ["list.txt.gz", "manuscript.tex"].map((name) => project(`corpus/inputs/${name}`));
  const lines = is4("batch", ...paths, "--logic", "IT").trim().split("\n");
  await page.setInputFiles("#files", paths);
  await page.getByText(`${lines.length} problems.`).waitFor();
  assert.deepEqual(await page.locator(".problem .verdict").allInnerTexts(), lines.map((line) => line.split("\t")[1]));
  await page.getByText("Skipped mathematics").click();
  await page.locator(".findings li").first().waitFor();
  await assertFitsAPhone(page);
});

pageTest("pasted claims are held against their verdicts", "", async (page) => {
  await page.getByText("Paste a list").click();
  await page.fill("#pasted", "\\newcommand{\\B}{\\Box} Take $\\B q$. Then $\\vdash_{S4} p \\lor \\neg p$, and $p \\vdash \\B p$.");
  await page.check("#stated");
  await page.check("#claims");
  await page.click("#decide-pasted");
  await page.getByText("2 problems.").waitFor();
  assert.deepEqual(await page.locator(".problem .verdict").allInnerTexts(), ["valid", "invalid"]);
  assert.match(await page.innerText(".contradicted"), /contradicts the text/);
});
