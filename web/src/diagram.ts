// An order of logics or of principles: its figure, with the options and the files.

import { make, notes } from "./dom";
import { FIGURES, exportsView } from "./exports";
import { figure } from "./figure";
import { chosen, optionsView } from "./options";
import type { Failure, Looks } from "./protocol";

interface Diagram {
  kind: "cube" | "map";
  /** Of the files' names. */
  stem: string;
  caption: string;
  /** The formats that it has beside those of every figure. */
  formats?: string[];
  draw: (wish: { format: string; looks: Looks }) => Promise<{ text: string } | Failure>;
  /** Gets each new picture. */
  enliven?: (picture: HTMLElement) => void;
}

/** The figure, and what is to stand below it. */
export async function diagramView({ kind, stem, caption, formats = [], draw, enliven }: Diagram): Promise<[HTMLElement, HTMLElement]> {
  const [frame, looks] = [make("div", ""), chosen[kind]];
  const redraw = async (): Promise<void> => {
    const drawn = await draw({ format: "svg", looks });
    if ("error" in drawn) {
      frame.replaceChildren(...notes([drawn.error]));
      return;
    }
    const picture = figure(drawn.text, kind === "cube");
    picture.append(make("figcaption", "", caption));
    enliven?.(picture);
    frame.replaceChildren(picture);
  };
  await redraw();
  const exports = exportsView([...FIGURES, ...formats], stem, (format) => draw({ format, looks }));
  return [frame, make("div", "", optionsView(kind, redraw), exports)];
}
