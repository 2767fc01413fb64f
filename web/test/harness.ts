// What the browser tests share.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import type { Locator, Page } from "playwright-core";
import { PAGE, hasBrowser, launch, run } from "./browser";

const skip = !hasBrowser && process.env.CI === undefined && "Chromium is missing";
const browser = skip ? null : await launch();
const folders: string[] = [];
after(async () => {
  await browser?.close();
  for (const folder of folders) rmSync(folder, { recursive: true });
});

export const is4 = (...words: string[]) => run("target/debug/is4", words);

/** Every test fails on an error in the page, a request for anything but the page, or a text that names a flag. */
export function pageTest(name: string, hash: string, body: (page: Page) => Promise<void>) {
  void test(name, { skip }, async () => {
    assert(browser);
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
    const page = await context.newPage();
    const faults: string[] = [];
    context.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(PAGE) || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(PAGE + hash);
    await page.locator("#logic option").nth(14).waitFor({ state: "attached" });
    await body(page);
    assert.doesNotMatch((await page.textContent("main")) ?? "", /(^|[\s`])--[a-z]/);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

export async function downloadBytes(within: Locator, name: string) {
  const [file] = await Promise.all([within.page().waitForEvent("download"), within.getByLabel(`Download ${name}`, { exact: true }).click()]);
  return readFileSync(await file.path());
}

export async function download(within: Locator, name: string) {
  return (await downloadBytes(within, name)).toString();
}

/** A new folder with these files. It is removed after the tests. */
export function scratch(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "is4-"));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Makes the window as narrow as a phone's, and asserts that nothing runs off it. */
export async function assertFitsAPhone(page: Page) {
  await page.setViewportSize({ width: 340, height: 700 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
}
