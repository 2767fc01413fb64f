(** Checks a countermodel: it is a model of the logic and the axioms, and the goal fails at its root. *)
From Is4 Require Standard.
Import Bool FMapPositive List NArith String.
From Is4 Require Import Spec Hilbert Semantics Soundness Certificate Maps Table Bits Closure Frame Evaluation.
Import General.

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

Definition refutes_in (S : system) (axioms : list axiom) (A : formula) (rows : list row) (goal root : N)
    (places : list place) (fallible : option N) : bool :=
  let worlds := map fst (numbered 0 places) in
  let all := set_of worlds (fun _ => true) in
  let fallen := set_of worlds (fun x => match fallible with Some w => N.eqb x w | None => false end) in
  let by_number := map_of places in
  let listed edges x := match lookup by_number x with Some p => edges p | None => nil end in
  let r := row_in (closure (cube S) worlds (listed place_r)) in
  let le := row_in (closure IS4 worlds (listed place_le)) in
  let r' := row_in (rows_of worlds (converse worlds r)) in
  let le' := row_in (rows_of worlds (converse worlds le)) in
  let marked := marks rows places in
  match option_map (fun values => lookup values goal) (fill (evaluate worlds le r' le' fallen marked all) rows 0 nothing) with
  | Some (Some (B, s)) =>
      same B A && is_frame S worlds r le fallen r' le' && existsb (N.eqb root) worlds && negb (member s root) &&
      forallb (satisfies worlds le r' le' fallen marked all) axioms
  | _ => false
  end.

Definition countermodel (S : system) (axioms : list axiom) (A : formula) (X : structure) : Prop :=
  is_model S X /\ (forall B (x : X), holds x B \/ ~ holds x B) /\
  (forall one, In one axioms -> validates (X := X) one) /\ exists x : X, ~ holds x A.

Lemma refutes_in_countermodel S axioms A rows goal root places fallible :
  refutes_in S axioms A rows goal root places fallible = true -> exists X, countermodel S axioms A X.
Proof.
  cbv beta delta [refutes_in].
  set (worlds := map fst (numbered 0 places)). cbv zeta.
  set (r := row_in (closure (cube S) _ _)). set (le := row_in (closure IS4 _ _)).
  pose proof (row_in_rows_of worlds (converse worlds r)) as r'_converse.
  pose proof (row_in_rows_of worlds (converse worlds le)) as le'_converse.
  pose proof (fun x known => proj2 (set_of_member worlds (fun _ => true) x) (conj known eq_refl)) as all_worlds.
  destruct (fill _ rows _ _) as [values |] eqn:filled; [cbn [option_map] | discriminate].
  destruct (lookup values goal) as [[B s] |] eqn:found; [| discriminate].
  intros ((((<-%same_equal & frame)%andb_prop & rooted)%andb_prop & fails)%andb_prop & satisfied)%andb_prop.
  apply existsb_exists in rooted as (x & known & <-%N.eqb_eq).
  pose proof (finite_model _ _ _ _ _ _ _ r'_converse le'_converse (marks rows places) frame) as m.
  eexists. split; [exact m | split; [| split]].
  - eapply finite_decided; eassumption.
  - intros one listed. eapply satisfies_validates; try eassumption. apply (proj1 (forallb_forall _ _) satisfied), listed.
  - exists (Build_listed _ root known). intros H.
    eapply table_exact in filled; try eassumption. apply (filled _ _ _ found) in H.
    cbn [number] in H. now rewrite H in fails.
Qed.

Theorem refutes_in_sound S axioms A rows goal root places fallible :
  refutes_in S axioms A rows goal root places fallible = true -> ~ proves S axioms A.
Proof.
  intros (X & m & decided & validated & x & fails)%refutes_in_countermodel H.
  apply fails, (general_soundness m decided axioms A validated H).
Qed.

Definition refutes (L : logic) (A : formula) (rows : list row) (goal root : N) (places : list place) : bool :=
  refutes_in L nil A rows goal root places None.

Theorem refutes_sound L A rows goal root places : refutes L A rows goal root places = true -> ~ valid L A.
Proof. intros (X & m & _ & _ & x & fails)%refutes_in_countermodel H. apply fails, (valid_holds A m eq_refl H). Qed.
