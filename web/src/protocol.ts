// The requests that `src/page.rs` takes, and its answers.

/** Mathematics, in runs of one face. */
export type Spans = ["upright" | "italic" | "raised" | "lowered", string][];

export interface Question {
  formula: string;
  logic: string;
}

export interface Line {
  rule: Spans;
  sequent: Spans;
  premises: number;
  /** The position after the last line above this one. */
  end: number;
}

export interface Proof {
  derivations: { title: Spans | null; lines: Line[] }[];
  legend: Spans[];
}

export interface Model {
  root: number;
  subformulas: { formula: Spans; depth: number; worlds: number[] }[];
  reasons: string[];
}

export interface Answers {
  facts: { logics: string[]; fileBytes: number };
  read: { formula: Spans; notes: string[] };
  decide: { verdict: "valid" | "invalid" | "unknown"; remark: string; certificate?: string };
  cube: { svg: string; summary: string };
  check: { line: string; logic: string; name: string | null };
  show: { svg: string; proof?: Proof | null; model?: Model };
  export: { text: string };
}

export interface Failure {
  error: string;
  /** Set if the worker ended before it could answer. */
  isAborted?: true;
}

export interface Message {
  module: WebAssembly.Module;
  request: string;
  file: Uint8Array;
}
