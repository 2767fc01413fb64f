(** Formulas have distinct numbers, so a theory can be extended by one formula after another. *)
From Is4 Require Standard.
Import Ascii Cantor String.
From Is4 Require Import Spec.

Definition paired (m n : nat) : nat := Cantor.to_nat (m, n).

Lemma paired_injective m n m' n' : paired m n = paired m' n' -> m = m' /\ n = n'.
Proof.
  intros E. apply (f_equal Cantor.of_nat) in E. unfold paired in E.
  rewrite !Cantor.cancel_of_to in E. split; congruence.
Qed.

Fixpoint name_code (s : string) : nat :=
  match s with
  | EmptyString => 0
  | String c s => S (paired (nat_of_ascii c) (name_code s))
  end.

Lemma name_code_injective s : forall t, name_code s = name_code t -> s = t.
Proof.
  induction s as [| c s IH]; intros [| d t] E; try discriminate; trivial.
  apply eq_add_S, paired_injective in E as [first rest].
  rewrite <- (ascii_nat_embedding c), first, ascii_nat_embedding. f_equal. auto.
Qed.

Fixpoint code (A : formula) : nat :=
  match A with
  | Atom a => paired 0 (name_code a)
  | ⊥ => paired 1 0
  | A ∧ B => paired 2 (paired (code A) (code B))
  | A ∨ B => paired 3 (paired (code A) (code B))
  | A ⊃ B => paired 4 (paired (code A) (code B))
  | □A => paired 5 (code A)
  | ◇A => paired 6 (code A)
  end.

Lemma code_injective A : forall B, code A = code B -> A = B.
Proof.
  induction A; intros [] E; cbn [code] in E; apply paired_injective in E as [kind E];
    try discriminate kind; try apply paired_injective in E as [E E'];
    f_equal; auto using name_code_injective.
Qed.
