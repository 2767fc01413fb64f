(** Theories of a calculus, and the extension of a theory to a prime one. *)
From Is4 Require Standard.
Import Classical PeanoNat Setoid.
From Is4 Require Import Spec Countable.

(** A set of theorems that holds intuitionistic propositional logic. *)
Record calculus := {
  theorem : formula -> Prop;
  law_k A B : theorem (A ⊃ B ⊃ A);
  law_s A B C : theorem ((A ⊃ B ⊃ C) ⊃ (A ⊃ B) ⊃ A ⊃ C);
  law_pair A B : theorem (A ⊃ B ⊃ A ∧ B);
  law_first A B : theorem (A ∧ B ⊃ A);
  law_second A B : theorem (A ∧ B ⊃ B);
  law_left A B : theorem (A ⊃ A ∨ B);
  law_right A B : theorem (B ⊃ A ∨ B);
  law_cases A B C : theorem ((A ⊃ C) ⊃ (B ⊃ C) ⊃ A ∨ B ⊃ C);
  law_falsum A : theorem (⊥ ⊃ A);
  detachment A B : theorem (A ⊃ B) -> theorem A -> theorem B }.

Canonical calculus_of (L : logic) : calculus :=
  Build_calculus (provable L) (ax_k L) (ax_s L) (ax_pair L) (ax_first L) (ax_second L)
    (ax_left L) (ax_right L) (ax_cases L) (ax_falsum L) (modus_ponens L).
Coercion calculus_of : logic >-> calculus.

Section Theories.
Context {L : calculus}.
Implicit Types T U : formula -> Prop.

Record theory_of T : Prop := Build_theory {
  has_theorems : forall A, theorem L A -> T A;
  detaches : forall A B, T (A ⊃ B) -> T A -> T B }.

Definition within T U : Prop := forall A, T A -> U A.

Lemma theorems_theory : theory_of (theorem L).
Proof. split; [trivial | apply detachment]. Qed.

Lemma by_theorem {T A B} : theory_of T -> theorem L (A ⊃ B) -> T A -> T B.
Proof. intros [thm mp] AB. apply mp, thm, AB. Qed.

Lemma by_theorem2 {T A B C} : theory_of T -> theorem L (A ⊃ B ⊃ C) -> T A -> T B -> T C.
Proof. intros t ABC a. apply (detaches T t), (by_theorem t ABC a). Qed.

Lemma law_identity A : theorem L (A ⊃ A).
Proof. apply (by_theorem2 theorems_theory (law_s L A (A ⊃ A) A)); apply law_k. Qed.

(** The theory that [T] and [A] generate. *)
Definition plus T (A : formula) : formula -> Prop := fun B => T (A ⊃ B).

Lemma plus_within {T} A : theory_of T -> within T (plus T A).
Proof. intros t B. apply (by_theorem t), law_k. Qed.

Lemma plus_has {T} A : theory_of T -> plus T A A.
Proof. intros t. apply (has_theorems T t), law_identity. Qed.

Lemma plus_theory {T} A : theory_of T -> theory_of (plus T A).
Proof.
  intros t. split.
  - intros B b. apply (plus_within A t), (has_theorems T t), b.
  - intros B C. apply (by_theorem2 t), law_s.
Qed.

Lemma conjunction {T A B} : theory_of T -> T (A ∧ B) <-> T A /\ T B.
Proof.
  intros t. split.
  - intros H. split; revert H; apply (by_theorem t); [apply law_first | apply law_second].
  - intros [a b]. apply (by_theorem2 t (law_pair L A B) a b).
Qed.

Lemma either {T A B C D} : theory_of T -> T (A ⊃ C) -> T (B ⊃ D) -> T (A ∨ B ⊃ C ∨ D).
Proof.
  intros t AC BD. apply (by_theorem2 t (law_cases L A B (C ∨ D))).
  - apply (by_theorem (plus_theory A t) (law_left L C D) AC).
  - apply (by_theorem (plus_theory B t) (law_right L C D) BD).
Qed.

Lemma chain {T A B C} : theory_of T -> T (A ⊃ B) -> T (B ⊃ C) -> T (A ⊃ C).
Proof. intros t AB BC. apply (detaches _ (plus_theory A t) B C); [apply (plus_within A t) |]; trivial. Qed.

Record prime_of T : Prop := Build_prime {
  prime_theory : theory_of T;
  consistent : ~ T ⊥;
  disjunction : forall A B, T (A ∨ B) -> T A \/ T B }.

(** Formulas that an extension has to stay clear of. *)
Record ideal (I : formula -> Prop) : Prop := {
  ideal_falsum : I ⊥;
  ideal_or : forall A B, I A -> I B -> I (A ∨ B) }.

Definition avoids T (I : formula -> Prop) : Prop := forall A, I A -> ~ T A.

Section Extension.
Variables (T I : formula -> Prop).
Hypotheses (T_theory : theory_of T) (I_ideal : ideal I) (T_avoids : avoids T I).

(** Stage n + 1 adds the formula with code n, if that does no harm. *)
Fixpoint stage (n : nat) (B : formula) : Prop :=
  match n with
  | O => T B
  | S n => stage n B \/ exists A, code A = n /\ avoids (plus (stage n) A) I /\ plus (stage n) A B
  end.

Lemma stage_good n : theory_of (stage n) /\ avoids (stage n) I.
Proof.
  induction n as [| n [t clear]]; [auto |].
  assert (exists U, theory_of U /\ avoids U I /\ forall B, stage (S n) B <-> U B) as (U & [] & u & same).
  { destruct (classic (exists A, code A = n /\ avoids (plus (stage n) A) I)) as [(A & c & a) | none].
    - exists (plus (stage n) A). repeat apply conj; auto using plus_theory. split.
      + intros [old | (A' & c' & _ & new)]; [now apply plus_within |].
        rewrite (code_injective A A'); congruence.
      + simpl; eauto.
    - exists (stage n). repeat apply conj; trivial. split; [| now left].
      intros [old | (A & c & a & _)]; [trivial | destruct none; eauto]. }
  repeat apply conj; [split |]; unfold avoids; setoid_rewrite same; eauto.
Qed.

Lemma stage_grows m n : m <= n -> within (stage m) (stage n).
Proof. induction 1; intros A a; simpl; auto. Qed.

Definition limit (A : formula) : Prop := exists n, stage n A.

Lemma limit_theory : theory_of limit.
Proof.
  split.
  - intros A a. exists 0. now apply T_theory.
  - intros A B [m AB] [n a]. exists (Nat.max m n). apply (detaches _ (proj1 (stage_good _)) A).
    + apply (stage_grows m); auto using Nat.le_max_l.
    + apply (stage_grows n); auto using Nat.le_max_r.
Qed.

Lemma limit_avoids : avoids limit I.
Proof. intros A i [n a]. now apply (proj2 (stage_good n) A). Qed.

Lemma limit_maximal A : limit A \/ exists D, I D /\ limit (A ⊃ D).
Proof.
  apply NNPP. intros neither. apply neither. left. exists (S (code A)). right. exists A.
  repeat apply conj; trivial.
  - intros D i AD. apply neither. right. exists D. split; [| exists (code A)]; trivial.
  - apply plus_has, stage_good.
Qed.

Theorem prime_extension : exists U, prime_of U /\ within T U /\ avoids U I.
Proof.
  exists limit. repeat apply conj; [split | now exists 0 | apply limit_avoids].
  - apply limit_theory.
  - apply limit_avoids, I_ideal.
  - intros A B AB. destruct (limit_maximal A) as [| (C & c & AC)]; [auto |].
    destruct (limit_maximal B) as [| (D & d & BD)]; [auto |].
    destruct (limit_avoids (C ∨ D)); [now apply I_ideal |].
    apply (detaches _ limit_theory (A ∨ B) _ (either limit_theory AC BD) AB).
Qed.
End Extension.

Corollary prime_without {T A} : theory_of T -> ~ T A -> exists U, prime_of U /\ within T U /\ ~ U A.
Proof.
  intros t absent.
  destruct (prime_extension T (fun D => theorem L (D ⊃ A)) t) as (U & u & TU & clear).
  - split; [apply law_falsum |]. intros B C. apply (by_theorem2 theorems_theory), law_cases.
  - intros D DA d. apply absent, (by_theorem t DA d).
  - exists U. auto using law_identity.
Qed.
End Theories.
Arguments theory_of : clear implicits. Arguments prime_of : clear implicits.

(** The same, for one of the fifteen logics. Rocq 9.2 prefers a keyword that Coq lacks. *)
Local Set Warnings "-unknown-warning,-notation-for-abbreviation".
Notation theory L := (theory_of (calculus_of L)).
Notation prime L := (prime_of (calculus_of L)).

Lemma identity {L : logic} A : provable L (A ⊃ A).
Proof. apply (law_identity (L := L)). Qed.
