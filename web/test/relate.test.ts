// The view that relates principles.

import assert from "node:assert/strict";
import { join } from "node:path";
import { verdictOf } from "./browser";
import { assertFitsAPhone, download, is4, pageTest, scratch } from "./harness";

const PRINCIPLES = "lem: a | ~a\ndne: ~~a -> a\n<b>weak</b>: ~a | ~~a";

pageTest("principles are related as on the command line, and a pair opens", "", async (page) => {
  await page.click("#relate-tab");
  await page.fill("#principles", PRINCIPLES);
  await page.click("#relate");
  await page.getByText("6 pairs in IS4: 4 valid, 2 invalid, 0 unknown.").waitFor();
  const [list, result] = [join(scratch({ "p.txt": PRINCIPLES }), "p.txt"), page.locator("#relations")];
  assert.equal(await download(result, "Table"), is4("relate", list));
  assert.equal(await download(result, "SVG"), is4("relate", list, "-o", "-"));
  assert.equal(await result.locator("b").count(), 0);
  await assertFitsAPhone(page);

  await page.getByLabel("<b>weak</b> gives lem: invalid").click();
  assert.equal(await verdictOf(page), "invalid");
  assert.equal(await page.inputValue("#axioms"), "(~a | ~~a)");
  await page.goBack();
  await page.locator(".matrix").waitFor();
  assert.equal(await page.inputValue("#axioms"), "");
});

pageTest("a bad principle is named, and no diagram stands under another list", "#principles=x:a|~a%0Ay:a%26", async (page) => {
  assert.match(await page.innerText("#relations .error"), /^line:2:/);
  await page.getByText("between CK and IK").click();
  await page.locator(".matrix").waitFor();
  await page.press("#principles", "x");
  await page.locator("#relations").waitFor({ state: "hidden" });
});

// Over T, Makinson's scheme does not prove 4, and yet all its finite frames are transitive.
const ENDLESS = "four: []a -> [][]a\nmakinson: []a & ~[][]a -> <>([][]a & ~[][][]a)";

pageTest("a search that is stopped keeps the pairs that it has settled", `#logic=T&principles=${encodeURIComponent(ENDLESS)}`, async (page) => {
  await page.getByLabel("four gives makinson: valid").waitFor();
  await page.click("#stop-relating");
  await page.getByText("2 pairs in T: 1 valid, 0 invalid, 1 unknown.").waitFor();
  assert.match(await page.innerText("#relations .note"), /stopped/);
  assert.equal(await download(page.locator("#relations"), "Table"), "four\tmakinson\tvalid\nmakinson\tfour\tunknown\n");
});

pageTest("the diagram takes a width", `#principles=${encodeURIComponent(PRINCIPLES)}`, async (page) => {
  await page.locator("#relations").getByText("Options for the figure").click();
  await page.locator("#relations [name=width]").fill("240pt");
  await page.locator("#relations [name=width]").press("Enter");
  const written = is4("relate", join(scratch({ "p.txt": PRINCIPLES }), "p.txt"), "--width", "240pt", "--fragment", "--to", "tex", "-o", "-");
  assert.equal(await download(page.locator("#relations"), "Fragment of LaTeX"), written);
});
