(** Maps from the numbers 0, 1, 2, …, by which a certificate refers to things. *)
From Is4 Require Standard.
Import FMapPositive List NArith.

Definition lookup {X} (map : PositiveMap.t X) (i : N) : option X := PositiveMap.find (N.succ_pos i) map.
Definition store {X} (map : PositiveMap.t X) (i : N) (x : X) : PositiveMap.t X :=
  PositiveMap.add (N.succ_pos i) x map.
Definition nothing {X} : PositiveMap.t X := PositiveMap.empty X.

Lemma lookup_nothing {X} i : lookup (@nothing X) i = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma lookup_store {X} (map : PositiveMap.t X) i x j :
  lookup (store map i x) j = if N.eqb j i then Some x else lookup map j.
Proof.
  destruct (N.eqb_spec j i) as [-> | other]; [apply PositiveMap.gss | apply PositiveMap.gso].
  intros E. apply other. rewrite <- (N.pos_pred_succ j), E. apply N.pos_pred_succ.
Qed.

(** Stores one value after another, each made from the earlier ones. *)
Fixpoint fill {X Y} (make : PositiveMap.t Y -> X -> option Y) (items : list X) (next : N)
    (map : PositiveMap.t Y) : option (PositiveMap.t Y) :=
  match items with
  | nil => Some map
  | x :: items =>
      match lookup map next, make map x with
      | None, Some y => fill make items (N.succ next) (store map next y)
      | _, _ => None
      end
  end.

Lemma fill_keeps {X Y} (make : PositiveMap.t Y -> X -> option Y) (P : PositiveMap.t Y -> Prop) :
  (forall map x y i, P map -> lookup map i = None -> make map x = Some y -> P (store map i y)) ->
  forall items next map result, P map -> fill make items next map = Some result -> P result.
Proof.
  intros keeps. induction items as [| x items IH]; simpl; intros next map result p E; [congruence |].
  destruct (lookup map next) eqn:fresh, (make map x) eqn:made; try discriminate. eauto.
Qed.

Fixpoint numbered {X} (next : N) (items : list X) : list (N * X) :=
  match items with nil => nil | x :: items => (next, x) :: numbered (N.succ next) items end.

Definition map_of {X} (items : list X) : PositiveMap.t X :=
  fold_left (fun map entry => store map (fst entry) (snd entry)) (numbered 0 items) nothing.

(** The item at an index, which may be far too large to be written as a [nat]. *)
Fixpoint item {X} (items : list X) (i : N) : option X :=
  match items with
  | nil => None
  | x :: items => if N.eqb i 0 then Some x else item items (N.pred i)
  end.

Lemma item_in {X} (items : list X) x : forall i, item items i = Some x -> In x items.
Proof.
  induction items as [| y items IH]; simpl; intros i; [discriminate |].
  destruct (N.eqb i 0); [intros [= ->] |]; eauto.
Qed.
