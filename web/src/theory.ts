// The logic, the axioms and the macros, which all views share.

import { BLANK } from "./address";
import { reader } from "./core";
import { byId, failure, make, mathematics, notes, setText } from "./dom";
import type { Theory } from "./protocol";

const logics = byId("logic", HTMLSelectElement);
const fields = {
  axioms: byId("axioms", HTMLTextAreaElement),
  premises: byId("premises", HTMLTextAreaElement),
  macros: byId("macros", HTMLTextAreaElement),
};
/** The name that was asked for. It may be an alias, or no name of the menu at all. */
let logic = BLANK.logic;
let turn = 0;

export function theory(): Theory {
  return { logic, axioms: fields.axioms.value, premises: fields.premises.value, macros: fields.macros.value };
}

export function setTheory(wanted: Theory): void {
  logics.value = logic = wanted.logic;
  for (const name of ["axioms", "premises", "macros"] as const) {
    setText(fields[name], wanted[name]);
    if (wanted[name] !== "") fields[name].closest("details")?.setAttribute("open", "");
  }
  void showReading();
}

async function showReading(): Promise<void> {
  const own = ++turn;
  const [named, read] = await Promise.all([reader.ask("theory", { logic }), reader.ask("theory", theory())]);
  if (own !== turn) return;
  byId("description", HTMLElement).textContent = "error" in named ? "" : named.description;
  if (!("error" in named)) logics.value = named.logic;
  const reading = byId("theory-reading", HTMLElement);
  if ("error" in read) {
    reading.replaceChildren(failure(read));
    return;
  }
  const axioms = read.axioms.map(({ kind, formula }) => make("p", "", make("span", "hint", `With the ${kind} `), mathematics(formula)));
  reading.replaceChildren(...axioms, ...notes(read.notes));
}

/** `choose` learns whether a key moved through the menu, which may be one step of many. */
export async function setUpTheory(choose: (isPassing: boolean) => void, edit: () => void): Promise<void> {
  let isByKey = false;
  logics.addEventListener("keydown", () => (isByKey = true));
  for (const event of ["pointerdown", "blur"]) logics.addEventListener(event, () => (isByKey = false));
  logics.addEventListener("change", () => {
    logic = logics.value;
    choose(isByKey);
  });
  for (const field of Object.values(fields)) {
    field.addEventListener("input", () => {
      void showReading();
      edit();
    });
  }
  const known = await reader.ask("facts");
  if ("error" in known) throw new Error(known.error);
  const groups = known.families.map((family) => {
    const group = make("optgroup", "", ...family.logics.map((name) => new Option(name, name, false, name === logic)));
    group.label = family.name;
    return group;
  });
  logics.replaceChildren(...groups);
  await showReading();
}
