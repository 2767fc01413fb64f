(** A development that was written against the first release, and uses its names. *)
From Coq Require Import List NArith.
(* These are the user's own, and no import may hide them. *)
Definition K := 1. Definition T := 2. Definition S4 := 3. Definition axiom := 4. Definition proves := 5.
From Is4 Require Import Checker Soundness Theory Completeness.
From Is4 Require Certificate Steps Refutation.
Check eq_refl : K + T + S4 + axiom + proves = 15.

Lemma k3_everywhere L A B : provable L (◇(A ∨ B) ⊃ ◇A ∨ ◇B).
Proof. apply ax_k3. Qed.

Lemma k5_everywhere L : provable L (¬◇⊥).
Proof. constructor. Qed.

Lemma ik_is_weakest L A : provable IK A -> provable L A.
Proof.
  induction 1; [constructor .. | discriminate | discriminate | discriminate | discriminate | discriminate | |].
  - now apply (modus_ponens L A B).
  - now apply necessitation.
Qed.

Definition position (L : logic) : nat :=
  match L with
  | IK => 0 | ID => 1 | IT => 2 | IKB => 3 | IDB => 4 | ITB => 5 | IK4 => 6 | ID4 => 7 | IS4 => 8
  | IK5 => 9 | ID5 => 10 | IK45 => 11 | ID45 => 12 | IKB5 => 13 | IS5 => 14
  end.

Definition one_world (L : logic) : model L.
Proof.
  refine {| world := unit; below _ _ := True; R _ _ := True; true_at _ _ := False |}; auto; now exists tt.
Defined.

Lemma consistency L : ~ provable L ⊥.
Proof. intros H. exact (soundness L ⊥ H (one_world L) tt). Qed.

Lemma diamond_is_local L (M : model L) (x : M) A : forces x (◇A) = exists y, R x y /\ forces y A.
Proof. reflexivity. Qed.

Lemma by_semantics A : provable IT (A ⊃ ◇A).
Proof. apply completeness. intros M x y _ a. exists y. split; [now apply R_refl | exact a]. Qed.

Lemma by_theories L U A B : theory L U -> U (□(A ⊃ B)) -> U (□A ⊃ □B).
Proof. intros u. apply (by_theorem u (ax_k1 L A B)). Qed.

Check identity "p"%string : provable IK ("p"%string ⊃ "p"%string).
Check @persistence : forall L (M : model L) A (x y : M), below x y -> forces x A -> forces y A.
Check truth : forall L A (x : canonical L), forces x A <-> members L x A.
Check Steps.derives_sound : forall L A rows goal lemmas steps,
  Steps.derives L A rows goal lemmas steps = true -> valid L A.
Check Refutation.refutes_sound : forall L A rows goal root places,
  Refutation.refutes L A rows goal root places = true -> ~ valid L A.
Check provable_by : forall c L A, check L A c = Valid -> provable L A.
Check unprovable_by : forall c L A, check L A c = Invalid -> ~ Spec.provable L A.

Import Certificate ListNotations.
Open Scope N_scope.
Example by_hand : check IK ⊤ (Certify [RFalse; RImp 0 0] 1 (Derivation [] [Step ImpR 0 1 0; Step BotL 1 0 1])) = Valid.
Proof. reflexivity. Qed.
