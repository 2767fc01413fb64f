(** Lists the sets that an atom of a scheme can stand for, and tries each choice of them. *)
From Is4 Require Standard.
Import Bool List MSetPositive NArith String.
From Is4 Require Import Spec Bits.

(** Adds to [kept] the sets that are not [seen] yet. *)
Fixpoint distinct (sets : list bits) (seen : PositiveSet.t) (kept : list bits) : list bits :=
  match sets with
  | nil => kept
  | s :: sets =>
      if PositiveSet.mem (N.succ_pos s) seen then distinct sets seen kept
      else distinct sets (PositiveSet.add (N.succ_pos s) seen) (s :: kept)
  end.

Lemma distinct_in s sets : forall seen kept,
  (forall u, PositiveSet.mem (N.succ_pos u) seen = true -> In u kept) ->
  In s sets \/ In s kept -> In s (distinct sets seen kept).
Proof.
  induction sets as [| u sets IH]; cbn [distinct]; intros seen kept old H; [now destruct H |].
  destruct (PositiveSet.mem (N.succ_pos u) seen) eqn:E; apply IH; trivial.
  - destruct H as [[<- | H] | H]; auto.
  - intros v [same | earlier]%PositiveSet.add_spec; [left | right; auto].
    rewrite <- (N.pos_pred_succ v), same. symmetry. apply N.pos_pred_succ.
  - destruct H as [[<- | H] | H]; auto using in_eq, in_cons.
Qed.

(** Each union of [least] and some rows of [le], once. *)
Fixpoint unions (le : relation) (least : bits) (worlds : list N) : list bits :=
  match worlds with
  | nil => least :: nil
  | x :: worlds =>
      let others := unions le least worlds in
      distinct (others ++ map (N.lor (le x)) others) PositiveSet.empty nil
  end.

Lemma unions_complete le least s worlds : In (N.lor least (image worlds le s)) (unions le least worlds).
Proof.
  induction worlds as [| x worlds IH]; cbn [unions image fold_right]; [left; symmetry; apply N.lor_0_r |].
  apply distinct_in; [discriminate | left]. apply in_or_app. destruct (member s x); [right | now left].
  rewrite N.lor_assoc, (N.lor_comm least), <- N.lor_assoc. now apply in_map.
Qed.

Fixpoint atoms (A : formula) (found : list string) : list string :=
  match A with
  | Atom a => if in_dec string_dec a found then found else a :: found
  | ⊥ => found
  | A ∧ B | A ∨ B | A ⊃ B => atoms A (atoms B found)
  | □A | ◇A => atoms A found
  end.

Lemma atoms_keeps A a : forall found, In a found -> In a (atoms A found).
Proof. induction A; simpl; intros found H; auto. destruct (in_dec _ _ _); auto using in_cons. Qed.

Definition valuation := string -> bits.

(** Whether the test passes whichever of the sets each name is given. *)
Fixpoint under_each (sets : list bits) (test : valuation -> bool) (names : list string) (v : valuation) : bool :=
  match names with
  | nil => test v
  | a :: names => forallb (fun s => under_each sets test names (fun b => if String.eqb b a then s else v b)) sets
  end.

(** [wanted] says which sets will do for a name. *)
Lemma under_each_finds sets test (wanted : string -> bits -> Prop) :
  (forall a, exists s, In s sets /\ wanted a s) ->
  forall names v, under_each sets test names v = true ->
  exists v', test v' = true /\ forall a, In a names \/ wanted a (v a) -> wanted a (v' a).
Proof.
  intros some. induction names as [| a names IH]; simpl; intros v all.
  - exists v. split; trivial. now intros a [].
  - destruct (some a) as (s & listed & good).
    destruct (IH _ (proj1 (forallb_forall _ _) all s listed)) as (v' & passes & kept).
    exists v'. split; trivial. intros b H. apply kept.
    destruct (String.eqb_spec b a) as [-> | other]; [auto |]. destruct H as [[<- |] |]; now auto.
Qed.
