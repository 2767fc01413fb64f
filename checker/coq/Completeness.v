(** The Hilbert system is complete: a formula that is not provable fails in the canonical model. *)
From Is4 Require Standard.
Import Classical.
From Is4 Require Import Spec Theory.

Section Canonical.
Variable L : logic.
Implicit Types T U V : formula -> Prop.

Definition sees T U : Prop := (forall A, T (□A) -> U A) /\ (forall A, U A -> T (◇A)).

Lemma boxes_theory {T} : theory L T -> theory L (fun A => T (□A)).
Proof.
  intros t. split.
  - intros A a. apply t, necessitation, a.
  - intros A B. apply (by_theorem2 t), ax_k1.
Qed.

Lemma box_monotone {A B} : provable L (A ⊃ B) -> provable L (□A ⊃ □B).
Proof. intros AB. apply (modus_ponens _ _ _ (ax_k1 L A B)), necessitation, AB. Qed.

Lemma dia_monotone {A B} : provable L (A ⊃ B) -> provable L (◇A ⊃ ◇B).
Proof. intros AB. apply (modus_ponens _ _ _ (ax_k2 L A B)), necessitation, AB. Qed.

(** What [T] derives from one member of [U] under the operator [O]. *)
Lemma join_theory T U (O : formula -> formula) :
  theory L T -> theory L U -> (forall A B, provable L (A ⊃ B) -> provable L (O A ⊃ O B)) ->
  theory L (fun D => exists S, U S /\ T (O S ⊃ D)).
Proof.
  intros t u mono. split.
  - intros A a. exists ⊤. split; [apply u, identity | apply (plus_theory _ t), a].
  - intros A B (S & s & AB) (S' & s' & a). exists (S ∧ S'). split; [now apply (conjunction u) |].
    apply (detaches _ (plus_theory (O (S ∧ S')) t) A); (eapply (chain t); [| eassumption]);
      apply t, mono; constructor.
Qed.

(** This is where k2, k3 and k5 are used. *)
Lemma successor T U : prime L T -> theory L U -> (forall A, U A -> T (◇A)) ->
  exists V, prime L V /\ within U V /\ sees T V.
Proof.
  intros [t consistent splits] u possible. pose proof (boxes_theory t) as boxes.
  destruct (prime_extension (L := L) (fun D => exists S, U S /\ T (□(S ⊃ D))) (fun D => ~ T (◇D)))
    as (V & v & base & clear).
  - apply (join_theory _ U (fun S => S) boxes u). trivial.
  - split.
    + intros H. apply consistent, (by_theorem t (ax_k5 L) H).
    + intros A B a b H. apply (by_theorem t (ax_k3 L A B)), splits in H. tauto.
  - intros D d (S & s & SD). apply d, (by_theorem2 t (ax_k2 L S D)); auto.
  - exists V. split; trivial. repeat apply conj; intros A a.
    + apply base. exists A. split; trivial. apply boxes, identity.
    + apply base. exists ⊤. split; [apply u, identity | apply (plus_within ⊤ boxes), a].
    + apply NNPP. intros H. now apply (clear A).
Qed.

(** This is where k4 is used. *)
Lemma predecessor T V : theory L T -> prime L V -> (forall A, T (□A) -> V A) ->
  exists U, prime L U /\ within T U /\ sees U V.
Proof.
  intros t [v consistent splits] boxes. pose proof (@theorems_theory L) as theorems.
  destruct (prime_extension (L := L) (fun D => exists S, V S /\ T (◇S ⊃ D))
              (fun D => exists N, ~ V N /\ provable L (D ⊃ □N))) as (U & u & base & clear).
  - apply (join_theory T V Dia t v), @dia_monotone.
  - split; [exists ⊥; auto using ax_falsum |].
    intros A B (M & m & AM) (N & n & BN). exists (M ∨ N). split; [intros H; apply splits in H; tauto |].
    apply (by_theorem2 theorems (ax_cases L A B _)); (eapply (chain theorems); [eassumption |]);
      apply box_monotone; constructor.
  - intros D (N & n & DN) (S & s & SD). apply n, (detaches _ v S); trivial.
    apply boxes, (by_theorem t (ax_k4 L S N)), (chain t SD), t, DN.
  - exists U. split; trivial. repeat apply conj; intros A a.
    + apply base. exists ⊤. split; [apply v, identity | apply (plus_within _ t), a].
    + apply NNPP. intros H. apply (clear (□A)); eauto using identity.
    + apply base. exists A. split; trivial. apply t, identity.
Qed.

Record point := { members :> formula -> Prop; point_prime : prime L members }.

Lemma point_theory (x : point) : theory L x.
Proof. apply point_prime. Qed.

Lemma first_half {x : point} {A B C} : provable L ((A ⊃ B) ∧ C) -> x A -> x B.
Proof. intros H. apply (by_theorem (point_theory x)), (modus_ponens _ _ _ (ax_first L _ _) H). Qed.

Lemma second_half {x : point} {A B C} : provable L (C ∧ (A ⊃ B)) -> x A -> x B.
Proof. intros H. apply (by_theorem (point_theory x)), (modus_ponens _ _ _ (ax_second L _ _) H). Qed.

Lemma diamond_witness (x : point) A : x (◇A) -> exists y : point, sees x y /\ y A.
Proof.
  intros a. destruct (successor x (plus (provable L) A)) as (V & v & base & xV).
  - apply point_prime.
  - apply plus_theory, theorems_theory.
  - intros B AB. apply (by_theorem (point_theory x) (dia_monotone AB) a).
  - exists (Build_point V v). split; trivial. apply base, identity.
Qed.

Lemma canonical_F1 (x y z : point) : sees x y -> within y z -> exists u : point, within x u /\ sees u z.
Proof.
  intros [xy _] yz. destruct (predecessor x z) as (U & u & H); auto using point_theory, point_prime.
  now exists (Build_point U u).
Qed.

Lemma canonical_F2 (x y z : point) : sees x y -> within x z -> exists u : point, sees z u /\ within y u.
Proof.
  intros [_ xy] xz. destruct (successor z y) as (U & u & H); auto using point_theory, point_prime.
  now exists (Build_point U u).
Qed.

Definition canonical : model L.
Proof.
  refine {| world := point; below x y := within x y; R x y := sees x y; true_at x a := x (Atom a);
            F1 := canonical_F1; F2 := canonical_F2 |}.
  - now intros x A.
  - intros x y z xy yz A a. auto.
  - auto.
  - intros d x. destruct (diamond_witness x ⊤) as (y & xy & _); [| eauto].
    apply point_theory, (modus_ponens _ _ _ (ax_d L ⊤ d)), necessitation, identity.
  - intros t x. split; intros A; [apply (first_half (ax_t L A t)) | apply (second_half (ax_t L A t))].
  - intros b x y [box dia]. split; intros A a.
    + apply (second_half (ax_b L A b)), dia, a.
    + apply box, (first_half (ax_b L A b)), a.
  - intros four x y z [box dia] [box' dia']. split; intros A a.
    + apply box', box, (first_half (ax_4 L A four)), a.
    + apply (second_half (ax_4 L A four)), dia, dia', a.
  - intros five x y z [box dia] [box' dia']. split; intros A a.
    + apply box', (second_half (ax_5 L A five)), dia, a.
    + apply box, (first_half (ax_5 L A five)), dia', a.
Defined.

Lemma truth A : forall x : canonical, forces x A <-> members x A.
Proof.
  induction A as [a | | A IHA B IHB | A IHA B IHB | A IHA B IHB | A IH | A IH]; intros x;
    pose proof (point_theory x) as t; cbn [forces].
  - reflexivity.
  - split; [tauto | apply (point_prime x)].
  - rewrite IHA, IHB, (conjunction t). reflexivity.
  - rewrite IHA, IHB. split; [| apply (point_prime x)].
    intros [H | H]; revert H; apply (by_theorem t); constructor.
  - split.
    + intros H. apply NNPP. intros absent.
      destruct (prime_without (plus_theory A t) absent) as (U & u & base & no_B).
      apply no_B, (IHB (Build_point U u)), H; [| apply IHA, base, (plus_has A t)].
      intros C c. apply base, (plus_within A t), c.
    + intros AB y xy a. apply IHB, (detaches _ (point_theory y) A); [apply xy | apply IHA]; trivial.
  - split.
    + intros H. apply NNPP. intros absent.
      destruct (prime_without (boxes_theory t) absent) as (V & v & base & no_A).
      destruct (predecessor (members x) V t v base) as (U & u & xU & UV).
      apply no_A, (IH (Build_point V v)), (H (Build_point U u)); trivial.
    + intros a y z xy [yz _]. apply IH, yz, xy, a.
  - split.
    + intros (y & [_ xy] & a). apply xy, IH, a.
    + intros a. destruct (diamond_witness x A a) as (y & xy & H). exists y. split; [| apply IH]; trivial.
Qed.

Theorem completeness A : valid L A -> provable L A.
Proof.
  intros H. apply NNPP. intros absent.
  destruct (prime_without (@theorems_theory L) absent) as (U & u & _ & no_A).
  apply no_A, (truth A (Build_point U u)), H.
Qed.
End Canonical.

(** The part of a model that neither ≤ nor R leaves is a model, and forces the same. *)
Section Generated.
Context {L : logic} (M : model L) (inside : M -> Prop).
Hypothesis stays_below : forall x y, inside x -> below x y -> inside y.
Hypothesis stays_R : forall x y, inside x -> R x y -> inside y.

Definition generated : model L.
Proof.
  refine {| world := sig inside; below x y := below (proj1_sig x) (proj1_sig y);
            R x y := R (proj1_sig x) (proj1_sig y); true_at x := true_at (proj1_sig x) |}.
  - intros x. apply below_refl.
  - intros x y z. apply below_trans.
  - intros x y. apply monotone.
  - intros [x i] y z xy yz. destruct (F1 _ _ _ _ _ xy yz) as (u & xu & uz).
    now exists (exist _ u (stays_below x u i xu)).
  - intros x y [z i] xy xz. destruct (F2 _ _ _ _ _ xy xz) as (u & zu & yu).
    now exists (exist _ u (stays_R z u i zu)).
  - intros d [x i]. destruct (R_serial L M d x) as (y & xy). now exists (exist _ y (stays_R x y i xy)).
  - intros t x. apply (R_refl L M t).
  - intros b x y. apply (R_sym L M b).
  - intros four x y z. apply (R_trans L M four).
  - intros five x y z. apply (R_eucl L M five).
Defined.

Lemma generated_forces A : forall x : generated, forces x A <-> forces (proj1_sig x) A.
Proof.
  induction A as [a | | A IHA B IHB | A IHA B IHB | A IHA B IHB | A IH | A IH]; intros [x i]; cbn [forces].
  - reflexivity.
  - reflexivity.
  - now rewrite IHA, IHB.
  - now rewrite IHA, IHB.
  - split; intros H y xy a.
    + apply (IHB (exist _ y (stays_below x y i xy))), H, IHA; trivial.
    + apply IHB, H, IHA; trivial.
  - split; intros H y z xy yz.
    + pose proof (stays_below x y i xy) as j.
      apply (IH (exist _ z (stays_R y z j yz))), (H (exist _ y j)); trivial.
    + apply IH, (H (proj1_sig y)); trivial.
  - split; intros (y & xy & a).
    + exists (proj1_sig y). split; [| apply IH]; trivial.
    + exists (exist _ y (stays_R x y i xy)). split; [| apply IH]; trivial.
Qed.
End Generated.

(** A theory that is closed under necessitation has whatever holds in all its models. *)
Theorem global_completeness (L : logic) T A :
  theory L T -> (forall B, T B -> T (□B)) ->
  (forall M : model L, (forall (x : M) B, T B -> forces x B) -> forall x : M, forces x A) -> T A.
Proof.
  intros t necessary follows. apply NNPP. intros absent.
  destruct (prime_without t absent) as (U & u & TU & no_A).
  pose (inside (x : canonical L) := within T (members L x)).
  assert (stays_below : forall x y, inside x -> below x y -> inside y) by (intros x y i xy B b; apply xy, i, b).
  assert (stays_R : forall x y, inside x -> R x y -> inside y) by (intros x y i [xy _] B b; apply xy, i, necessary, b).
  apply no_A, (truth L A (Build_point L U u)).
  apply (generated_forces _ inside stays_below stays_R A (exist inside (Build_point L U u) TU)), follows.
  intros x B b. apply generated_forces, truth, (proj2_sig x), b.
Qed.
