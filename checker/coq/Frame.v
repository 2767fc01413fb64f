(** Tests that two relations on finitely many worlds are a frame of a logic, and makes it a model. *)
From Coq Require Import Bool List NArith String.
From Is4 Require Import Spec Bits.

Section Frame.
Variables (L : logic) (worlds : list N) (r le : relation).
(** The converses of [r] and [le]. *)
Variables (r' le' : relation).
Hypothesis r'_converse : forall x, In x worlds -> r' x = converse worlds r x.
Hypothesis le'_converse : forall x, In x worlds -> le' x = converse worlds le x.

Definition if_it (flag : bool) (test : N -> bool) : bool := if flag then forallb test worlds else true.

Definition is_frame : bool :=
  let image := image worlds in
  if_it true (fun x => member (le x) x) &&
  if_it true (fun x => subset (image le (le x)) (le x)) &&
  if_it true (fun x => subset (image le (r x)) (image r (le x))) &&
  if_it true (fun z => subset (image r (le' z)) (image le' (r z))) &&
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

(** An atom is true at x if it is marked at some world below x. *)
Variable marked : string -> bits.
Hypothesis frame : is_frame = true.

Definition finite_model : model L.
Proof.
  refine {| world := listed; below := joins le; R := joins r;
            true_at x a := member (image worlds le (marked a)) x = true |};
    pose proof frame as tests; unfold is_frame in tests; rewrite !andb_true_iff in tests;
    destruct tests as ((((((((refl & trans) & f1) & f2) & d) & t) & b) & four) & five).
  - apply (if_it_holds refl eq_refl).
  - intros x y z. apply two_steps, (if_it_holds trans eq_refl).
  - intros x y a xy H. apply image_joins in H as (u & mark & ux). apply image_joins. exists u.
    split; trivial. apply (two_steps (if_it_holds trans eq_refl u) ux xy).
  - intros x y z xy yz. apply image_joins, (two_steps (if_it_holds f1 eq_refl x) xy yz).
  - intros x y z xy xz. apply le'_joins in xz.
    destruct (proj1 (image_joins _ _ _) (two_steps (if_it_holds f2 eq_refl z) xz xy)) as (u & zu & uy).
    exists u. split; [| apply le'_joins]; trivial.
  - intros has x. destruct (proj1 (existsb_exists _ _) (if_it_holds d has x)) as (y & known & xy).
    now exists (Build_listed y known).
  - apply (if_it_holds t).
  - intros has x y xy. apply (subset_member _ _ _ (if_it_holds b has y)), r'_joins, xy.
  - intros has x y z. apply two_steps, (if_it_holds four has).
  - intros has x y z xy%r'_joins. apply (two_steps (if_it_holds five has y) xy).
Defined.
End Frame.
