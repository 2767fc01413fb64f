(** The formula table: what each row stands for. *)
From Is4 Require Standard.
Import Bool FMapPositive List NArith String.
From Is4 Require Import Spec Certificate Maps.

Definition table := PositiveMap.t (row * formula).

Definition meaning (t : table) (r : row) : option formula :=
  let one op a := option_map (fun entry => op (snd entry)) (lookup t a) in
  let two op a b := match lookup t a with Some entry => one (op (snd entry)) b | None => None end in
  match r with
  | RAtom name => Some (Atom name) | RFalse => Some ⊥
  | RAnd a b => two And a b | ROr a b => two Or a b | RImp a b => two Imp a b
  | RBox a => one Box a | RDia a => one Dia a
  end.

Definition table_of (rows : list row) : option table :=
  fill (fun t r => option_map (pair r) (meaning t r)) rows 0 nothing.

Definition formula_at (t : table) (i : N) : formula :=
  match lookup t i with Some (_, A) => A | None => ⊥ end.

Definition unfolded (t : table) (r : row) : formula :=
  let f := formula_at t in
  match r with
  | RAtom name => Atom name | RFalse => ⊥
  | RAnd a b => f a ∧ f b | ROr a b => f a ∨ f b | RImp a b => f a ⊃ f b
  | RBox a => □ f a | RDia a => ◇ f a
  end.

Definition coherent (t : table) : Prop :=
  forall i r A, lookup t i = Some (r, A) -> meaning t r = Some A.

Lemma meaning_stays t i entry r A :
  lookup t i = None -> meaning t r = Some A -> meaning (store t i entry) r = Some A.
Proof.
  intros fresh. destruct r; simpl; trivial; rewrite !lookup_store;
    repeat match goal with |- context [N.eqb ?j i] => destruct (N.eqb_spec j i) as [-> | _] end;
    rewrite ?fresh; try easy; now destruct (lookup t a).
Qed.

Lemma table_coherent rows t : table_of rows = Some t -> coherent t.
Proof.
  apply fill_keeps; [| intros i r A; now rewrite lookup_nothing].
  clear. intros t r entry i old fresh made j r' A found. apply meaning_stays; trivial.
  rewrite lookup_store in found. destruct (N.eqb j i); [| eauto].
  destruct (meaning t r) eqn:E; simpl in made; congruence.
Qed.

Lemma formula_at_unfolds t i r A : coherent t -> lookup t i = Some (r, A) -> formula_at t i = unfolded t r.
Proof.
  intros c found. unfold formula_at at 1. rewrite found. apply c in found.
  destruct r; simpl in *; unfold formula_at;
    repeat destruct (lookup t _) as [[] |]; simpl in found; congruence.
Qed.

Fixpoint same (A B : formula) : bool :=
  match A, B with
  | Atom a, Atom b => String.eqb a b
  | ⊥, ⊥ => true
  | A ∧ A', B ∧ B' | A ∨ A', B ∨ B' | A ⊃ A', B ⊃ B' => same A B && same A' B'
  | □A, □B | ◇A, ◇B => same A B
  | _, _ => false
  end.

Lemma same_equal A : forall B, same A B = true -> A = B.
Proof.
  induction A; intros [] E; try discriminate; simpl in E; try apply andb_prop in E as [E E'];
    f_equal; auto. now apply String.eqb_eq.
Qed.
