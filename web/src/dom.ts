// Makes elements. Text goes in as text, and never as markup.

import type { Spans } from "./protocol";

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
