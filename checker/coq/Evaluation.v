(** Computes where a formula holds in a finite structure, and whether an axiom holds in it. *)
From Is4 Require Standard.
Import Bool FMapPositive List NArith String.
From Is4 Require Import Spec Semantics Soundness Certificate Maps Bits Frame Valuations.
Import General.

Section Evaluation.
Variables (worlds : list N) (le r' le' : relation) (fallen : bits) (marked : string -> bits).
(** The set of all worlds. *)
Variable all : bits.

(** The worlds that have no member of [s] above them. *)
Definition clear_of (s : bits) : bits := N.ldiff all (image worlds le' s).

Definition imp_set (s t : bits) : bits := clear_of (N.ldiff s t).
Definition box_set (s : bits) : bits := clear_of (image worlds r' (N.ldiff all s)).
Definition dia_set (s : bits) : bits := clear_of (N.ldiff all (image worlds r' s)).
Definition atom_set : valuation := fun a => upwards worlds le fallen (marked a).

(** A row of the table, from the earlier ones. *)
Definition evaluate (earlier : PositiveMap.t (formula * bits)) (r : row) :=
  let one a (f : formula -> bits -> option (formula * bits)) :=
    match lookup earlier a with Some (A, s) => f A s | None => None end in
  match r with
  | RAtom name => Some (Atom name, atom_set name)
  | RFalse => Some (⊥, fallen)
  | RAnd a b => one a (fun A s => one b (fun B t => Some (A ∧ B, N.land s t)))
  | ROr a b => one a (fun A s => one b (fun B t => Some (A ∨ B, N.lor s t)))
  | RImp a b => one a (fun A s => one b (fun B t => Some (A ⊃ B, imp_set s t)))
  | RBox a => one a (fun A s => Some (□A, box_set s))
  | RDia a => one a (fun A s => Some (◇A, dia_set s))
  end.

Fixpoint value (v : valuation) (A : formula) : bits :=
  match A with
  | Atom a => v a
  | ⊥ => fallen
  | A ∧ B => N.land (value v A) (value v B)
  | A ∨ B => N.lor (value v A) (value v B)
  | A ⊃ B => imp_set (value v A) (value v B)
  | □A => box_set (value v A)
  | ◇A => dia_set (value v A)
  end.

Definition satisfies (one : axiom) : bool :=
  let everywhere A v := subset all (value v A) in
  match one with
  | Premise A => everywhere A atom_set
  | Scheme A =>
      match atoms A nil with
      | nil => everywhere A atom_set
      | names => under_each (unions le fallen worlds) (everywhere A) names atom_set
      end
  end.

Variables (S : system) (r : relation).
Hypothesis r'_converse : forall x, In x worlds -> r' x = converse worlds r x.
Hypothesis le'_converse : forall x, In x worlds -> le' x = converse worlds le x.
Hypothesis all_worlds : forall x, In x worlds -> member all x = true.

Let X := finite_structure worlds r le fallen marked.
Hypothesis m : is_model S X.

Definition extent (A : formula) (s : bits) : Prop := forall x : X, holds x A <-> member s (number _ x) = true.

Lemma outside s (x : X) : member (N.ldiff all s) (number _ x) = true <-> member s (number _ x) <> true.
Proof.
  pose proof (all_worlds _ (is_listed _ x)) as inside. unfold member in *.
  rewrite N.ldiff_spec, inside. now destruct (N.testbit s _).
Qed.

Lemma clear_of_member s (x : X) :
  member (clear_of s) (number _ x) = true <-> forall y, under x y -> member s (number _ y) <> true.
Proof.
  eapply iff_trans; [apply outside |]. pose proof (le'_joins _ _ _ le'_converse x) as back. split.
  - intros H y xy%back ?. apply H, image_joins. eauto.
  - intros H (y & ? & xy%back)%image_joins. now apply (H y).
Qed.

Lemma sees_member s (x : X) :
  member (image worlds r' s) (number _ x) = true <-> exists y, access x y /\ member s (number _ y) = true.
Proof.
  eapply iff_trans; [apply image_joins |]. pose proof (r'_joins _ _ _ r'_converse x) as back.
  split; intros (y & ? & ?); exists y; split; trivial; now apply back.
Qed.

Lemma extent_and A B s t : extent A s -> extent B t -> extent (A ∧ B) (N.land s t).
Proof.
  intros a b x. specialize (a x). specialize (b x). unfold member in *. rewrite N.land_spec.
  cbn [holds]. pose proof (andb_true_iff (N.testbit s (number _ x)) (N.testbit t (number _ x))). tauto.
Qed.

Lemma extent_or A B s t : extent A s -> extent B t -> extent (A ∨ B) (N.lor s t).
Proof.
  intros a b x. specialize (a x). specialize (b x). unfold member in *. rewrite N.lor_spec.
  cbn [holds]. pose proof (orb_true_iff (N.testbit s (number _ x)) (N.testbit t (number _ x))). tauto.
Qed.

Lemma extent_imp A B s t : extent A s -> extent B t -> extent (A ⊃ B) (imp_set s t).
Proof.
  intros a b x. eapply iff_trans; [| apply iff_sym, clear_of_member]. unfold extent, member in *.
  split; intros H y xy; specialize (H y xy); specialize (a y); specialize (b y); rewrite N.ldiff_spec in *.
  - intros (holds_a%a & fails)%andb_prop. now rewrite (proj1 b (H holds_a)) in fails.
  - intros holds_a%a. apply b. rewrite holds_a in H. now destruct (N.testbit t _).
Qed.

Lemma extent_box A s : extent A s -> extent (□A) (box_set s).
Proof.
  intros a x. eapply iff_trans; [| apply iff_sym, clear_of_member]. split.
  - intros H y xy (z & yz & out)%sees_member. apply outside in out. apply out, a, (H y z xy yz).
  - intros H y z xy yz. apply a. destruct (member s _) eqn:E; trivial.
    destruct (H y xy). apply sees_member. exists z. split; trivial. apply outside. congruence.
Qed.

Lemma extent_dia A s : extent A s -> extent (◇A) (dia_set s).
Proof.
  intros a x. eapply iff_trans; [| apply iff_sym, clear_of_member]. split; intros H y xy.
  - intros out%outside. apply out, sees_member. destruct (H y xy) as (z & yz & holds_a%a). eauto.
  - destruct (member (image worlds r' s) (number _ y)) eqn:E.
    + apply sees_member in E as (z & yz & holds_a%a). eauto.
    + destruct (H y xy). apply outside. congruence.
Qed.

Lemma extent_atom a : extent (Atom a) (atom_set a).
Proof. now intros x. Qed.

Lemma extent_falsum : extent ⊥ fallen.
Proof. now intros x. Qed.

Local Hint Resolve extent_and extent_or extent_imp extent_box extent_dia extent_atom extent_falsum : core.

Definition exact (values : PositiveMap.t (formula * bits)) : Prop :=
  forall i A s, lookup values i = Some (A, s) -> extent A s.

Lemma evaluate_exact values row A s : exact values -> evaluate values row = Some (A, s) -> extent A s.
Proof.
  intros known E. destruct row; cbn [evaluate] in E;
    repeat match type of E with context [lookup values ?i] =>
      let found := fresh "found" in
      destruct (lookup values i) as [[] |] eqn:found; [apply known in found | discriminate]
    end; injection E as <- <-; auto.
Qed.

Theorem table_exact rows values : fill evaluate rows 0 nothing = Some values -> exact values.
Proof.
  apply fill_keeps; [| intros i B t; now rewrite lookup_nothing].
  intros map row [B t] i old _ made j C u. rewrite lookup_store.
  destruct (N.eqb j i); [intros [= <- <-]; eauto using evaluate_exact | apply old].
Qed.

Lemma value_exact A : extent A (value atom_set A).
Proof. induction A; cbn [value]; auto. Qed.

Lemma finite_decided A (x : X) : holds x A \/ ~ holds x A.
Proof. pose proof (value_exact A x) as H. destruct (member _ _); [left; now apply H | right; now intros E%H]. Qed.

Lemma instance_exact s v A : forall found,
  (forall a, In a (atoms A found) -> extent (s a) (v a)) -> extent (instance s A) (value v A).
Proof.
  induction A; cbn [atoms instance value]; intros found H; eauto 6 using atoms_keeps.
  apply H. destruct (in_dec _ _ _); auto using in_eq.
Qed.

(** So trying each of [unions] tries each formula. *)
Lemma extent_listed A : exists s, In s (unions le fallen worlds) /\ extent A s.
Proof.
  exists (upwards worlds le fallen (value atom_set A)). split; [apply unions_complete |]. intros x. split.
  - intros a%value_exact. apply upwards_member. right. exists x. split; [trivial | apply (under_refl S X m)].
  - intros [falls | (y & a%value_exact & yx)]%upwards_member.
    + now apply (fallible_holds m).
    + now apply (holds_above m A y).
Qed.

Lemma extent_all A s : extent A s -> subset all s = true -> forall x : X, holds x A.
Proof. intros a H x. apply a, (subset_member _ _ _ H), all_worlds, is_listed. Qed.

Theorem satisfies_validates one : satisfies one = true -> validates (X := X) one.
Proof.
  destruct one as [A | A]; cbn [satisfies validates]; [intros H s | apply extent_all, value_exact].
  assert (each : under_each (unions le fallen worlds) (fun v => subset all (value v A)) (atoms A nil) atom_set = true)
    by now destruct (atoms A nil).
  destruct (under_each_finds _ _ _ (fun a => extent_listed (s a)) _ _ each) as (v & passes & right).
  revert passes. apply extent_all, (instance_exact s v A nil). auto.
Qed.
End Evaluation.
