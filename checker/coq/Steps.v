(** Checks a derivation, by the rules of its logic's family. *)
From Is4 Require Standard.
Import Bool List NArith.
From Is4 Require Import Spec Hilbert Soundness Certificate Table Branches Labelled Sequents.
Import General.

Definition derives_in (S : system) (axioms : list axiom) (A : formula) (rows : list row) (goal : N)
    (lemmas : list lemma) (steps : list step) : bool :=
  match table_of rows with
  | Some t =>
      let rules := if is_constructive S then sequent_rules S t else labelled_rules S t in
      same (formula_at t goal) A && closes_all S axioms t rules goal lemmas steps
  | None => false
  end.

Section Sound.
Variables (S : system) (axioms : list axiom) (A : formula).
Variables (rows : list row) (goal : N) (lemmas : list lemma) (steps : list step).
Hypothesis accepted : derives_in S axioms A rows goal lemmas steps = true.

(** This one assumes nothing. *)
Theorem derives_constructively : is_constructive S = true -> proves S axioms A.
Proof.
  intros family. revert accepted. unfold derives_in. rewrite family.
  destruct (table_of rows) as [t |] eqn:c; [apply table_coherent in c | discriminate].
  intros (<-%same_equal & closed)%andb_prop.
  apply entailed_proved, (closes_all_sound _ _ _ _ _ c (sequent_rules_sound S axioms t c) _ _ _ closed).
Qed.

Theorem derives_in_sound : proves S axioms A.
Proof.
  destruct (is_constructive S) eqn:family; [now apply derives_constructively |].
  revert accepted. unfold derives_in. rewrite family.
  destruct (table_of rows) as [t |] eqn:c; [apply table_coherent in c | discriminate].
  intros (<-%same_equal & closed)%andb_prop. apply unfalsified_proved; trivial.
  apply (closes_all_sound _ _ _ _ _ c (labelled_rules_sound S axioms t c) _ _ _ closed).
Qed.
End Sound.

Definition derives (L : logic) := derives_in L nil.

Theorem derives_sound L A rows goal lemmas steps : derives L A rows goal lemmas steps = true -> valid L A.
Proof. intros H%derives_in_sound. apply soundness, proves_provable, H. Qed.
