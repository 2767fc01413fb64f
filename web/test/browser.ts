// Opens the built page in Chromium, and runs the command line to compare with.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Browser, type Page, chromium } from "playwright-core";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;
const CHROMIUM = process.env.CHROMIUM ?? "/usr/bin/chromium";
export const hasBrowser = existsSync(CHROMIUM);

export function project(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function launch(): Promise<Browser> {
  return chromium.launch({ executablePath: CHROMIUM });
}

export function run(program: string, words: string[]): string {
  const ran = spawnSync(project(program), words, { encoding: "utf8", maxBuffer: 1 << 28 });
  if (ran.error) throw new Error(`cannot run ${program}; build it with cargo first`, { cause: ran.error });
  return ran.stdout;
}

export function problems(list: string): [name: string, formula: string][] {
  const lines = readFileSync(project(`corpus/${list}.txt`), "utf8").trim().split("\n");
  return lines.map((line) => line.split(": ") as [string, string]);
}

export async function verdictOf(page: Page): Promise<string | null> {
  return page.locator("#verdict:not(:empty)").textContent();
}

export async function decide(page: Page, formula: string): Promise<string | null> {
  await page.fill("#formula", formula);
  await page.press("#formula", "Enter");
  return verdictOf(page);
}
