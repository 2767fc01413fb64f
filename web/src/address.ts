// The question in the address: #formula=…&logic=…

import type { Question } from "./protocol";

export const DEFAULT_LOGIC = "IS4";

export function addressOf({ formula, logic }: Question): string {
  return `#formula=${encodeURIComponent(formula.replace(/\p{Surrogate}/gu, "\uFFFD"))}&logic=${encodeURIComponent(logic)}`;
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
export function questionIn(hash: string): Question | null {
  const fields = hash.slice(1).split(/&(?=(?:formula|logic)=)/);
  const field = (name: string): string | undefined => fields.find((it) => it.startsWith(`${name}=`))?.slice(name.length + 1);
  const formula = field("formula");
  return formula === undefined ? null : { formula: decoded(formula), logic: decoded(field("logic") ?? DEFAULT_LOGIC).toUpperCase() };
}
