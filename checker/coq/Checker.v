(** The checker, and the theorems that an exported file uses. *)
From Is4 Require Standard.
Export String.
From Is4 Require Export Spec.
From Is4 Require Import Hilbert Certificate Schemes Refutation Steps.
Import General.

Inductive outcome := Valid | Invalid | Rejected.

(** * Any logic, with axioms *)

Definition check_in (S : system) (axioms : list axiom) (A : formula) (e : extension) : outcome :=
  let c := base e in
  if are_listed (rows c) (axiom_rows e) axioms then
    match evidence_of c with
    | Derivation lemmas steps =>
        if derives_in S axioms A (rows c) (goal c) lemmas steps then Valid else Rejected
    | Countermodel root worlds =>
        if refutes_in S axioms A (rows c) (goal c) root worlds (fallible_world e) then Invalid else Rejected
    end
  else Rejected.

Local Lemma valid_derives e S axioms A : check_in S axioms A e = Valid ->
  exists lemmas steps, derives_in S axioms A (rows (base e)) (goal (base e)) lemmas steps = true.
Proof.
  unfold check_in. destruct (are_listed _ _ _); [| discriminate].
  destruct (evidence_of _); [destruct (derives_in _ _ _ _ _ _ _) eqn:E | destruct (refutes_in _ _ _ _ _ _ _ _)];
    eauto; discriminate.
Qed.

Theorem proves_by e S axioms A : check_in S axioms A e = Valid -> proves S axioms A.
Proof. intros (lemmas & steps & H)%valid_derives. apply (derives_in_sound _ _ _ _ _ _ _ H). Qed.

(** Unlike [proves_by], this does not assume the excluded middle. *)
Theorem proves_constructively_by e S axioms A :
  (if is_constructive S then check_in S axioms A e else Rejected) = Valid -> proves S axioms A.
Proof.
  destruct (is_constructive S) eqn:family; [| discriminate].
  intros (lemmas & steps & H)%valid_derives. apply (derives_constructively _ _ _ _ _ _ _ H family).
Qed.

Theorem does_not_prove_by e S axioms A : check_in S axioms A e = Invalid -> ~ proves S axioms A.
Proof.
  unfold check_in. destruct (are_listed _ _ _); [| discriminate].
  destruct (evidence_of _); [now destruct (derives_in _ _ _ _ _ _ _) |].
  destruct (refutes_in _ _ _ _ _ _ _ _) eqn:E; [intros _ | discriminate]. apply (refutes_in_sound _ _ _ _ _ _ _ _ E).
Qed.

(** * The fifteen logics, without axioms *)

Definition check (L : logic) (A : formula) (c : certificate) : outcome := check_in L nil A (Extend nil None c).

Theorem provable_by c L A : check L A c = Valid -> provable L A.
Proof. intros H. apply proves_provable, (proves_by _ _ _ _ H). Qed.

Theorem unprovable_by c L A : check L A c = Invalid -> ~ provable L A.
Proof. intros H proved. apply (does_not_prove_by _ _ _ _ H), proves_provable, proved. Qed.
