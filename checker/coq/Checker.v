(** The checker, and the two theorems that an exported file uses. *)
From Coq Require Export String.
From Is4 Require Export Spec.
From Is4 Require Import Certificate Soundness Completeness Refutation Steps.

Inductive outcome := Valid | Invalid | Rejected.

Definition check (L : logic) (A : formula) (c : certificate) : outcome :=
  match evidence_of c with
  | Derivation lemmas steps => if derives L A (rows c) (goal c) lemmas steps then Valid else Rejected
  | Countermodel root worlds => if refutes L A (rows c) (goal c) root worlds then Invalid else Rejected
  end.

Theorem provable_by c L A : check L A c = Valid -> provable L A.
Proof.
  unfold check. destruct (evidence_of c); [destruct (derives _ _ _ _ _ _) eqn:E | now destruct (refutes _ _ _ _ _ _)].
  - intros _. apply completeness, (derives_sound _ _ _ _ _ _ E).
  - discriminate.
Qed.

Theorem unprovable_by c L A : check L A c = Invalid -> ~ provable L A.
Proof.
  unfold check. destruct (evidence_of c); [now destruct (derives _ _ _ _ _ _) | destruct (refutes _ _ _ _ _ _) eqn:E].
  - intros _ H. apply (refutes_sound _ _ _ _ _ _ E), soundness, H.
  - discriminate.
Qed.
