(** Sets of the worlds 0 to n - 1 as the bits of a number, and relations as a set for each world. *)
From Is4 Require Standard.
Import Bool FMapPositive List NArith Setoid.
From Is4 Require Import Maps.

Definition bits := N.
Definition relation := N -> bits.
Definition member (s : bits) (x : N) : bool := N.testbit s x.
Definition subset (s t : bits) : bool := N.eqb (N.ldiff s t) 0.

Lemma subset_member s t x : subset s t = true -> member s x = true -> member t x = true.
Proof.
  unfold subset, member. intros E in_s. apply N.eqb_eq in E.
  pose proof (N.ldiff_spec s t x) as bit. rewrite E, N.bits_0, in_s in bit. now destruct (N.testbit t x).
Qed.

Section Over.
Variable worlds : list N.

Definition set_of (p : N -> bool) : bits :=
  fold_right (fun x s => if p x then N.setbit s x else s) 0%N worlds.

Lemma set_of_member p x : member (set_of p) x = true <-> In x worlds /\ p x = true.
Proof.
  unfold set_of, member. induction worlds as [| y rest IH]; simpl; [easy |].
  destruct (p y) eqn:E; rewrite ?N.setbit_iff, IH; intuition congruence.
Qed.

(** The worlds that some member of [s] reaches. *)
Definition image (r : relation) (s : bits) : bits :=
  fold_right (fun x t => if member s x then N.lor (r x) t else t) 0%N worlds.

Lemma image_member r s y :
  member (image r s) y = true <-> exists x, In x worlds /\ member s x = true /\ member (r x) y = true.
Proof.
  setoid_rewrite <- andb_true_iff.
  rewrite <- existsb_exists. unfold image. induction worlds as [| x rest IH]; simpl; [easy |].
  destruct (member s x); simpl; trivial. unfold member at 1. rewrite N.lor_spec, !orb_true_iff.
  fold (member (r x) y). rewrite <- IH. reflexivity.
Qed.

Definition converse (r : relation) : relation := fun y => set_of (fun x => member (r x) y).

(** The same relation, with each row computed once. *)
Definition rows_of (r : relation) : PositiveMap.t bits :=
  fold_right (fun x map => store map x (r x)) nothing worlds.
Definition row_in (map : PositiveMap.t bits) : relation :=
  fun x => match lookup map x with Some s => s | None => 0%N end.

Lemma row_in_rows_of r x : In x worlds -> row_in (rows_of r) x = r x.
Proof.
  unfold row_in, rows_of. induction worlds as [| y rest IH]; simpl; [easy |].
  rewrite lookup_store. destruct (N.eqb_spec x y) as [-> | other]; intuition congruence.
Qed.
End Over.
