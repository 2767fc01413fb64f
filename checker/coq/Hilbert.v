(** The families of logics, and what each of their Hilbert systems proves. *)
From Is4 Require Standard.
Import List.
From Is4 Require Import Spec Theory.
Import General.

(** The logic from which a system takes d, t, b, 4 and 5. *)
Definition cube (S : system) : logic :=
  match S with Intuitionistic L | Classical L | Constructive L | Wijesekera L => L end.

Definition is_classical (S : system) : bool := match S with Classical _ => true | _ => false end.
Definition is_constructive (S : system) : bool := match S with Constructive _ | Wijesekera _ => true | _ => false end.
Definition has_k5 (S : system) : bool := match S with Constructive _ => false | _ => true end.

(** The axioms that all families share: [constructive_axioms], as cases. *)
Inductive shared (L : logic) : formula -> Prop :=
| shared_in A B C X : In X (constructive_axioms L A B C) -> shared L X.

(** Leaves a goal for each shared axiom, in order. Those for d, t and 4 know that [L] has them. *)
Ltac each_shared L :=
  intros ? [A B C Y listed]; revert Y listed; refine (proj1 (Forall_forall _ _) _);
  unfold constructive_axioms; cbn [app];
  repeat apply Forall_cons;
  [.. | repeat (apply Forall_app; split);
        [destruct (has_d L) eqn:has | destruct (has_t L) eqn:has | destruct (has_4 L) eqn:has];
        repeat apply Forall_cons; try apply Forall_nil].

Lemma shared_provable L : forall X, shared L X -> provable L X.
Proof. each_shared L; now constructor. Qed.

Lemma shared_proved S axioms X : shared (cube S) X -> proves S axioms X.
Proof.
  intros H. apply by_logic. pose proof (shared_provable _ _ H). destruct H as [A B C X H], S; cbn [granted]; eauto.
Qed.

(** Finds the goal among the shared axioms, at the first one that fits. *)
Ltac is_shared :=
  eapply shared_in; unfold constructive_axioms;
  repeat match goal with has : _ = true |- _ => rewrite has; clear has end;
  repeat first [apply in_eq | apply in_cons | apply in_or_app; first [left; apply in_eq | right]].

Section Proofs.
Variables (S : system) (axioms : list axiom).

Ltac from_shared := intros; apply shared_proved; unshelve is_shared; exact ⊥.

Definition hilbert : calculus.
Proof. apply (Build_calculus (proves S axioms)); [from_shared .. | apply by_modus_ponens]. Defined.

Lemma proves_k1 A B : proves S axioms (□(A ⊃ B) ⊃ □A ⊃ □B).
Proof. from_shared. Qed.

Lemma proves_k2 A B : proves S axioms (□(A ⊃ B) ⊃ ◇A ⊃ ◇B).
Proof. from_shared. Qed.

Lemma proves_d A : has_d (cube S) = true -> proves S axioms (□A ⊃ ◇A).
Proof. from_shared. Qed.

Lemma proves_t A : has_t (cube S) = true -> proves S axioms ((□A ⊃ A) ∧ (A ⊃ ◇A)).
Proof. from_shared. Qed.

Lemma proves_4 A : has_4 (cube S) = true -> proves S axioms ((□A ⊃ □□A) ∧ (◇◇A ⊃ ◇A)).
Proof. from_shared. Qed.

Lemma proves_k5 : has_k5 S = true -> proves S axioms (◇⊥ ⊃ ⊥).
Proof. intros has. apply by_logic. destruct S; try discriminate; cbn [granted]; auto using ax_k5. Qed.

Lemma proves_excluded_middle A : is_classical S = true -> proves S axioms (A ∨ ¬A).
Proof. intros has. apply by_logic. destruct S; try discriminate. right. now exists A. Qed.

Lemma proves_cube : is_constructive S = false -> theory (cube S) (proves S axioms).
Proof.
  intros family. split; [| apply by_modus_ponens].
  intros A a. apply by_logic. destruct S; try discriminate; [| left]; exact a.
Qed.
End Proofs.

(** Without axioms, the two definitions of [Spec.v] agree. *)
Theorem proves_provable (L : logic) A : proves L nil A <-> provable L A.
Proof.
  split; [| apply (by_logic L)].
  induction 1; try easy; [eapply modus_ponens; eassumption | now apply necessitation].
Qed.
