(** The data of a certificate, of any version. Indices start at 0, as in its file.

    What no verdict rests on is left out: the field [allowed], and of a world's labels all but the
    left ones. *)
From Is4 Require Standard.
Import NArith String.

Inductive row :=
| RAtom (name : string) | RFalse
| RAnd (a b : N) | ROr (a b : N) | RImp (a b : N)
| RBox (a : N) | RDia (a : N).

Inductive rule :=
  Id | BotL | AndL | OrR | AndR | OrL | ImpL | BoxL | FourL | DiaR | FourR | DiaL | ImpR | BoxR
| Serial | Cut.

(** A rule that does not reach along R has [x] for [y]. *)
Inductive step :=
| Step (r : rule) (x f y : N)
| Cite (lemma : N) (labels : list N)
| BoxK (x f : N)
| DiaK (x : N) (on_left on_right : option N)
| UseAxiom (x number f : N).

(** The parent of a lemma's first label is not read. *)
Record label := Label { label_parent : N; label_left : list N; label_right : list N }.
Record lemma := Derives { lemma_sequent : list label; lemma_steps : list step }.
Record place := World { place_left : list N; place_r : list N; place_le : list N }.

Inductive evidence :=
| Derivation (lemmas : list lemma) (steps : list step)
| Countermodel (root : N) (worlds : list place).

Record certificate := Certify { rows : list row; goal : N; evidence_of : evidence }.

(** What version 3 adds: the row of each axiom, and the fallible world. *)
Inductive axiom_row := SchemeRow (f : N) | PremiseRow (f : N).
Record extension := Extend { axiom_rows : list axiom_row; fallible_world : option N; base : certificate }.
