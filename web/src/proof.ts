// A derivation from its root upwards, with each premise of a branching rule as a part that folds.

import { fold, make, mathematics } from "./dom";
import type { Line, Proof } from "./protocol";

/** A proof or a branch of at most so many lines is shown whole. */
const FEW_LINES = 40;

function row({ rule, sequent }: Line): HTMLElement {
  return make("div", "line", make("span", "rule", mathematics(rule)), mathematics(sequent));
}

function branch(body: HTMLElement, lines: Line[], start: number, isOpen: boolean): void {
  let position = start;
  for (let line = lines[position]; line !== undefined; line = lines[++position]) {
    body.append(row(line));
    if (line.premises === 1) continue;
    const starts = line.premises === 0 ? [] : [position + 1, lines[position + 1]?.end ?? 0];
    starts.forEach((first, side) => {
      const size = (lines[first]?.end ?? first) - first;
      const title = `${side === 0 ? "left" : "right"} premise, ${size} ${size === 1 ? "step" : "steps"}`;
      body.append(fold([title], isOpen || size === 1, (inner) => branch(inner, lines, first, size <= FEW_LINES)));
    });
    return;
  }
}

export function proofView(picture: HTMLElement, { derivations, legend }: Proof): HTMLElement {
  const isSmall = derivations.reduce((sum, { lines }) => sum + lines.length, 0) <= FEW_LINES;
  const outline = (body: HTMLElement): void => {
    body.className = "outline";
    for (const { title, lines } of derivations) {
      const fill = (inner: HTMLElement): void => branch(inner, lines, 0, lines.length <= FEW_LINES);
      if (title === null) fill(body);
      else body.append(fold([mathematics(title)], isSmall, fill));
    }
    body.append(...legend.map((line) => make("div", "line", mathematics(line))));
  };
  const steps = fold(["Step by step, from the root"], !isSmall, outline);
  return isSmall
    ? make("div", "", picture, steps)
    : make("div", "", steps, fold(["The whole figure"], false, (body) => body.append(picture)));
}
