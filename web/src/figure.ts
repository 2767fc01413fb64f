// A figure with zoom.

import { button, byId, make } from "./dom";

const STEP = 1.3;
/** Pixels for each point of a figure that has room. */
const NATURAL = 1.7;
/** The fewest pixels for each point at which a figure is legible. Below that it scrolls, until it is fitted. */
const LEGIBLE = 1.2;
/** The pixels that the borders and margins around a figure take. */
const MARGINS = 30;

let count = 0;

/** The widest figure, in points, that is legible on this screen. */
export function room(): number {
  return Math.floor((byId("tabs", HTMLElement).clientWidth - MARGINS) / LEGIBLE);
}

/** A figure that `isWhole` starts out fitted, however small that makes it. */
export function figure(source: string, isWhole = false): HTMLElement {
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  // An arrow must not take its head from another figure, which may be folded away.
  count++;
  for (const marker of svg.querySelectorAll("marker")) marker.id += String(count);
  for (const attribute of [...svg.querySelectorAll("path")].flatMap((path) => [...path.attributes])) {
    if (attribute.name.startsWith("marker-")) attribute.value = attribute.value.replace(")", `${count})`);
  }
  const width = NATURAL * parseFloat(svg.getAttribute("width") ?? "");
  svg.removeAttribute("width");
  svg.removeAttribute("height");
  const canvas = make("div", "canvas", svg);
  canvas.tabIndex = 0;
  const fit = (): void => {
    svg.style.width = `min(100%, ${width}px)`;
  };
  const zoom = (factor: number): void => {
    svg.style.width = `${Math.min(Math.max(factor * svg.getBoundingClientRect().width, 40), 8 * width)}px`;
  };
  if (isWhole) fit();
  else svg.style.width = `clamp(${(width * LEGIBLE) / NATURAL}px, 100%, ${width}px)`;
  const tools = [button("−", "Zoom out", () => zoom(1 / STEP)), button("+", "Zoom in", () => zoom(STEP)), button("Fit", "", fit)];
  return make("figure", "", make("div", "zoom", ...tools), canvas);
}
