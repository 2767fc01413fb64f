// The requests that `src/page/` takes, and its answers.

/** Mathematics, in runs of one face. */
export type Spans = ["upright" | "italic" | "raised" | "lowered", string][];
export type Family = "intuitionistic" | "classical" | "constructive" | "wijesekera";
export type Outcome = "valid" | "invalid" | "unknown" | "error";

/** What every question is asked in. `axioms` and `premises` have one formula on each line. */
export interface Theory {
  logic: string;
  axioms: string;
  premises: string;
  macros: string;
}

export interface Question extends Theory {
  view: "decide" | "relate" | "model";
  formula: string;
  principles: string;
  model: string;
}

/** The options for figures, by their names on the command line. */
export type Looks = Record<string, string | boolean>;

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
  isShortened: boolean;
}

/** Which subformulas hold at which worlds. */
export interface Truth {
  names: string[];
  root: number;
  subformulas: { formula: Spans; depth: number; worlds: number[] }[];
}

export interface Model extends Truth {
  reasons: string[];
  /** As the editor reads it. */
  text: string;
}

/** A model as it is written, with no edge that only follows. */
export interface Grid {
  atoms: string[];
  worlds: { name: string; isRoot: boolean; isFallible: boolean; atoms: boolean[]; r: boolean[]; le: boolean[] }[];
  hasOrder: boolean;
  mayBeFallible: boolean;
}

export type Change =
  | { kind: "add" }
  | { kind: "remove" | "root" | "fallible"; world: number }
  | { kind: "r" | "le"; world: number; other: number }
  | { kind: "atom"; world: number; atom: string };

/** A problem of a list, a manuscript or an archive. */
export interface Row {
  name: string;
  verdict: Outcome;
  remark: string;
  isContradicted?: boolean;
  /** Asks it again, on its own. */
  question: Partial<Question> | null;
  /** The position of its certificate among the files that were sent. */
  file: number | null;
}

export type Report =
  | { kind: "certificate"; isAccepted: boolean; isProof: boolean; line: string; title: string; file: number }
  | { kind: "archive"; isAccepted: boolean; line: string; findings: string[]; rows: Row[] }
  | { kind: "list"; line: string; notes: string[]; skipped: string[] }
  | { kind: "problem"; row: Row; tally: string }
  | { kind: "unread" | "note"; line: string };

/** Whether the principle `from` gives the principle `to`. */
export interface Pair {
  from: number;
  to: number;
  verdict: Outcome;
  question: Partial<Question> | null;
}

export interface Answers {
  facts: { families: { name: string; logics: string[] }[]; dropBytes: number };
  theory: { logic: string; description: string; axioms: { kind: string; formula: Spans }[]; notes: string[] };
  read: { formula: Spans; notes: string[] };
  decide: { verdict: "valid" | "invalid" | "unknown"; theory: string; remark: string; notes: string[]; certificate?: string };
  cube: { logics: string[]; verdicts: Outcome[]; summary: string; group: string };
  order: { text: string };
  /** `replacement` sums up the model, if the options have put another in the place of the given one. */
  show: { svg: string; family: Family; instances: Spans[]; replacement: string | null; notes: string[]; proof?: Proof | null; model?: Model };
  export: { text: string };
  open: { tally: string };
  relate: { notes: string[] };
  map: { text: string };
  eval: {
    /** A large model has none. */
    grid: Grid | null;
    faults: string[];
    formulaError: string | null;
    notes: string[];
    verdict: "holds" | "fails" | "a model" | "no model";
    remark: string;
    axioms: { holds: boolean | null; line: string }[];
    truth: Truth | null;
  };
  sketch: { text: string };
  edit: { text: string };
}

/** What a request tells while it is at work. */
export type News<Kind> = Kind extends "open" ? Report : Kind extends "relate" ? { names: string[]; notes: string[] } | Pair : { progress: string };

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

export type Reply = { news: unknown } | { answer: object };
