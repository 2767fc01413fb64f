// The question in the address: #formula=…&logic=…, and further fields where they are not empty.

import type { Question } from "./protocol";

export const BLANK: Question = { view: "decide", formula: "", principles: "", model: "", logic: "IS4", axioms: "", premises: "", macros: "" };
const FIELDS = ["model", "principles", "formula", "logic", "axioms", "premises", "macros"] as const;

export function addressOf(question: Question): string {
  const written = (name: (typeof FIELDS)[number]): string => `${name}=${encodeURIComponent(question[name].replace(/\p{Surrogate}/gu, "\uFFFD"))}`;
  return `#${FIELDS.filter((name) => question[name] !== "").map(written).join("&")}`;
}

/** Bytes that are not text stay as they are written, so that the reader points at them. */
function decoded(text: string): string {
  return text.replaceAll("+", " ").replace(/(%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** An & that starts no field is a conjunction, so a link that was typed by hand keeps its whole formula. */
export function questionIn(hash: string): Question {
  const parts = hash.slice(1).split(new RegExp(`&(?=(?:${FIELDS.join("|")})=)`));
  const question = { ...BLANK };
  for (const name of FIELDS) {
    const part = parts.find((it) => it.startsWith(`${name}=`));
    if (part !== undefined) question[name] = decoded(part.slice(name.length + 1));
  }
  if (question.principles !== "") question.view = "relate";
  if (question.model !== "") question.view = "model";
  return question;
}

/** `replace` keeps the history as long as it is. */
export function record(question: Question, mode: "push" | "replace"): void {
  const address = addressOf(question);
  if (location.hash === address) return;
  try {
    if (mode === "push") history.pushState(null, "", address);
    else history.replaceState(null, "", address);
  } catch {
    // A browser may refuse a long address, or many in a row. The question is asked all the same.
  }
}
