(** Lemmas: the layer that a lemma states, and its embedding in the layer that cites it. *)
From Is4 Require Standard.
Import Bool FMapPositive List MSetPositive NArith.
From Is4 Require Import Spec Certificate Maps Table Tree Layer.
Local Open Scope N_scope.

Definition labelled (x : N) (given : label) (l : layer) : layer :=
  fold_right (put Left x) (fold_right (put Right x) l (label_right given)) (label_left given).

Fixpoint extended (labels : list label) (l : layer) : option layer :=
  match labels with
  | nil => Some l
  | given :: labels =>
      if label_parent given <? size l
      then extended labels (labelled (size l) given (child (label_parent given) l)) else None
  end.

Definition stated (labels : list label) : option layer :=
  match labels with nil => None | root :: labels => extended labels (labelled 0 root blank) end.

Lemma labelled_sound x given l : sound_layer l -> x < size l -> sound_layer (labelled x given l).
Proof.
  assert (all : forall s fs l, sound_layer l /\ x < size l ->
                  sound_layer (fold_right (put s x) l fs) /\ x < size (fold_right (put s x) l fs)).
  { induction fs as [| f fs IH]; simpl; trivial. intros l' []%IH. rewrite put_shape. auto using put_sound. }
  intros. apply all, all. auto.
Qed.

Lemma stated_sound labels l : stated labels = Some l -> sound_layer l.
Proof.
  destruct labels as [| root labels]; [discriminate | simpl].
  generalize (labelled_sound 0 root blank blank_sound eq_refl). generalize (labelled 0 root blank).
  induction labels as [| given labels IH]; simpl; intros start sound; [congruence |].
  destruct (N.ltb_spec (label_parent given) (size start)); [| discriminate].
  apply IH, labelled_sound; [now apply child_sound | apply N.lt_succ_diag_r].
Qed.

Definition each {X} (map : PositiveMap.t X) (test : N -> X -> bool) : bool :=
  forallb (fun entry => test (Pos.pred_N (fst entry)) (snd entry)) (PositiveMap.elements map).

Lemma each_holds {X} {map : PositiveMap.t X} {test x value} :
  each map test = true -> lookup map x = Some value -> test x value = true.
Proof.
  intros all found%PositiveMap.elements_correct.
  apply (proj1 (forallb_forall _ _) all) in found. simpl in found. now rewrite N.pos_pred_succ in found.
Qed.

Definition embeds (L : logic) (h : N -> N) (small large : layer) : bool :=
  let holds s := each (facts small s) (fun x fs => PositiveSet.subset fs (set_at (facts large s) (h x))) in
  each (parents small) (fun y x => reaches L large (h x) (h y)) && holds Left && holds Right.

Lemma embeds_facts L h small large : embeds L h small large = true ->
  forall s x f, has (facts small s) x f = true -> has (facts large s) (h x) f = true.
Proof.
  intros ((_ & left)%andb_prop & right)%andb_prop s x f H. unfold has, set_at in H.
  destruct (lookup (facts small s) x) as [fs |] eqn:found; [| discriminate].
  apply (PositiveSet.subset_spec fs); trivial.
  destruct s; [apply (each_holds left found) | apply (each_holds right found)].
Qed.

Theorem embeds_sound {L} (M : model L) t h small large :
  sound_layer small -> embeds L h small large = true -> falsified M t large -> falsified M t small.
Proof.
  intros sound fits [w [[tree _] p borne]]. exists (fun x => w (h x)). split; trivial.
  - apply andb_prop in fits as ((edges & _)%andb_prop & _).
    intros x y e. apply (reaches_sound large tree w _ _ p (each_holds edges e)).
  - intros s x f H. apply borne, (embeds_facts L h small large fits), H.
Qed.
