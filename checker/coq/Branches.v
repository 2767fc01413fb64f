(** Follows the branches of a derivation: its lemmas, and its steps in pre-order. The rules are a
    parameter, and so is what it means that a layer is proved. *)
From Is4 Require Standard.
Import Bool FMapPositive List NArith.
From Is4 Require Import Spec Hilbert Certificate Maps Table Schemes Tree Layer Citation.
Import General.
Local Open Scope N_scope.

(** A certificate numbers labels along a branch, and a layer numbers its own from 0. A run says that
    the labels from [run_start] on are those of one layer from [run_offset] on. Soundness does not
    depend on this book-keeping. *)
Record run := { run_start : N; run_layer : N; run_offset : N }.
Record sequent := { layers : PositiveMap.t layer; runs : PositiveMap.t run; last_run : positive; label_count : N }.

(** Finds the last run that starts at [x] or before, with a binary digit for each of [digits]. *)
Fixpoint run_number (s : sequent) (x : N) (digits : positive) (weight : N) : N :=
  let higher := match digits with xH => 0 | xO rest | xI rest => run_number s x rest (N.double weight) end in
  match lookup (runs s) (higher + weight) with
  | Some r => if run_start r <=? x then higher + weight else higher
  | None => higher
  end.

Definition locate (s : sequent) (x : N) : N * N :=
  match lookup (runs s) (run_number s x (last_run s) 1) with
  | Some r => (run_layer r, x - run_start r + run_offset r)
  | None => (0, x)
  end.

Definition start (l : layer) : sequent :=
  {| layers := store nothing 0 l; runs := store nothing 1 (Build_run 0 0 0); last_run := 1; label_count := size l |}.

(** The sequent in which the layer [old], with key [k], has become [new] or has been lifted to it. *)
Definition advanced (s : sequent) (is_lift : bool) (k : N) (old new : layer) : sequent :=
  let count := label_count s in
  let '(k, kept) := if is_lift then (count, 0) else (k, size old) in
  let goes_on := (size new =? kept) || (fst (locate s count) =? k) in
  {| layers := store (layers s) k new;
     runs := if goes_on then runs s else store (runs s) (Npos (Pos.succ (last_run s))) (Build_run count k kept);
     last_run := if goes_on then last_run s else Pos.succ (last_run s);
     label_count := count + size new - kept |}.

Section Branches.
Variables (S : system) (axioms : list axiom) (t : table).
(** The premises of a step whose labels are the two given ones of the layer. *)
Variable rules : layer -> step -> N -> N -> option (list layer).

Definition lifts (one : step) : bool :=
  match one with
  | Step (ImpR | BoxR) _ _ _ => negb (is_classical S)
  | BoxK _ _ | DiaK _ _ _ => true
  | _ => false
  end.

Definition in_layer (s : sequent) (one : step) (x : N) (infer : layer -> N -> option (list layer)) :=
  let '(k, x) := locate s x in
  match lookup (layers s) k with
  | Some l => if x <? size l then option_map (map (advanced s (lifts one) k l)) (infer l x) else None
  | None => None
  end.

Definition with_axiom (number f : N) (l : layer) (x : N) : option (list layer) :=
  match item axioms number with
  | Some one => if gives t one f then Some (put Left x f l :: nil) else None
  | None => None
  end.

Definition apply_step (lemmas : PositiveMap.t layer) (s : sequent) (one : step) : option (list sequent) :=
  match one with
  | Step _ x _ y => in_layer s one x (fun l x => rules l one x (snd (locate s y)))
  | BoxK x _ | DiaK x _ _ => in_layer s one x (fun l x => rules l one x x)
  | UseAxiom x number f => in_layer s one x (with_axiom number f)
  | Cite n labels =>
      let images := map_of labels in
      let h x := snd (locate s match lookup images x with Some y => y | None => 0 end) in
      match lookup (layers s) (fst (locate s (hd 0 labels))), lookup lemmas n with
      | Some l, Some cited => if embeds (cube S) h cited l then Some nil else None
      | _, _ => None
      end
  end.

(** Whether the steps close the open branches, first to last, and end there. *)
Fixpoint closes (lemmas : PositiveMap.t layer) (steps : list step) (open : list sequent) : bool :=
  match steps, open with
  | nil, nil => true
  | one :: steps, s :: open =>
      match apply_step lemmas s one with Some next => closes lemmas steps (next ++ open) | None => false end
  | _, _ => false
  end.

Definition derived (lemmas : PositiveMap.t layer) (one : lemma) : option layer :=
  match stated (lemma_sequent one) with
  | Some l => if closes lemmas (lemma_steps one) (start l :: nil) then Some l else None
  | None => None
  end.

Definition closes_all (goal : N) (lemmas : list lemma) (steps : list step) : bool :=
  match fill derived lemmas 0 nothing with
  | Some known => closes known steps (start (put Right 0 goal blank) :: nil)
  | None => false
  end.

Variable proved : layer -> Prop.

Record sound_rules : Prop := {
  by_rule : forall (l : layer) one x y result,
    x < size l -> rules l one x y = Some result -> Forall proved result -> proved l;
  by_theorem_at : forall (l : layer) x f,
    x < size l -> proves S axioms (formula_at t f) -> proved (put Left x f l) -> proved l;
  by_embedding : forall h small large,
    sound_layer small -> embeds (cube S) h small large = true -> proved small -> proved large }.

Hypothesis t_coherent : coherent t.
Hypothesis sound : sound_rules.

(** A sequent is proved if one of its layers is. *)
Definition settled (s : sequent) : Prop := exists k l, lookup (layers s) k = Some l /\ proved l.

Definition established (lemmas : PositiveMap.t layer) : Prop :=
  forall n l, lookup lemmas n = Some l -> sound_layer l /\ proved l.

Lemma advanced_settled s is_lift k old result :
  Forall settled (map (advanced s is_lift k old) result) -> settled s \/ Forall proved result.
Proof.
  induction result as [| new result IH]; [auto |]. intros all.
  destruct (IH (Forall_inv_tail all)) as [| rest]; [auto |]. destruct (Forall_inv all) as (j & l & found & H).
  unfold advanced in found. destruct (if is_lift then _ else _) as [k' kept].
  cbn [layers] in found. rewrite lookup_store in found.
  destruct (j =? k'); [injection found as ->; auto | left; now exists j, l].
Qed.

Lemma in_layer_sound s one x infer next :
  (forall (l : layer) x result, x < size l -> infer l x = Some result -> Forall proved result -> proved l) ->
  in_layer s one x infer = Some next -> Forall settled next -> settled s.
Proof.
  intros infers. unfold in_layer. destruct (locate s x) as [k z], (lookup (layers s) k) as [l |] eqn:found; [| discriminate].
  destruct (N.ltb_spec z (size l)); [| discriminate]. destruct (infer l z) as [result |] eqn:E; [| discriminate].
  intros [= <-] [| all]%advanced_settled; trivial. exists k, l. eauto.
Qed.

Lemma with_axiom_sound number f (l : layer) x result :
  x < size l -> with_axiom number f l x = Some result -> Forall proved result -> proved l.
Proof.
  intros known. unfold with_axiom. destruct (item axioms number) as [one |] eqn:listed; [| discriminate].
  destruct (gives t one f) eqn:E; [| discriminate]. intros [= <-] premise%Forall_inv.
  apply (by_theorem_at sound l x f); eauto using gives_proved, item_in.
Qed.

Lemma apply_step_sound lemmas s one next :
  established lemmas -> apply_step lemmas s one = Some next -> Forall settled next -> settled s.
Proof.
  intros known. destruct one as [| n labels | | |]; cbn [apply_step];
    try (apply in_layer_sound; intros l z; apply (by_rule sound)); [| apply in_layer_sound, with_axiom_sound].
  destruct (lookup (layers s) _) as [l |] eqn:found, (lookup lemmas n) as [cited |] eqn:lemma; try discriminate.
  destruct (embeds _ _ _ _) eqn:fits; [intros _ _ | discriminate].
  destruct (known _ _ lemma). pose proof (by_embedding sound). eexists _, l. eauto.
Qed.

Lemma closes_sound lemmas steps :
  established lemmas -> forall open, closes lemmas steps open = true -> Forall settled open.
Proof.
  intros known. induction steps as [| one steps IH]; intros [| s open] E; try easy. cbn [closes] in E.
  destruct (apply_step lemmas s one) as [next |] eqn:applied; [| discriminate].
  apply IH, Forall_app in E as []. eauto using apply_step_sound.
Qed.

Lemma start_closed lemmas steps l : established lemmas -> closes lemmas steps (start l :: nil) = true -> proved l.
Proof.
  intros known (k & l' & found & H)%(closes_sound _ _ known)%Forall_inv. cbn [start layers] in found.
  rewrite lookup_store, lookup_nothing in found. destruct (k =? 0); congruence.
Qed.

Lemma lemmas_established given lemmas : fill derived given 0 nothing = Some lemmas -> established lemmas.
Proof.
  apply fill_keeps; [| intros n l; now rewrite lookup_nothing].
  intros earlier one l n known _ E m l'. rewrite lookup_store. destruct (m =? n); [| apply known].
  unfold derived in E. destruct (stated _) eqn:states; [| discriminate].
  destruct (closes _ _ _) eqn:closed; [| discriminate].
  injection E as ->. intros [= <-]. eauto using stated_sound, start_closed.
Qed.

Theorem closes_all_sound goal lemmas steps : closes_all goal lemmas steps = true -> proved (put Right 0 goal blank).
Proof.
  unfold closes_all. destruct (fill _ lemmas _ _) as [known |] eqn:filled; [| discriminate].
  apply start_closed, (lemmas_established _ _ filled).
Qed.
End Branches.
