// Buttons that download or copy a file.

import { button, make } from "./dom";
import type { Failure } from "./protocol";

/** The name and the file's ending of each format, in the order of the buttons. */
const FORMATS = {
  json: ["JSON", ".json"],
  xml: ["XML", ".xml"],
  v: ["Coq", ".v"],
  svg: ["SVG", ".svg"],
  png: ["PNG", ".png"],
  tex: ["LaTeX", ".tex"],
  fragment: ["Fragment of LaTeX", "-fragment.tex"],
  dot: ["DOT", ".dot"],
  txt: ["Text", ".txt"],
  tsv: ["Table", ".tsv"],
} as const;
/** The browser has begun a download well before this, in milliseconds. */
const LINK_LIFE = 60_000;
/** Pixels of a PNG for each of the screen's: 288 to the inch. */
const SHARPNESS = 3;
/** Past this many pixels on a side, many programs cannot open a PNG file. */
const MOST_PIXELS = 16_384;

/** The formats in which the core draws every figure. */
export const FIGURES = ["svg", "tex", "fragment", "dot"];

type Maker = (format: string) => Promise<{ text: string } | Failure>;

async function painted(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = make("canvas", "");
  const scale = Math.min(SHARPNESS, MOST_PIXELS / Math.max(image.width, image.height));
  [canvas.width, canvas.height] = [scale * image.width, scale * image.height];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = scale < 1 ? null : await new Promise<Blob | null>((settle) => canvas.toBlob(settle));
  if (png === null) throw new Error("the picture is too large; take the SVG");
  return png;
}

async function content(format: string, maker: Maker): Promise<Blob | string> {
  const made = await maker(format === "png" ? "svg" : format);
  if ("error" in made) throw new Error(made.error);
  return format === "png" ? painted(made.text) : made.text;
}

function download(file: Blob | string, name: string): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE);
}

async function copy(file: Blob | string): Promise<void> {
  try {
    if (typeof file === "string") await navigator.clipboard.writeText(file);
    else await navigator.clipboard.write([new ClipboardItem({ [file.type]: file })]);
  } catch {
    throw new Error("the browser does not let the page copy. Download the file instead");
  }
}

/** `offered` are the formats that `maker` knows. A PNG is painted from the SVG. */
export function exportsView(offered: string[], stem: string, maker: Maker): HTMLElement {
  const status = make("p", "hint");
  status.role = "status";
  const formats = Object.entries(FORMATS).filter(([format]) => offered.includes(format === "png" ? "svg" : format));
  const pairs = formats.map(([format, [name, ending]]) => {
    const act = (isCopy: boolean) => async (): Promise<void> => {
      try {
        const file = await content(format, maker);
        if (isCopy) await copy(file);
        else download(file, stem + ending);
        status.textContent = isCopy ? `Copied as ${name}.` : "";
      } catch (error) {
        status.textContent = `No ${name}: ${error instanceof Error ? error.message : String(error)}.`;
      }
    };
    return make("span", "pair", button(name, `Download ${name}`, act(false)), button("copy", `Copy ${name}`, act(true)));
  });
  return make("div", "exports", make("h3", "", "Take it away"), make("div", "row", ...pairs), status);
}
