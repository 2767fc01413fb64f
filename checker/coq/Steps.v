(** Checks a derivation: its lemmas, and its steps in pre-order. *)
From Coq Require Import Bool FMapPositive List NArith.
From Is4 Require Import Spec Certificate Maps Table Tree Layer Citation.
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
Definition advanced (s : sequent) (name : rule) (k : N) (old new : layer) : sequent :=
  let count := label_count s in
  let '(k, kept) := match name with ImpR | BoxR => (count, 0) | _ => (k, size old) end in
  let goes_on := (size new =? kept) || (fst (locate s count) =? k) in
  {| layers := store (layers s) k new;
     runs := if goes_on then runs s else store (runs s) (Npos (Pos.succ (last_run s))) (Build_run count k kept);
     last_run := if goes_on then last_run s else Pos.succ (last_run s);
     label_count := count + size new - kept |}.

Section Steps.
Variables (L : logic) (t : table).

Definition apply_step (lemmas : PositiveMap.t layer) (s : sequent) (one : step) : option (list sequent) :=
  match one with
  | Step name x f y =>
      let '(k, x) := locate s x in
      match lookup (layers s) k, lookup t f with
      | Some l, Some (r, _) =>
          if x <? size l
          then option_map (map (advanced s name k l)) (premises L l name x f (snd (locate s y)) r) else None
      | _, _ => None
      end
  | Cite n labels =>
      let images := map_of labels in
      let h x := snd (locate s match lookup images x with Some y => y | None => 0 end) in
      match lookup (layers s) (fst (locate s (hd 0 labels))), lookup lemmas n with
      | Some l, Some cited => if embeds L h cited l then Some nil else None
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

Hypothesis t_coherent : coherent t.
Variable M : model L.

Definition open_in (s : sequent) : Prop := forall k l, lookup (layers s) k = Some l -> falsified M t l.

Definition established (lemmas : PositiveMap.t layer) : Prop :=
  forall n l, lookup lemmas n = Some l -> sound_layer l /\ ~ falsified M t l.

Lemma advanced_open s name k old new : open_in s -> falsified M t new -> open_in (advanced s name k old new).
Proof.
  intros all one j l. unfold advanced. destruct (match name with ImpR | BoxR => _ | _ => _ end) as [k' kept].
  simpl. rewrite lookup_store. destruct (j =? k'); [congruence | apply all].
Qed.

Lemma apply_step_sound lemmas s one next :
  established lemmas -> apply_step lemmas s one = Some next -> open_in s -> Exists open_in next.
Proof.
  intros known E open. destruct one as [name x f y | n labels]; simpl in E.
  - destruct (locate s x) as [k z], (lookup (layers s) k) as [l |] eqn:found,
      (lookup t f) as [[r A] |] eqn:row; try discriminate.
    destruct (N.ltb_spec z (size l)); [| discriminate].
    destruct (premises _ _ _ _ _ _ _) as [result |] eqn:rule; [| discriminate].
    injection E as <-. apply (premises_sound M t) in rule; eauto using formula_at_unfolds.
    induction rule; simpl; auto using advanced_open.
  - destruct (lookup (layers s) _) as [l |] eqn:found, (lookup lemmas n) as [cited |] eqn:lemma; try discriminate.
    destruct (embeds _ _ _ _) eqn:fits; [| discriminate].
    destruct (known _ _ lemma) as [sound []]. eauto using embeds_sound.
Qed.

Lemma closes_sound lemmas steps :
  established lemmas -> forall open, closes lemmas steps open = true -> ~ Exists open_in open.
Proof.
  intros known. induction steps as [| one steps IH]; intros [| s open] E H; try easy. simpl in E.
  destruct (apply_step lemmas s one) as [next |] eqn:applied; [| discriminate].
  apply (IH _ E), Exists_app. apply Exists_cons in H as [H | H]; eauto using apply_step_sound.
Qed.

Lemma start_closed lemmas steps l :
  established lemmas -> closes lemmas steps (start l :: nil) = true -> ~ falsified M t l.
Proof.
  intros known E H. apply (closes_sound _ _ known _ E), Exists_cons_hd. intros k l'. simpl.
  rewrite lookup_store, lookup_nothing. destruct (k =? 0); congruence.
Qed.

Lemma lemmas_established given lemmas : fill derived given 0 nothing = Some lemmas -> established lemmas.
Proof.
  apply fill_keeps; [| intros n l; now rewrite lookup_nothing].
  intros earlier one l n known _ E m l'. rewrite lookup_store. destruct (m =? n); [| apply known].
  unfold derived in E. destruct (stated _) eqn:states; [| discriminate].
  destruct (closes _ _ _) eqn:closed; [| discriminate].
  injection E as ->. intros [= <-]. eauto using stated_sound, start_closed.
Qed.
End Steps.

Definition derives (L : logic) (A : formula) (rows : list row) (goal : N) (lemmas : list lemma)
    (steps : list step) : bool :=
  match table_of rows with
  | Some t =>
      match fill (derived L t) lemmas 0 nothing with
      | Some known => same (formula_at t goal) A && closes L t known steps (start (put Right 0 goal blank) :: nil)
      | None => false
      end
  | None => false
  end.

Theorem derives_sound L A rows goal lemmas steps : derives L A rows goal lemmas steps = true -> valid L A.
Proof.
  unfold derives. destruct (table_of rows) as [t |] eqn:c; [apply table_coherent in c | discriminate].
  destruct (fill _ lemmas _ _) as [known |] eqn:filled; [| discriminate].
  intros (<-%same_equal & closed)%andb_prop M x. apply Classical_Prop.NNPP. intros fails.
  apply (start_closed L t c M _ _ _ (lemmas_established L t c M _ _ filled) closed).
  exists (fun _ => x). apply falsifies_put; [split | |]; try easy.
  - apply blank_sound.
  - intros p y e. unfold edge in e. simpl in e. now rewrite lookup_nothing in e.
  - intros [] y f; simpl; now rewrite has_nothing.
Qed.
