(** One semantics for all 38 logics. A verdict is about a Hilbert system, so nobody has to trust this. *)
From Is4 Require Standard.
Import Bool List String Setoid.
From Is4 Require Import Spec Hilbert.
Import General.

(** [under] is ≤ and [access] is R. Every formula holds at a fallible state. *)
Record structure := {
  state :> Type;
  under : state -> state -> Prop;
  access : state -> state -> Prop;
  fallible : state -> Prop;
  has_atom : state -> string -> Prop }.
Arguments under {s}. Arguments access {s}. Arguments fallible {s}. Arguments has_atom {s}.

Fixpoint holds {X : structure} (x : X) (A : formula) : Prop :=
  match A with
  | Atom a => has_atom x a
  | ⊥ => fallible x
  | A ∧ B => holds x A /\ holds x B
  | A ∨ B => holds x A \/ holds x B
  | A ⊃ B => forall y, under x y -> holds y A -> holds y B
  | □A => forall y z, under x y -> access y z -> holds z A
  | ◇A => forall y, under x y -> exists z, access y z /\ holds z A
  end.

Definition needs_F2 (S : system) : bool := negb (is_constructive S).
Definition needs_F1 (S : system) : bool := needs_F2 S || has_4 (cube S).

Record is_model (S : system) (X : structure) : Prop := {
  under_refl : forall x : X, under x x;
  under_trans : forall x y z : X, under x y -> under y z -> under x z;
  under_sym : is_classical S = true -> forall x y : X, under x y -> under y x;
  atom_stays : forall (x y : X) a, under x y -> has_atom x a -> has_atom y a;
  infallible : has_k5 S = true -> forall x : X, ~ fallible x;
  fallible_atom : forall (x : X) a, fallible x -> has_atom x a;
  fallible_under : forall x y : X, under x y -> fallible x -> fallible y;
  fallible_access : forall x y : X, access x y -> fallible x -> fallible y;
  fallible_serial : forall x : X, fallible x -> exists y, access x y;
  access_F1 : needs_F1 S = true ->
    forall x y z : X, access x y -> under y z -> exists u, under x u /\ access u z;
  access_F2 : needs_F2 S = true ->
    forall x y z : X, access x y -> under x z -> exists u, access z u /\ under y u;
  access_serial : has_d (cube S) = true -> forall x : X, exists y, access x y;
  access_refl : has_t (cube S) = true -> forall x : X, access x x;
  access_sym : has_b (cube S) = true -> forall x y : X, access x y -> access y x;
  access_trans : has_4 (cube S) = true -> forall x y z : X, access x y -> access y z -> access x z;
  access_eucl : has_5 (cube S) = true -> forall x y z : X, access x y -> access x z -> access y z }.

Section Holds.
Context {S : system} {X : structure} (m : is_model S X).

Lemma holds_above A : forall x y : X, under x y -> holds x A -> holds y A.
Proof.
  pose proof (under_trans S X m) as trans. induction A; simpl; intros x y xy H.
  - apply (atom_stays S X m x); trivial.
  - apply (fallible_under S X m x); trivial.
  - destruct H; eauto.
  - destruct H; eauto.
  - eauto.
  - eauto.
  - eauto.
Qed.

Lemma fallible_holds A : forall x : X, fallible x -> holds x A.
Proof.
  pose proof (fallible_under S X m) as up. pose proof (fallible_access S X m) as along.
  pose proof (fallible_atom S X m) as atoms.
  induction A; simpl; intros x falls; eauto.
  intros y xy. destruct (fallible_serial S X m y) as (z & yz); eauto 6.
Qed.

Theorem shared_holds : forall A, shared (cube S) A -> forall x : X, holds x A.
Proof.
  pose proof holds_above as up. pose proof (under_refl S X m) as refl. pose proof (under_trans S X m) as trans.
  each_shared (cube S); intros x.
  - (* k *) intros y _ a z yz _. eauto.
  - (* s *) intros y _ ABC z yz AB u zu a. apply (ABC u); eauto; apply (AB u); trivial.
  - (* pair *) intros y _ a z yz b. split; eauto.
  - (* first *) now intros y _ [].
  - (* second *) now intros y _ [].
  - (* left *) now left.
  - (* right *) now right.
  - (* cases *) intros y _ AC z yz BC u zu [a | b]; [apply AC | apply BC]; eauto.
  - (* falsum *) intros y _. apply fallible_holds.
  - (* k1 *) intros y _ AB z yz a u v zu uv. apply (AB u v); eauto; apply (a u); trivial.
  - (* k2 *) intros y _ AB z yz a u zu. destruct (a u zu) as (v & uv & a').
    exists v. split; trivial. apply (AB u v); eauto.
  - (* d *) intros y _ a z yz. destruct (access_serial S X m has z) as (u & zu).
    exists u. split; [| apply (a z)]; trivial.
  - (* t *) pose proof (access_refl S X m has) as loop.
    split; intros y _ a; [apply (a y); trivial | intros z yz; eauto].
  - (* 4 *) pose proof (access_trans S X m has) as onward.
    assert (f1 : needs_F1 S = true) by (unfold needs_F1; rewrite has; apply orb_true_r).
    split; intros y _ a z.
    + intros u yz zu v w uv vw. destruct (access_F1 S X m f1 z u v zu uv) as (z' & ? & ?). apply (a z'); eauto.
    + intros yz. destruct (a z yz) as (u & zu & a'), (a' u (refl u)) as (v & uv & ?). eauto.
Qed.
End Holds.

(** * The models of [Spec.v] are the structures with F1, F2 and no fallible state. *)

Section Birelational.
Context {L : logic} (M : model L) (none : M -> Prop).
Hypothesis empty : forall x, ~ none x.

Definition structure_of : structure :=
  {| state := M; under := below; access := R; fallible := none; has_atom := true_at |}.

Lemma structure_is_model : is_model L structure_of.
Proof.
  split; cbn; try apply M; try (intros _; apply M); try discriminate; trivial;
    intros *; try intros _ falls; try intros falls; destruct (empty _ falls).
Qed.

Lemma holds_forces A : forall x : M, holds (X := structure_of) x A <-> forces x A.
Proof.
  induction A as [a | | A IHA B IHB | A IHA B IHB | A IHA B IHB | A IH | A IH]; intros x; cbn [holds forces].
  - reflexivity.
  - split; [apply empty | easy].
  - now rewrite IHA, IHB.
  - now rewrite IHA, IHB.
  - split; intros H y xy a; apply IHB, H, IHA; trivial.
  - split; intros H y z xy yz; apply IH, (H y); trivial.
  - split.
    + intros H. destruct (H x (below_refl L M x)) as (y & xy & a%IH). eauto.
    + intros (y & xy & a%IH) z xz. destruct (F2 _ _ _ _ _ xy xz) as (u & zu & yu).
      exists u. split; [trivial | apply (holds_above structure_is_model A y u yu a)].
Qed.
End Birelational.

Lemma valid_holds {S X} A :
  is_model S X -> is_constructive S = false -> valid (cube S) A -> forall x : X, holds x A.
Proof.
  intros m family everywhere x.
  assert (f2 : needs_F2 S = true) by (unfold needs_F2; now rewrite family).
  assert (f1 : needs_F1 S = true) by (unfold needs_F1; now rewrite f2).
  assert (k5 : has_k5 S = true) by now destruct S.
  pose (M := Build_model (cube S) X under access has_atom (under_refl S X m) (under_trans S X m)
    (atom_stays S X m) (access_F1 S X m f1) (access_F2 S X m f2) (access_serial S X m)
    (access_refl S X m) (access_sym S X m) (access_trans S X m) (access_eucl S X m)).
  pose proof (proj2 (holds_forces M fallible (infallible S X m k5) A x) (everywhere M x)) as H.
  destruct X. exact H.
Qed.
