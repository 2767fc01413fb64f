// The view that decides one formula.

import assert from "node:assert/strict";
import { decide, problems, verdictOf } from "./browser";
import { assertFitsAPhone, download, downloadBytes, is4, pageTest } from "./harness";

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
  assert.match(await page.innerText("#reading .error"), /`<b>S4` is not one logic; the logics are IK, /);
  assert.equal(await page.textContent("#verdict"), "");
});

// Each has its own page, since Chromium drops a burst of more than ten downloads.
for (const formula of ["[](p | q) -> []p | <>q", "<>(p -> q) -> []p -> <>q"]) {
  pageTest(`each download and a copy of ${formula} are what the command line writes`, "", async (page) => {
    await decide(page, formula);
    for (const [name, format] of Object.entries({ JSON: "json", XML: "xml", SVG: "svg", LaTeX: "tex", DOT: "dot", Coq: "coq" })) {
      assert.equal(await download(page.locator("#details"), name), is4("decide", formula, "--to", format, "-o", "-"), name);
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

pageTest("arrow keys in the menu of logics do not fill the history", "#formula=[]p->p&logic=IK", async (page) => {
  assert.equal(await verdictOf(page), "invalid");
  const before = await page.evaluate(() => history.length);
  for (let step = 0; step < 5; step++) await page.press("#logic", "ArrowDown");
  await page.locator("#verdict.valid").waitFor();
  assert.match(page.url(), /logic=ITB$/);
  assert.equal(await page.evaluate(() => history.length), before);
});

pageTest("the menu has all the logics, and a link may use an alias", "#formula=p|~p&logic=kt4", async (page) => {
  assert.equal(await verdictOf(page), "valid");
  assert.equal(await page.locator("#logic option").count(), 38);
  await page.getByText("classical; R is reflexive and transitive").waitFor();
  assert.equal(await page.inputValue("#logic"), "S4");
});

pageTest("axioms are read, used, shown and kept in the address", "#formula=~~[]p->[]~~p&logic=CK", async (page) => {
  assert.equal(await verdictOf(page), "invalid");
  await page.locator("#theory").getByText("Axioms of your own").click();
  await page.fill("#axioms", "k4\nq");
  assert.equal(await page.textContent("#verdict"), "");
  assert.match(await page.innerText("#theory-reading .error"), /^in a scheme: /);
  await page.fill("#axioms", "k4\nk5");
  await page.click("#decide");
  assert.equal(await verdictOf(page), "valid");
  await page.locator(".instances li").first().waitFor();
  const written = is4("decide", "~~[]p->[]~~p", "--logic", "CK", "--axiom", "k4", "--axiom", "k5", "-o", "-");
  assert.equal(await download(page.locator("#details"), "JSON"), written);
  await page.reload();
  assert.equal(await verdictOf(page), "valid");
  await assertFitsAPhone(page);
});

pageTest("an invalid sequent points to the axioms, and a global premise makes it hold", "#formula=p|-[]p", async (page) => {
  assert.match(await page.innerText("#details .note"), /Axioms of your own/);
  await page.locator("#theory").getByText("Axioms of your own").click();
  await page.fill("#premises", "p");
  assert.equal(await decide(page, "[]p"), "valid");
});

pageTest("pasted macros are learnt", "", async (page) => {
  assert.equal(await decide(page, "\\newcommand{\\nec}{\\Box}\n\\nec p \\to p"), "valid");
  await page.getByText("LaTeX macros").click();
  await page.fill("#macros", "\\newcommand{\\pos}{\\Diamond}");
  assert.equal(await decide(page, "\\pos p \\to p"), "invalid");
});

pageTest("the help explains the signs where they appear", "#formula=(<>p->[]q)->[](p->q)", async (page) => {
  const opened = async (title: string) => {
    await page.getByText(title).click();
    return page.locator("details", { has: page.getByText(title) }).innerText();
  };
  assert.match(await opened("Which logic?"), /CS4[^]*Simpson[^]*Euclidean/);
  assert.match(await opened("How to write a formula"), /\\Diamond/);
  assert.match(await opened("How to read the proof"), /• and °[^]*prime/);
  await page.selectOption("#logic", "S4");
  await page.getByText("in S4: ").waitFor();
  assert.doesNotMatch(await opened("How to read the proof"), /prime/);
  await decide(page, "[]<>p -> <>[]p");
  assert.match(await opened("How to read the model"), /grey ground\s+A cluster/);
  await page.selectOption("#logic", "IS4");
  await page.getByText("in IS4: ").waitFor();
  assert.match(await opened("How to read the model"), /a layer\s+The worlds/);
  await assertFitsAPhone(page);
});

pageTest("the options change the figure and its files, of which one is a PNG", "#formula=[](p%26q)->[][]p", async (page) => {
  const details = page.locator("#details");
  await details.getByText("Options for the figure").click();
  const before = await page.innerHTML("#details .canvas");
  await details.locator("[name=label-names]").selectOption("numbers");
  await page.waitForFunction((old) => document.querySelector("#details .canvas")?.innerHTML !== old, before);
  await details.locator("[name=proof-package]").selectOption("bussproofs");
  await details.locator("[name=width]").fill("8.5cm");
  await details.locator("[name=width]").press("Enter");
  const flags = ["--label-names", "numbers", "--proof-package", "bussproofs", "--width", "8.5cm", "--fragment"];
  assert.equal(await download(details, "Fragment of LaTeX"), is4("decide", "[](p&q)->[][]p", ...flags, "--to", "tex", "-o", "-"));
  const png = await downloadBytes(details, "PNG");
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert(png.readUInt32BE(16) > 300 && png.length > 5000);
});

pageTest("a logic of the cube can be clicked, and the cube exported", "#formula=[]p->p", async (page) => {
  const cube = page.locator(".cube");
  await page.getByText("Where in the cube").click();
  assert.equal(await download(cube, "LaTeX"), is4("decide", "[]p->p", "--logic", "all", "--to", "tex", "-o", "-"));
  await page.getByLabel("IK4: invalid").click();
  await page.locator("#verdict.invalid").waitFor();
  assert.equal(await page.inputValue("#logic"), "IK4");
  await cube.getByText("Constructive").click();
  await page.getByLabel("CT: valid").press("Enter");
  await page.getByText("in CT: a checked proof").waitFor();
  await page.locator(".cube .chosen").waitFor();
  await assertFitsAPhone(page);
});

pageTest("at a phone's width a proof is legible, and its lines wrap", "", async (page) => {
  await assertFitsAPhone(page);
  await decide(page, "<>(p | q) & [](p -> <>r) & [](q -> <>r) -> <><>r");
  const heights = await page.locator(".canvas svg").evaluate((svg) => [...svg.querySelectorAll("text")].map((text) => text.getBoundingClientRect().height));
  assert(heights.length > 10 && Math.min(...heights) >= 11, String(Math.min(...heights)));
  await page.getByText("Step by step").click();
  await page.locator(".line").first().waitFor();
  assert(await page.locator(".outline").evaluate((outline) => outline.scrollWidth <= outline.clientWidth));
  await assertFitsAPhone(page);
});

pageTest("the headline speaks of the model that is shown", "#formula=~[]p-><>~p", async (page) => {
  await page.click("#details .options summary");
  await page.selectOption("#details [name=shape]", "layered");
  await page.locator("#remark", { hasText: "3 worlds, proved smallest of the layered ones" }).waitFor();
  await page.selectOption("#details [name=shape]", "smallest");
  await page.locator("#remark", { hasText: "2 worlds, proved smallest" }).waitFor();
});

pageTest("a shortened proof says so", "#formula=p%26~p->q", async (page) => {
  const hint = page.getByText("This is shortened");
  await hint.waitFor();
  await page.click("#details .options summary");
  await page.check("#details [name=all-steps]");
  await hint.waitFor({ state: "detached" });
});

pageTest("at a phone's width the whole cube is in view", "#formula=[]p->p", async (page) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.click(".cube > summary");
  assert.ok(await page.locator(".cube .canvas").evaluate((canvas) => canvas.scrollWidth <= canvas.clientWidth));
});
