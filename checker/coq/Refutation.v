(** Checks a countermodel: it evaluates each row of the table, and finds the goal false at the root. *)
From Coq Require Import Bool FMapPositive List NArith String.
From Is4 Require Import Spec Certificate Maps Table Bits Closure Frame.

Section Evaluation.
Variables (worlds : list N) (le r' le' : relation) (marked : string -> bits).

(** The worlds that have no member of [s] above them. [all] is the set of all worlds. *)
Definition clear_of (all s : bits) : bits := N.ldiff all (image worlds le' s).

Definition evaluate (all : bits) (earlier : PositiveMap.t (formula * bits)) (r : row) :=
  let one a (f : formula -> bits -> option (formula * bits)) :=
    match lookup earlier a with Some (A, s) => f A s | None => None end in
  match r with
  | RAtom name => Some (Atom name, image worlds le (marked name))
  | RFalse => Some (⊥, 0%N)
  | RAnd a b => one a (fun A s => one b (fun B t => Some (A ∧ B, N.land s t)))
  | ROr a b => one a (fun A s => one b (fun B t => Some (A ∨ B, N.lor s t)))
  | RImp a b => one a (fun A s => one b (fun B t => Some (A ⊃ B, clear_of all (N.ldiff s t))))
  | RBox a => one a (fun A s => Some (□A, clear_of all (image worlds r' (N.ldiff all s))))
  | RDia a => one a (fun A s => Some (◇A, image worlds r' s))
  end.

Variables (L : logic) (r : relation).
Hypothesis r'_converse : forall x, In x worlds -> r' x = converse worlds r x.
Hypothesis le'_converse : forall x, In x worlds -> le' x = converse worlds le x.
Hypothesis frame : is_frame L worlds r le r' le' = true.

Let M := finite_model L worlds r le r' le' r'_converse le'_converse marked frame.
Let all := set_of worlds (fun _ => true).

Definition extent (A : formula) (s : bits) : Prop := forall x : M, forces x A <-> member s (number _ x) = true.

Lemma outside s (x : M) : member (N.ldiff all s) (number _ x) = true <-> member s (number _ x) <> true.
Proof.
  unfold member. rewrite N.ldiff_spec, andb_true_iff, negb_true_iff, not_true_iff_false.
  pose proof (proj2 (set_of_member worlds (fun _ => true) _) (conj (is_listed _ x) eq_refl)). tauto.
Qed.

Lemma clear_of_member s (x : M) :
  member (clear_of all s) (number _ x) = true <-> forall y, below x y -> member s (number _ y) <> true.
Proof.
  unfold clear_of. rewrite outside, image_joins. pose proof (le'_joins _ _ _ le'_converse x) as back.
  split; [intros H y xy%back ?; eauto | intros H (y & ? & xy%back); now apply (H y)].
Qed.

Lemma sees_member s (x : M) :
  member (image worlds r' s) (number _ x) = true <-> exists y, R x y /\ member s (number _ y) = true.
Proof. 
  rewrite image_joins. pose proof (r'_joins _ _ _ r'_converse x) as back.
  split; intros (y & ? & ?); exists y; split; trivial; now apply back.
Qed.

Lemma extent_imp A B s t : extent A s -> extent B t -> extent (A ⊃ B) (clear_of all (N.ldiff s t)).
Proof.
  intros a b x. rewrite clear_of_member. cbn [forces]. unfold extent, member in *.
  split; intros H y xy; specialize (H y xy); rewrite a, b, N.ldiff_spec in *;
    destruct (N.testbit s _), (N.testbit t _); simpl in *; intuition congruence.
Qed.

Lemma extent_box A s : extent A s -> extent (□A) (clear_of all (image worlds r' (N.ldiff all s))).
Proof.
  intros a x. rewrite clear_of_member. cbn [forces]. split.
  - intros H y xy (z & yz & out)%sees_member. apply outside in out. apply out, a. eauto.
  - intros H y z xy yz. apply a. destruct (member s _) eqn:E; trivial.
    destruct (H y xy). apply sees_member. exists z. split; trivial. apply outside. congruence.
Qed.

Definition exact (values : PositiveMap.t (formula * bits)) : Prop :=
  forall i A s, lookup values i = Some (A, s) -> extent A s.

Lemma evaluate_exact values row A s : exact values -> evaluate all values row = Some (A, s) -> extent A s.
Proof.
  intros known E. destruct row; simpl in E;
    repeat match type of E with context [lookup values ?i] =>
      let found := fresh "found" in
      destruct (lookup values i) as [[] |] eqn:found; [apply known in found | discriminate]
    end; injection E as <- <-; auto using extent_imp, extent_box; intros x; cbn [forces].
  - reflexivity.
  - easy.
  - unfold member. now rewrite N.land_spec, andb_true_iff, (found x), (found0 x).
  - unfold member. now rewrite N.lor_spec, orb_true_iff, (found x), (found0 x).
  - rewrite sees_member. split; intros (y & xy & H); exists y; split; trivial; now apply found.
Qed.

Lemma evaluation_refutes rows values goal A s root :
  fill (evaluate all) rows 0 nothing = Some values -> lookup values goal = Some (A, s) ->
  In root worlds -> member s root = false -> ~ valid L A.
Proof.
  intros filled found known fails holds. apply (fill_keeps _ exact) in filled.
  - specialize (holds M (Build_listed _ root known)). apply (filled _ _ _ found) in holds. simpl in holds. congruence.
  - intros map row [B t] i old _ made j C u. rewrite lookup_store.
    destruct (N.eqb j i); [intros [= <- <-]; eauto using evaluate_exact | apply old].
  - intros i B t. now rewrite lookup_nothing.
Qed.
End Evaluation.

(** The worlds at which each atom stands on the left. *)
Definition marks (rows : list row) (places : list place) : string -> bits :=
  let mark x map i := store map i (N.setbit (row_in map i) x) in
  let by_row := fold_left (fun map '(x, p) => fold_left (mark x) (place_left p) map) (numbered 0 places) nothing in
  let atom '(i, r) := match r with RAtom name => (name, i) :: nil | _ => nil end in
  let atoms := flat_map atom (numbered 0 rows) in
  fun name => match find (fun entry => String.eqb (fst entry) name) atoms with
              | Some (_, i) => row_in by_row i
              | None => 0%N
              end.

Definition refutes (L : logic) (A : formula) (rows : list row) (goal root : N) (places : list place) : bool :=
  let worlds := map fst (numbered 0 places) in
  let by_number := map_of places in
  let listed edges x := match lookup by_number x with Some p => edges p | None => nil end in
  let r := row_in (closure L worlds (listed place_r)) in
  let le := row_in (closure IS4 worlds (listed place_le)) in
  let r' := row_in (rows_of worlds (converse worlds r)) in
  let le' := row_in (rows_of worlds (converse worlds le)) in
  let evaluate := evaluate worlds le r' le' (marks rows places) (set_of worlds (fun _ => true)) in
  match option_map (fun values => lookup values goal) (fill evaluate rows 0 nothing) with
  | Some (Some (B, s)) =>
      same B A && is_frame L worlds r le r' le' && existsb (N.eqb root) worlds && negb (member s root)
  | _ => false
  end.

Theorem refutes_sound L A rows goal root places : refutes L A rows goal root places = true -> ~ valid L A.
Proof.
  unfold refutes. destruct (fill _ rows _ _) as [values |] eqn:filled; [simpl | discriminate].
  destruct (lookup values goal) as [[B s] |] eqn:found; [| discriminate].
  rewrite !andb_true_iff, negb_true_iff, existsb_exists.
  intros (((<-%same_equal & frame) & (x & known & <-%N.eqb_eq)) & fails).
  eapply evaluation_refutes; [| | exact frame | | | |]; eauto using row_in_rows_of.
Qed.
