// A countermodel: a world tells which subformulas hold there, and a subformula marks its worlds.

import { make, mathematics } from "./dom";
import type { Model } from "./protocol";

const MOST_INDENT = 12;

export function modelView(picture: HTMLElement, model: Model): HTMLElement {
  const worlds = [...picture.querySelectorAll<SVGElement>(".world")];
  const heading = make("h3", "");
  heading.ariaLive = "polite";
  const mark = (marked: number[]): void => worlds.forEach((world, x) => world.classList.toggle("marked", marked.includes(x)));

  const rows = model.subformulas.map(({ formula, depth, worlds: forcing }) => {
    const [truth, text] = [make("span", "truth"), mathematics(formula)];
    text.style.paddingLeft = `${0.7 * Math.min(depth, MOST_INDENT)}em`;
    const row = make("li", "", truth, text);
    row.tabIndex = 0;
    for (const event of ["pointerenter", "focus"]) row.addEventListener(event, () => mark(forcing));
    for (const event of ["pointerleave", "blur"]) row.addEventListener(event, () => mark([]));
    return { row, truth, forcing };
  });

  const choose = (chosen: number): void => {
    worlds.forEach((world, x) => world.setAttribute("aria-pressed", String(x === chosen)));
    heading.replaceChildren("At ", mathematics([["italic", "w"], ["lowered", String(chosen)]]));
    for (const { row, truth, forcing } of rows) {
      row.className = truth.textContent = forcing.includes(chosen) ? "holds" : "fails";
    }
  };
  worlds.forEach((world, x) => {
    world.setAttribute("role", "button");
    world.setAttribute("aria-label", `world ${x}`);
    world.tabIndex = 0;
    world.addEventListener("click", () => choose(x));
    world.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose(x);
    });
  });
  choose(model.root);

  const key = "Solid arrows are R, and dashed ones ≤. Choose a world, or point at a subformula to see where it holds.";
  picture.append(make("figcaption", "", key));
  const table = make("div", "", heading, make("ul", "subformulas", ...rows.map(({ row }) => row)));
  const reasons = make("ul", "reasons", ...model.reasons.map((reason) => make("li", "", reason)));
  return make("div", "", make("div", "beside", picture, table), make("h3", "", "Why it fails"), reasons);
}
