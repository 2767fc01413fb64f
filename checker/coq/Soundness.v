(** The Hilbert systems are sound: [provable] for the birelational models, and [proves] for structures. *)
From Is4 Require Standard.
From Is4 Require Import Spec Hilbert Semantics.
Import General.

Lemma persistence {L} {M : model L} A : forall x y : M, below x y -> forces x A -> forces y A.
Proof.
  induction A; simpl; intros x y xy H.
  - eauto using monotone.
  - trivial.
  - destruct H; eauto.
  - destruct H; eauto.
  - eauto using below_trans.
  - eauto using below_trans.
  - destruct H as (z & xz & H). destruct (F2 _ _ _ _ _ xz xy) as (u & yu & zu). eauto.
Qed.

Lemma box_here {L} {M : model L} A (x y : M) : forces x (□A) -> R x y -> forces y A.
Proof. intros H. apply H, below_refl. Qed.

Lemma box_travels {L} {M : model L} A (x y : M) :
  has_4 L = true -> forces x (□A) -> R x y -> forces y (□A).
Proof.
  intros four H xy u z yu uz. destruct (F1 _ _ _ _ _ xy yu) as (v & xv & vu).
  apply (H v); eauto using R_trans.
Qed.

Lemma box_returns {L} {M : model L} A (x y : M) :
  has_5 L = true -> R x y -> forces y (□A) -> forces x (□A).
Proof.
  intros five xy H u z xu uz. destruct (F2 _ _ _ _ _ xy xu) as (v & uv & yv).
  apply (H v); eauto using R_eucl.
Qed.

Lemma shared_valid L A : shared L A -> valid L A.
Proof.
  intros H M x. assert (empty : M -> ~ False) by auto.
  apply (holds_forces M _ empty), (shared_holds (structure_is_model M _ empty)), H.
Qed.

Theorem soundness L A : provable L A -> valid L A.
Proof.
  pose proof (@persistence L) as up. pose proof (below_refl L) as refl.
  pose proof (below_trans L) as trans.
  induction 1; try (apply shared_valid; unshelve is_shared; exact ⊥); intros M x.
  - (* k3 *) intros y _ (z & yz & [a | b]); simpl; eauto.
  - (* k4 *) intros y _ AB z u yz zu v uv a. destruct (F1 _ _ _ _ _ zu uv) as (w & zw & wv).
    apply (box_here B w); trivial. refine (AB w _ _); simpl; eauto.
  - (* k5 *) intros y _ (z & _ & []).
  - (* b *) split.
    + intros y _ a z u yz zu. exists z. eauto using R_sym.
    + intros y _ (z & yz & a). eauto using box_here, R_sym.
  - (* 5 *) split.
    + intros y _ a z u yz zu. destruct (up _ _ _ _ yz a) as (v & zv & a'). exists v. eauto using R_eucl.
    + intros y _ (z & yz & a). apply (box_returns A y z); trivial.
  - (* modus ponens *) apply (IHprovable1 M x x (refl M x)), IHprovable2.
  - (* necessitation *) intros y z _ _. apply IHprovable.
Qed.

Section Structures.
Context {S : system} {X : structure} (m : is_model S X).
(** So it is in a finite structure. The excluded middle is not assumed. *)
Hypothesis decided : forall A (x : X), holds x A \/ ~ holds x A.

Lemma k5_holds (x : X) : has_k5 S = true -> holds x (◇⊥ ⊃ ⊥).
Proof.
  intros has y _ H. destruct (H y (under_refl S X m y)) as (z & _ & falls).
  destruct (infallible S X m has z falls).
Qed.

Lemma excluded_middle_holds A (x : X) : is_classical S = true -> holds x (A ∨ ¬A).
Proof.
  intros has. destruct (decided A x) as [a | fails]; [now left | right]. intros y xy a.
  destruct fails. apply (holds_above m A y x (under_sym S X m has x y xy) a).
Qed.

Lemma granted_holds A (x : X) : granted S A -> holds x A.
Proof.
  pose proof (fun family H => valid_holds A m family (soundness _ A H) x) as from_cube.
  pose proof (fun B C E H => shared_holds m A (shared_in _ B C E A H) x) as from_shared.
  pose proof (k5_holds x) as k5. pose proof (fun B => excluded_middle_holds B x) as middle.
  clear m. destruct S; cbn [granted cube] in *.
  - auto.
  - intros [H | (B & ->)]; auto.
  - intros (B & C & E & H). eauto.
  - intros [(B & C & E & H) | ->]; eauto.
Qed.

Definition validates (one : axiom) : Prop :=
  match one with
  | Scheme A => forall s (x : X), holds x (instance s A)
  | Premise A => forall x : X, holds x A
  end.

Theorem general_soundness axioms A :
  (forall one, List.In one axioms -> validates one) -> proves S axioms A -> forall x : X, holds x A.
Proof.
  intros all. induction 1 as [A H | A s H | A H | A B _ AB _ a | A _ a]; intros x.
  - now apply granted_holds.
  - apply (all _ H).
  - apply (all _ H).
  - apply (AB x x (under_refl S X m x)), a.
  - intros y z _ _. apply a.
Qed.
End Structures.
