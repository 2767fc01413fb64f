// The view that edits a model.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { assertFitsAPhone, download, pageTest } from "./harness";

function verdict(page: Page, word: string) {
  return page.locator("#evaluation .headline strong").getByText(word, { exact: true }).waitFor();
}

pageTest("the found model can be changed until the formula holds", "#formula=p|~p", async (page) => {
  await page.getByText("Edit this model").click();
  await verdict(page, "fails");
  assert.match(await download(page.locator("#evaluation"), "JSON"), /"verdict":"invalid"/);
  await page.getByLabel("p at w0").click();
  await verdict(page, "holds");
  assert.equal(await page.evaluate(() => document.activeElement?.ariaLabel), "p at w0");
  await page.reload();
  await verdict(page, "holds");
  await page.goBack();
  await page.locator("#verdict.invalid").waitFor();
});

pageTest("a new model shows its faults as it is built, and loses them as it is mended", "", async (page) => {
  await page.click("#model-tab");
  await verdict(page, "a model");
  await page.click("#add-world");
  await page.click("#add-world");
  await page.getByLabel("a R b").click();
  await page.getByLabel("b ≤ c").click();
  await verdict(page, "no model");
  assert.match(await page.innerText(".faults"), /F1 fails: a R b ≤ c, but no world above a reaches c/);
  assert.equal(await page.locator("#evaluation .world").count(), 3);
  await assertFitsAPhone(page);
  await page.getByLabel("a R c").click();
  await verdict(page, "a model");
  await page.getByLabel("Remove b").click();
  await page.getByLabel("Remove b").waitFor({ state: "detached" });
  assert.equal(await page.inputValue("#model"), "a (root):\nc:\na R c");
  await page.click("#start-anew");
  await page.getByLabel("a R c").waitFor({ state: "detached" });
});

pageTest("typed text, the logic and the axioms all bear on the answer", "#model=a:%0Ab:p%0Aa<=b&formula=~~p&axioms=x|~x", async (page) => {
  await verdict(page, "holds");
  assert.match(await page.innerText(".axioms .rejected"), /x = \{b\}/);
  await page.fill("#claim", "p &");
  assert.match(await page.innerText("#evaluation .error"), /expected a formula/);
  await page.selectOption("#logic", "S4");
  await verdict(page, "no model");
  await page.fill("#model", "a R");
  await page.locator("#evaluation .headline").waitFor({ state: "detached" });
  await page.locator("#evaluation .error").waitFor();
});
