(** Tests that two relations on finitely many worlds are a frame of a logic, and makes it a model. *)
From Is4 Require Standard.
Import Bool List NArith String.
From Is4 Require Import Spec Hilbert Semantics Bits.
Import General.

Section Frame.
Variables (S : system) (worlds : list N) (r le : relation).
(** The fallible worlds. *)
Variable fallen : bits.
(** The converses of [r] and [le]. *)
Variables (r' le' : relation).
Hypothesis r'_converse : forall x, In x worlds -> r' x = converse worlds r x.
Hypothesis le'_converse : forall x, In x worlds -> le' x = converse worlds le x.

Definition if_it (flag : bool) (test : N -> bool) : bool := if flag then forallb test worlds else true.

Definition is_frame : bool :=
  let image := image worlds in
  let L := cube S in
  if_it true (fun x => member (le x) x) &&
  if_it true (fun x => subset (image le (le x)) (le x)) &&
  if_it (is_classical S) (fun x => subset (le' x) (le x)) &&
  if_it (has_k5 S) (fun x => negb (member fallen x)) &&
  if_it true (fun x => implb (member fallen x) (subset (le x) fallen && subset (r x) fallen && member (r x) x)) &&
  if_it (needs_F1 S) (fun x => subset (image le (r x)) (image r (le x))) &&
  if_it (needs_F2 S) (fun z => subset (image r (le' z)) (image le' (r z))) &&
  if_it (has_d L) (fun x => existsb (member (r x)) worlds) &&
  if_it (has_t L) (fun x => member (r x) x) &&
  if_it (has_b L) (fun x => subset (r' x) (r x)) &&
  if_it (has_4 L) (fun x => subset (image r (r x)) (r x)) &&
  if_it (has_5 L) (fun y => subset (image r (r' y)) (r y)).

Record listed := { number :> N; is_listed : In number worlds }.

Definition joins (rel : relation) (x y : listed) : Prop := member (rel x) y = true.

Lemma if_it_holds {flag test} : if_it flag test = true -> flag = true -> forall x : listed, test x = true.
Proof. intros H -> x. apply (proj1 (forallb_forall _ _) H), is_listed. Qed.

Lemma image_joins rel s (z : listed) :
  member (image worlds rel s) z = true <-> exists y : listed, member s y = true /\ joins rel y z.
Proof.
  rewrite image_member. split.
  - intros (y & known & H). now exists (Build_listed y known).
  - intros (y & H). exists y. auto using is_listed.
Qed.

Lemma converse_joins rel (x y : listed) : member (converse worlds rel y) x = true <-> joins rel x y.
Proof. unfold converse. rewrite set_of_member. pose proof (is_listed x). tauto. Qed.

Lemma r'_joins (x y : listed) : joins r' y x <-> joins r x y.
Proof. unfold joins at 1. rewrite r'_converse by apply is_listed. apply converse_joins. Qed.

Lemma le'_joins (x y : listed) : joins le' y x <-> joins le x y.
Proof. unfold joins at 1. rewrite le'_converse by apply is_listed. apply converse_joins. Qed.

Lemma two_steps {first second : relation} {s} {x y z : listed} :
  subset (image worlds second (first x)) s = true -> joins first x y -> joins second y z ->
  member s z = true.
Proof. intros H xy yz. apply (subset_member _ _ _ H), image_joins. eauto. Qed.

(** The least set that holds [s] and the fallible worlds, and is closed under ≤. *)
Definition upwards (s : bits) : bits := N.lor fallen (image worlds le s).

Lemma upwards_member s (x : listed) :
  member (upwards s) x = true <-> member fallen x = true \/ exists y : listed, member s y = true /\ joins le y x.
Proof. rewrite <- image_joins. unfold upwards, member. rewrite N.lor_spec. apply orb_true_iff. Qed.

(** An atom is true at x if x is fallible, or the atom is marked at some world below x. *)
Definition finite_structure (marked : string -> bits) : structure :=
  {| state := listed; under := joins le; access := joins r; fallible x := member fallen x = true;
     has_atom x a := member (upwards (marked a)) x = true |}.

Theorem finite_model marked : is_frame = true -> is_model S (finite_structure marked).
Proof.
  unfold is_frame. intros tests.
  apply andb_prop in tests as (((((tests & d)%andb_prop & t)%andb_prop & b)%andb_prop & four)%andb_prop & five).
  apply andb_prop in tests as ((((tests & k5)%andb_prop & alone)%andb_prop & f1)%andb_prop & f2).
  apply andb_prop in tests as ((refl & trans)%andb_prop & sym).
  assert (falls : forall x : listed, member fallen x = true ->
    (forall y, joins le x y -> member fallen y = true) /\ (forall y, joins r x y -> member fallen y = true) /\ joins r x x).
  { intros x H. pose proof (if_it_holds alone eq_refl x) as E. cbv beta in E. rewrite H in E.
    apply andb_prop in E as ((up & along)%andb_prop & loop). repeat split; trivial; intros y; [apply (subset_member _ _ _ up) | apply (subset_member _ _ _ along)]. }
  split; cbn [finite_structure state under access fallible has_atom].
  - apply (if_it_holds refl eq_refl).
  - intros x y z. apply two_steps, (if_it_holds trans eq_refl).
  - intros has x y xy. apply (subset_member _ _ _ (if_it_holds sym has y)), le'_joins, xy.
  - intros x y a xy [H | (u & mark & ux)]%upwards_member; apply upwards_member; [left; apply (proj1 (falls x H) y xy) | right].
    exists u. split; trivial. apply (two_steps (if_it_holds trans eq_refl u) ux xy).
  - intros has x. apply not_true_iff_false, negb_true_iff, (if_it_holds k5 has x).
  - intros x a H. apply upwards_member. now left.
  - intros x y xy H. apply (proj1 (falls x H) y xy).
  - intros x y xy H. apply (proj1 (proj2 (falls x H)) y xy).
  - intros x H. exists x. apply (falls x H).
  - intros has x y z xy yz. apply image_joins, (two_steps (if_it_holds f1 has x) xy yz).
  - intros has x y z xy xz. apply le'_joins in xz.
    destruct (proj1 (image_joins _ _ _) (two_steps (if_it_holds f2 has z) xz xy)) as (u & zu & uy).
    exists u. split; [| apply le'_joins]; trivial.
  - intros has x. destruct (proj1 (existsb_exists _ _) (if_it_holds d has x)) as (y & known & xy).
    now exists (Build_listed y known).
  - apply (if_it_holds t).
  - intros has x y xy. apply (subset_member _ _ _ (if_it_holds b has y)), r'_joins, xy.
  - intros has x y z. apply two_steps, (if_it_holds four has).
  - intros has x y z xy%r'_joins. apply (two_steps (if_it_holds five has y) xy).
Qed.
End Frame.
