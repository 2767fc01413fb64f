// Makes elements. Text goes in as text, and never as markup.

import type { Failure, Spans } from "./protocol";

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...children);
  return element;
}

export function button(content: Node | string, name: string, act: () => unknown): HTMLButtonElement {
  const element = make("button", "", content);
  element.type = "button";
  if (name !== "") element.ariaLabel = element.title = name;
  element.addEventListener("click", () => void act());
  return element;
}

/** A part that is filled when it is first opened. */
export function fold(summary: (Node | string)[], isOpen: boolean, fill: (body: HTMLElement) => unknown): HTMLElement {
  const body = make("div", "");
  const details = make("details", "", make("summary", "", ...summary), body);
  details.open = isOpen;
  if (isOpen) fill(body);
  else details.addEventListener("toggle", () => void fill(body), { once: true });
  return details;
}

export function mathematics(spans: Spans): HTMLElement {
  const tags = { upright: "span", italic: "i", raised: "sup", lowered: "sub" } as const;
  return make("span", "math", ...spans.map(([face, text]) => make(tags[face], "", text)));
}

export function notes(texts: string[]): HTMLElement[] {
  return texts.map((text) => make("p", "note", `Note: ${text}`));
}

export function failure({ error }: Failure): HTMLElement {
  return make("pre", "error", error);
}

/** Setting a field to the text that it has would move its cursor. */
export function setText(field: HTMLTextAreaElement | HTMLInputElement, text: string): void {
  if (field.value !== text) field.value = text;
}

/** Makes a part of a figure work as a button. */
export function onActivate(part: SVGElement, name: string, act: () => void): void {
  part.setAttribute("role", "button");
  part.setAttribute("aria-label", name);
  part.tabIndex = 0;
  part.addEventListener("click", act);
  part.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    act();
  });
}

/** A copy of a template. A part with `data-for` stays only if that lists one of `cases`. */
export function template(id: string, cases: string[]): HTMLElement {
  const copy = byId(id, HTMLTemplateElement).content.firstElementChild?.cloneNode(true);
  if (!(copy instanceof HTMLElement)) throw new Error(`#${id} is empty`);
  for (const part of copy.querySelectorAll<HTMLElement>("[data-for]")) {
    if (!part.dataset.for?.split(" ").some((it) => cases.includes(it))) part.remove();
  }
  return copy;
}
