(** The tree of a layer, and what follows in a model about worlds that stand in that tree. *)
From Is4 Require Standard.
Import Bool FMapPositive Lia MSetPositive NArith Relations.
From Is4 Require Import Spec Maps.
Local Open Scope N_scope.

Definition set := PositiveSet.t.
Definition set_at (map : PositiveMap.t set) (x : N) : set :=
  match lookup map x with Some s => s | None => PositiveSet.empty end.
Definition has (map : PositiveMap.t set) (x i : N) : bool := PositiveSet.mem (N.succ_pos i) (set_at map x).
Definition with_member (i : N) (s : set) : set := PositiveSet.add (N.succ_pos i) s.

Lemma has_nothing x i : has nothing x i = false.
Proof. unfold has, set_at. now rewrite lookup_nothing. Qed.

Lemma has_store map x i z y j :
  has (store map x (with_member i (set_at map z))) y j = true ->
  y = x /\ (j = i \/ has map z j = true) \/ has map y j = true.
Proof.
  unfold has. unfold set_at at 1. rewrite lookup_store. destruct (N.eqb_spec y x); [| auto].
  intros [E | H]%PositiveSet.add_spec; [| auto]. left. split; trivial. left.
  rewrite <- (N.pos_pred_succ j), E. apply N.pos_pred_succ.
Qed.

(** The labels are 0 to [size] - 1, and 0 is the root. *)
Record tree := { size : N; parents : PositiveMap.t N; ancestors : PositiveMap.t set }.

Definition edge (t : tree) (x y : N) : Prop := lookup (parents t) y = Some x.

Record sound_tree (t : tree) : Prop := {
  has_root : 0 < size t;
  edge_order : forall x y, edge t x y -> x < y < size t;
  has_parent : forall y, 0 < y < size t -> exists x, edge t x y;
  ancestors_reach : forall x y, has (ancestors t) y x = true -> clos_trans N (edge t) x y }.

Definition seed : tree := {| size := 1; parents := nothing; ancestors := nothing |}.

Definition grown (t : tree) (x : N) : tree :=
  {| size := N.succ (size t); parents := store (parents t) (size t) x;
     ancestors := store (ancestors t) (size t) (with_member x (set_at (ancestors t) x)) |}.

Lemma seed_sound : sound_tree seed.
Proof. split; unfold edge; simpl; intros *; rewrite ?lookup_nothing, ?has_nothing; easy || lia. Qed.

Lemma grown_edge t x u v : sound_tree t -> edge (grown t x) u v <-> edge t u v \/ u = x /\ v = size t.
Proof.
  intros s. pose proof (edge_order t s u v). unfold edge in *. simpl. rewrite lookup_store.
  destruct (N.eqb_spec v (size t)); intuition (congruence || lia).
Qed.

Lemma grown_sound t x : sound_tree t -> x < size t -> sound_tree (grown t x).
Proof.
  intros s known. pose proof (fun u v => grown_edge t x u v s) as edges.
  assert (old : forall u v, has (ancestors t) v u = true -> clos_trans N (edge (grown t x)) u v).
  { intros u v H. apply s in H. induction H; [apply t_step, edges | eapply t_trans]; eauto. }
  assert (new : clos_trans N (edge (grown t x)) x (size t)) by (apply t_step, edges; auto).
  split; simpl.
  - lia.
  - intros u v [H%s | H]%edges; lia.
  - intros y H. destruct (N.eq_dec y (size t)); [exists x; apply edges; auto |].
    destruct (has_parent t s y) as (u & uy); [lia |]. exists u. apply edges. auto.
  - intros u v [(-> & [-> | H]) | H]%has_store; eauto using t_trans.
Qed.

(** The closed form of R on a tree. *)
Definition reaches (L : logic) (t : tree) (x y : N) : bool :=
  let is_edge x y := match lookup (parents t) y with Some p => p =? x | None => false end in
  (x <? size t) && (y <? size t) &&
  (is_edge x y || has_t L && (x =? y) || has_b L && is_edge y x || has_4 L && has (ancestors t) y x ||
   has_5 L && (0 <? x) && (0 <? y) || has_b L && has_4 L && has_5 L && (1 <? size t)).

Section Placed.
Context {L : logic} {M : model L} (t : tree).
Hypothesis sound : sound_tree t.

Definition placed (w : N -> M) : Prop := forall x y, edge t x y -> R (w x) (w y).

Lemma under_child w y : placed w -> has_5 L = true -> 0 < y < size t -> exists c, R (w 0) c /\ R c (w y).
Proof.
  intros p five. pose proof (R_eucl L M five) as eucl.
  induction y as [y IH] using (well_founded_ind N.lt_wf_0). intros known.
  destruct (has_parent t sound y known) as (x & xy). pose proof (edge_order t sound x y xy). apply p in xy.
  destruct (N.eq_dec x 0) as [-> | inner]; [eauto |].
  destruct (IH x) as (c & root_c & cx); try lia. exists c. split; trivial.
  apply (eucl (w x)); trivial. apply (eucl c); eauto.
Qed.

Lemma in_cluster w x y : placed w -> has_5 L = true -> 0 < x < size t -> 0 < y < size t -> R (w x) (w y).
Proof.
  intros p five known_x known_y. pose proof (R_eucl L M five) as eucl.
  destruct (under_child w x) as (c & ? & ?), (under_child w y) as (d & ? & ?); trivial.
  apply (eucl d); trivial. apply (eucl c); eauto.
Qed.

Lemma all_joined w x y : placed w -> has_b L = true -> has_4 L = true -> has_5 L = true ->
  1 < size t -> x < size t -> y < size t -> R (w x) (w y).
Proof.
  intros p b four five large. pose proof (R_sym L M b) as sym. pose proof (R_trans L M four) as trans.
  assert (from_root : forall z, z < size t -> R (w 0) (w z)).
  { intros z known. destruct (N.eq_dec z 0) as [-> | inner].
    - destruct (under_child w 1) as (c & ? & _); trivial; [lia | eauto].
    - destruct (under_child w z) as (c & ? & ?); trivial; [lia | eauto]. }
  intros. apply (trans _ (w 0)); auto.
Qed.

Lemma reaches_sound w x y : placed w -> reaches L t x y = true -> y < size t /\ R (w x) (w y).
Proof.
  intros p. unfold reaches.
  assert (is_edge : forall x y, match lookup (parents t) y with Some p => p =? x | None => false end = true ->
                                R (w x) (w y)).
  { intros u v. destruct (lookup _ v) eqn:E; [intros <-%N.eqb_eq; auto | easy]. }
  rewrite !andb_true_iff, !orb_true_iff, !andb_true_iff, !N.ltb_lt, N.eqb_eq.
  intros ((known_x & known_y) & H). split; trivial.
  destruct H as [[[[[H | (refl & ->)] | (b & H)] | (four & H)] | ((five & ?) & ?)] | (((? & ?) & ?) & ?)].
  - auto.
  - now apply R_refl.
  - apply R_sym; auto.
  - apply sound in H. clear known_x known_y. induction H; eauto using R_trans.
  - apply in_cluster; auto.
  - now apply all_joined.
Qed.

Definition moved (w : N -> M) (x : N) (v : M) : N -> M := fun y => if y =? x then v else w y.

(** A lift. F1 carries it from a label to its parent, and F2 to a child. *)
Lemma lift_below n : forall w x v, placed w -> x < n -> below (w x) v ->
  exists w', w' x = v /\ (forall y, below (w y) (w' y)) /\ forall p y, edge t p y -> y < n -> R (w' p) (w' y).
Proof.
  induction n as [| n IH] using N.peano_ind; intros w x v p known up; [lia |].
  assert (extend : forall w' u, (forall y, below (w y) (w' y)) -> below (w n) u ->
    (forall q y, edge t q y -> y < n -> R (w' q) (w' y)) -> (forall q, edge t q n -> R (w' q) u) ->
    (forall y, below (w y) (moved w' n u y)) /\
    forall q y, edge t q y -> y < N.succ n -> R (moved w' n u q) (moved w' n u y)).
  { intros w' u ? ? old ?. unfold moved. split; [intros y; destruct (N.eqb_spec y n); subst; trivial |].
    intros q y e ?. pose proof (edge_order t sound q y e).
    destruct (N.eqb_spec q n), (N.eqb_spec y n); subst; auto; try apply old; trivial; lia. }
  unfold edge in extend at 2. destruct (N.eq_dec x n) as [-> | earlier], (lookup (parents t) n) as [q |] eqn:e.
  - destruct (F1 _ _ _ _ _ (p q n e) up) as (u & qu & uv).
    destruct (IH w q u) as (w' & <- & ? & ?); trivial; [now apply sound |].
    exists (moved w' n v). split; [unfold moved; now rewrite N.eqb_refl | apply extend; trivial; congruence].
  - exists (moved w n v). split; [unfold moved; now rewrite N.eqb_refl | apply extend; auto using below_refl; easy].
  - destruct (IH w x v) as (w' & <- & above & ?); trivial; [lia |].
    destruct (F2 _ _ _ _ _ (p q n e) (above q)) as (u & qu & nu).
    exists (moved w' n u). split; [unfold moved; now destruct (N.eqb_spec x n) | apply extend; trivial; congruence].
  - destruct (IH w x v) as (w' & <- & above & ?); trivial; [lia |].
    exists (moved w' n (w' n)). split; [unfold moved; now destruct (N.eqb_spec x n) | now apply extend].
Qed.

Lemma lift w x v : placed w -> x < size t -> below (w x) v ->
  exists w', w' x = v /\ (forall y, below (w y) (w' y)) /\ placed w'.
Proof.
  intros p known up. destruct (lift_below (size t) w x v p known up) as (w' & ? & ? & H).
  exists w'. repeat split; trivial. intros q y e. apply H; trivial. now apply (edge_order t sound q).
Qed.
End Placed.
