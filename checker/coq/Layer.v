(** One layer of a sequent, and the rules on it. If a model falsifies the conclusion of a rule, it
    falsifies a premise. No rule reads an atom x ≤ y, so each layer is falsified by itself. *)
From Is4 Require Standard.
Import Bool Classical FMapPositive Lia List NArith.
From Is4 Require Import Spec Soundness Certificate Maps Table Tree.
Local Open Scope N_scope.

Inductive side := Left | Right.

Record layer := { shape :> tree; lefts : PositiveMap.t set; rights : PositiveMap.t set }.

Definition facts (l : layer) (s : side) := match s with Left => lefts l | Right => rights l end.

Definition blank : layer := {| shape := seed; lefts := nothing; rights := nothing |}.

Definition put (s : side) (x f : N) (l : layer) : layer :=
  let more := store (facts l s) x (with_member f (set_at (facts l s) x)) in
  match s with
  | Left => {| shape := l; lefts := more; rights := rights l |}
  | Right => {| shape := l; lefts := lefts l; rights := more |}
  end.

Definition child (x : N) (l : layer) : layer := {| shape := grown l x; lefts := lefts l; rights := rights l |}.
Definition lifted (l : layer) : layer := {| shape := l; lefts := lefts l; rights := nothing |}.

(** The premises of a rule at label [x], for a row [f] of shape [r]. *)
Definition premises (L : logic) (l : layer) (name : rule) (x f y : N) (r : row) : option (list layer) :=
  let given (test : bool) (result : list layer) := if test then Some result else None in
  let left := has (lefts l) x f in
  let right := has (rights l) x f in
  match name, r with
  | Id, _ => given (left && right) nil
  | BotL, RFalse => given left nil
  | AndL, RAnd a b => given left (put Left x a (put Left x b l) :: nil)
  | OrR, ROr a b => given right (put Right x a (put Right x b l) :: nil)
  | AndR, RAnd a b => given right (put Right x a l :: put Right x b l :: nil)
  | OrL, ROr a b => given left (put Left x a l :: put Left x b l :: nil)
  | ImpL, RImp a b => given left (put Right x a l :: put Left x b l :: nil)
  | BoxL, RBox a => given (left && reaches L l x y) (put Left y a l :: nil)
  | FourL, RBox _ => given (left && reaches L l x y && has_4 L) (put Left y f l :: nil)
  | DiaR, RDia a => given (right && reaches L l x y) (put Right y a l :: nil)
  | FourR, RDia _ => given (right && reaches L l x y && has_4 L) (put Right y f l :: nil)
  | DiaL, RDia a => given left (put Left (size l) a (child x l) :: nil)
  | ImpR, RImp a b => given right (put Left x a (put Right x b (lifted l)) :: nil)
  | BoxR, RBox a => given right (put Right (size l) a (child x (lifted l)) :: nil)
  | Serial, _ => given (has_d L) (child x l :: nil)
  | Cut, _ => Some (put Right x f l :: put Left x f l :: nil)
  | _, _ => None
  end.

Arguments put : simpl never.

Record sound_layer (l : layer) : Prop := {
  shape_sound : sound_tree l;
  facts_known : forall s x f, has (facts l s) x f = true -> x < size l }.

Lemma put_has s x f l s' y g :
  has (facts (put s x f l) s') y g = true -> s' = s /\ y = x /\ g = f \/ has (facts l s') y g = true.
Proof. destruct s, s'; unfold put; simpl; auto; intros [(-> & [-> | H]) | H]%has_store; auto. Qed.

Lemma put_shape s x f l : shape (put s x f l) = l.
Proof. now destruct s. Qed.

Lemma blank_sound : sound_layer blank.
Proof. split; [apply seed_sound |]. intros [] x f; simpl; now rewrite has_nothing. Qed.

Lemma put_sound s x f l : sound_layer l -> x < size l -> sound_layer (put s x f l).
Proof.
  intros [] known. split; rewrite put_shape; trivial. intros s' y g [(_ & -> & _) | H]%put_has; eauto.
Qed.

Lemma child_sound x l : sound_layer l -> x < size l -> sound_layer (child x l).
Proof.
  intros [tree old] known. split; [now apply grown_sound |].
  intros s y f H. apply N.lt_lt_succ_r, (old s y f), H.
Qed.

Section Falsified.
Context {L : logic} (M : model L) (t : table).

Definition bears (v : M) (s : side) (f : N) : Prop :=
  match s with Left => forces v (formula_at t f) | Right => ~ forces v (formula_at t f) end.

Record falsifies (w : N -> M) (l : layer) : Prop := {
  layer_sound : sound_layer l;
  layer_placed : placed l w;
  layer_borne : forall s x f, has (facts l s) x f = true -> bears (w x) s f }.

Definition falsified (l : layer) : Prop := exists w, falsifies w l.

Lemma falsifies_put w s x f l : falsifies w l -> x < size l -> bears (w x) s f -> falsifies w (put s x f l).
Proof.
  intros [] known H. split; [now apply put_sound | now rewrite put_shape |].
  intros s' y g [(-> & -> & ->) | old]%put_has; auto.
Qed.

Lemma falsifies_child w x v l :
  falsifies w l -> x < size l -> R (w x) v -> falsifies (moved w (size l) v) (child x l).
Proof.
  intros [sound p borne] known xv. unfold moved. split; [now apply child_sound | |].
  - intros a b [e | (-> & ->)]%grown_edge; [| | apply sound].
    + pose proof (edge_order l (shape_sound l sound) a b e).
      destruct (N.eqb_spec a (size l)), (N.eqb_spec b (size l)); auto; lia.
    + rewrite N.eqb_refl. destruct (N.eqb_spec x (size l)); [lia | trivial].
  - intros s y f H. pose proof (facts_known l sound s y f H).
    destruct (N.eqb_spec y (size l)); [lia | now apply borne].
Qed.

Lemma falsified_witness w s x v a l :
  falsifies w l -> x < size l -> R (w x) v -> bears v s a -> falsified (put s (size l) a (child x l)).
Proof.
  intros H known xv borne. exists (moved w (size l) v).
  apply falsifies_put; [now apply falsifies_child | simpl; lia | unfold moved; now rewrite N.eqb_refl].
Qed.

Lemma falsifies_lifted w x v l :
  falsifies w l -> x < size l -> below (w x) v -> exists w', w' x = v /\ falsifies w' (lifted l).
Proof.
  intros [[tree known] p borne] inside up. destruct (lift l tree w x v p inside up) as (w' & ? & above & ?).
  exists w'. repeat apply conj; trivial. split; [split | |]; trivial; intros [] y f; simpl; rewrite ?has_nothing; try easy.
  - apply (known Left).
  - intros H'. apply (persistence _ _ _ (above y)), (borne Left), H'.
Qed.

Lemma imp_fails (v : M) A B : ~ forces v (A ⊃ B) -> exists u, below v u /\ forces u A /\ ~ forces u B.
Proof. intros H. apply NNPP. intros none. apply H. intros u ? ?. apply NNPP. eauto 7. Qed.

Lemma box_fails (v : M) A : ~ forces v (□A) -> exists u z, below v u /\ R u z /\ ~ forces z A.
Proof. intros H. apply NNPP. intros none. apply H. intros u z ? ?. apply NNPP. eauto 7. Qed.

Theorem premises_sound (l : layer) name x f y r result :
  formula_at t f = unfolded t r -> x < size l -> premises L l name x f y r = Some result ->
  falsified l -> Exists falsified result.
Proof.
  intros row known E [w H].
  pose proof (layer_borne w l H Left x f) as left. pose proof (layer_borne w l H Right x f) as right.
  pose proof (reaches_sound l (shape_sound l (layer_sound w l H)) w x y (layer_placed w l H)) as along.
  assert (one : forall s z a, z < size l -> bears (w z) s a -> falsified (put s z a l))
    by (exists w; now apply falsifies_put).
  assert (two : forall s a b, bears (w x) s a -> bears (w x) s b -> falsified (put s x a (put s x b l)))
    by (exists w; repeat apply falsifies_put; rewrite ?put_shape; trivial).
  assert (split : forall s a s' b, bears (w x) s a \/ bears (w x) s' b ->
                                   Exists falsified (put s x a l :: put s' x b l :: nil))
    by (intros * []; auto).
  simpl in left, right. unfold premises in E.
  destruct name; [| destruct r; try discriminate .. | |];
    try match type of E with (if ?test then _ else _) = _ => destruct test eqn:tests; [| discriminate] end;
    injection E as <-; rewrite ?andb_true_iff in *; try apply split; try apply Exists_cons_hd;
    try (rewrite row in left, right; cbn [unfolded] in left, right).
  - (* id *) tauto.
  - (* ⊥• *) now destruct left.
  - (* ∧• *) apply (two Left); now apply left.
  - (* ∨° *) apply (two Right); simpl in *; tauto.
  - (* ∧° *) apply not_and_or. now apply right.
  - (* ∨• *) now apply left.
  - (* ⊃• *) apply imply_to_or, left, below_refl. trivial.
  - (* □• *) apply (one Left); [| apply (box_here _ (w x))]; tauto.
  - (* 4• *) apply (one Left); [| unfold bears; rewrite row; apply (box_travels _ (w x))]; tauto.
  - (* ◇° *) apply (one Right); [tauto |]. intros holds. apply right; [| exists (w y)]; tauto.
  - (* 4° *) apply (one Right); [tauto |]. unfold bears. rewrite row. intros (v & yv & holds).
    apply right; [tauto |]. exists v. split; trivial. apply (R_trans L M) with (w y); tauto.
  - (* ◇• *) destruct left as (v & ? & ?); trivial. now apply (falsified_witness w Left x v).
  - (* ⊃° *) destruct (imp_fails _ _ _ (right eq_refl)) as (v & up & ? & ?).
    destruct (falsifies_lifted w x v l) as (w' & <- & ?); trivial.
    exists w'. apply (falsifies_put w' Left); trivial. now apply (falsifies_put w' Right).
  - (* □° *) destruct (box_fails _ _ (right eq_refl)) as (v & z & up & ? & ?).
    destruct (falsifies_lifted w x v l) as (w' & <- & ?); trivial.
    now apply (falsified_witness w' Right x z a (lifted l)).
  - (* serial *) destruct (R_serial L M tests (w x)) as (v & ?). eexists. now apply (falsifies_child w x v).
  - (* cut *) simpl. tauto.
Qed.
End Falsified.
