(** The Hilbert system is sound for the birelational models. *)
From Is4 Require Import Spec.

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

Theorem soundness L A : provable L A -> valid L A.
Proof.
  pose proof (@persistence L) as up. pose proof (below_refl L) as refl.
  pose proof (below_trans L) as trans.
  induction 1; intros M x.
  - (* k *) intros y _ a z yz _. eauto.
  - (* s *) intros y _ ABC z yz AB u zu a. apply (ABC u); eauto. apply (AB u); trivial.
  - (* pair *) intros y _ a z yz b. split; eauto.
  - (* first *) simpl; tauto.
  - (* second *) simpl; tauto.
  - (* left *) simpl; tauto.
  - (* right *) simpl; tauto.
  - (* cases *) intros y _ AC z yz BC u zu [a | b]; [apply AC | apply BC]; eauto.
  - (* falsum *) simpl; tauto.
  - (* k1 *) intros y _ AB z yz a u v zu uv. apply (AB u v); eauto. apply (a u); trivial.
  - (* k2 *) intros y _ AB z yz (u & zu & a). exists u. split; trivial. apply (AB z u); trivial.
  - (* k3 *) intros y _ (z & yz & [a | b]); simpl; eauto.
  - (* k4 *) intros y _ AB z u yz zu v uv a. destruct (F1 _ _ _ _ _ zu uv) as (w & zw & wv).
    apply (box_here B w); trivial. refine (AB w _ _); simpl; eauto.
  - (* k5 *) intros y _ (z & _ & []).
  - (* d *) intros y _ a. destruct (R_serial _ _ H y) as (z & yz). exists z. eauto using box_here.
  - (* t *) split; intros y _ a; [| exists y]; eauto using box_here, R_refl.
  - (* b *) split.
    + intros y _ a z u yz zu. exists z. eauto using R_sym.
    + intros y _ (z & yz & a). eauto using box_here, R_sym.
  - (* 4 *) split.
    + intros y _ a z u yz zu. apply (box_travels A z); eauto.
    + intros y _ (z & yz & u & zu & a). exists u. eauto using R_trans.
  - (* 5 *) split.
    + intros y _ a z u yz zu. destruct (up _ _ _ _ yz a) as (v & zv & a'). exists v. eauto using R_eucl.
    + intros y _ (z & yz & a). apply (box_returns A y z); trivial.
  - (* modus ponens *) apply (IHprovable1 M x x (refl M x)), IHprovable2.
  - (* necessitation *) intros y z _ _. apply IHprovable.
Qed.
