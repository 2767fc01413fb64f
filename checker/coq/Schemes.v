(** Tests that a row of the table is a premise, or an instance of a scheme. *)
From Is4 Require Standard.
Import Bool List NArith String.
From Is4 Require Import Spec Certificate Maps Table.
Import General.

Section Schemes.
Variable t : table.

(** The row that replaces each atom. *)
Definition bindings := list (string * N).

Definition bound (b : bindings) (a : string) : option N :=
  option_map snd (find (fun entry => String.eqb (fst entry) a) b).

(** Guesses the bindings that make row [i] an instance of [A]. *)
Fixpoint bind (A : formula) (i : N) (b : bindings) : bindings :=
  match A, option_map fst (lookup t i) with
  | Atom a, _ => if bound b a then b else (a, i) :: b
  | A ∧ B, Some (RAnd j k) | A ∨ B, Some (ROr j k) | A ⊃ B, Some (RImp j k) => bind A j (bind B k b)
  | □A, Some (RBox j) | ◇A, Some (RDia j) => bind A j b
  | _, _ => b
  end.

(** Rows are compared by their numbers, since one row can stand for a very long formula. *)
Fixpoint fits (b : bindings) (A : formula) (i : N) : bool :=
  match A, option_map fst (lookup t i) with
  | Atom a, _ => match bound b a with Some j => N.eqb j i | None => false end
  | ⊥, Some RFalse => true
  | A ∧ B, Some (RAnd j k) | A ∨ B, Some (ROr j k) | A ⊃ B, Some (RImp j k) => fits b A j && fits b B k
  | □A, Some (RBox j) | ◇A, Some (RDia j) => fits b A j
  | _, _ => false
  end.

Definition gives (one : axiom) (i : N) : bool :=
  match one with
  | Scheme A => fits (bind A i nil) A i
  | Premise A => same A (formula_at t i)
  end.

Hypothesis t_coherent : coherent t.

Lemma fits_instance b A : forall i, fits b A i = true ->
  formula_at t i = instance (fun a => match bound b a with Some j => formula_at t j | None => ⊥ end) A.
Proof.
  induction A; intros i; cbn [fits instance];
    [destruct (bound b name); [now intros ->%N.eqb_eq | discriminate] | ..];
    destruct (lookup t i) as [[[] C] |] eqn:found; try discriminate; cbn [option_map fst];
    rewrite (formula_at_unfolds t i _ C t_coherent found); cbn [unfolded];
    intros E; try apply andb_prop in E as []; f_equal; auto.
Qed.

Theorem gives_proved S axioms one i : In one axioms -> gives one i = true -> proves S axioms (formula_at t i).
Proof.
  intros listed. destruct one; simpl.
  - intros ->%fits_instance. now apply by_scheme.
  - intros <-%same_equal. now apply by_premise.
Qed.
End Schemes.

(** Whether the axioms are the certificate's, in its order. No proof needs this. It keeps a theorem
    from answering another question than its certificate does. *)
Definition are_listed (rows : list row) (listed : list axiom_row) (axioms : list axiom) : bool :=
  let agree t pair :=
    match pair with
    | (SchemeRow f, Scheme A) | (PremiseRow f, Premise A) => same A (formula_at t f)
    | _ => false
    end in
  match listed, axioms with
  | nil, nil => true
  | _, _ =>
      Nat.eqb (List.length listed) (List.length axioms) &&
      match table_of rows with Some t => forallb (agree t) (combine listed axioms) | None => false end
  end.
