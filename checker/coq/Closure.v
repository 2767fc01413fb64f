(** Closes the listed edges of a model. Nothing is proved about it, since the result is tested. *)
From Is4 Require Standard.
Import Bool FMapPositive List NArith.
From Is4 Require Import Spec Maps Bits.

Section Closure.
Variables (L : logic) (worlds : list N).

(** Goes from the last world to the first and uses each new row at once, since edges mostly lead forwards. *)
Definition round (map : PositiveMap.t bits) : PositiveMap.t bits :=
  let back := row_in (if has_b L || has_5 L then rows_of worlds (converse worlds (row_in map)) else nothing) in
  let given (flag : bool) (s : unit -> bits) := if flag then s tt else 0%N in
  let grown (r : relation) x :=
    fold_right N.lor (r x)
      (given (has_t L) (fun _ => N.setbit 0 x) :: given (has_b L) (fun _ => back x) ::
       given (has_4 L) (fun _ => image worlds r (r x)) ::
       given (has_5 L) (fun _ => image worlds r (back x)) :: nil) in
  fold_right (fun x map => store map x (grown (row_in map) x)) map worlds.

Fixpoint rounds (fuel : nat) (map : PositiveMap.t bits) : PositiveMap.t bits :=
  match fuel with
  | O => map
  | S fuel =>
      let next := round map in
      if forallb (fun x => N.eqb (row_in map x) (row_in next x)) worlds then map else rounds fuel next
  end.

Definition closure (listed : N -> list N) : PositiveMap.t bits :=
  rounds (4 + 2 * length worlds) (rows_of worlds (fun x => fold_left N.setbit (listed x) 0%N)).
End Closure.
