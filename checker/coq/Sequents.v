(** The calculus of the constructive logics, in which a layer is a plain sequent. Each rule is derived
    in the Hilbert system, with no semantics and no excluded middle. *)
From Is4 Require Standard.
Import Bool List MSetPositive NArith.
From Is4 Require Import Spec Theory Hilbert Certificate Maps Table Tree Layer Citation Branches.
Import General.
Local Open Scope N_scope.

Section Sequents.
Variables (S : system) (axioms : list axiom) (t : table).
Let L := cube S.

(** * The rules *)

Definition row_at (f : N) : option row := option_map fst (lookup t f).

(** A new layer with C• for each □C• at [x], and with 4 □C• too. *)
Definition unboxed (l : layer) (x : N) : layer :=
  let carry key new :=
    let f := Pos.pred_N key in
    match row_at f with
    | Some (RBox c) => put Left 0 c (if has_4 L then put Left 0 f new else new)
    | _ => new
    end in
  fold_right carry blank (PositiveSet.elements (set_at (lefts l) x)).

(** The body of [f], if that is a diamond on side [s] of [x]. *)
Definition diamond (l : layer) (s : side) (x f : N) : option N :=
  match row_at f with Some (RDia a) => if has (facts l s) x f then Some a else None | _ => None end.

Definition with_left (l : layer) (x : N) (given : option N) (new : layer) : option layer :=
  match given with
  | Some f => option_map (fun a => put Left 0 a new) (diamond l Left x f)
  | None => if has_d L then Some new else None
  end.

(** Keeping ◇B° needs t as well as 4. Each constructive logic with 4 has both. *)
Definition with_right (l : layer) (x : N) (given : option N) (new : layer) : option layer :=
  match given with
  | Some g =>
      let kept := if has_4 L && has_t L then put Right 0 g new else new in
      option_map (fun b => put Right 0 b kept) (diamond l Right x g)
  | None => if has_k5 S then Some new else None
  end.

(** The rules that are as in the labelled calculus. *)
Definition is_usual (name : rule) : bool :=
  match name with
  | BoxL | DiaR => has_t L
  | FourL | FourR | DiaL | BoxR | Serial => false
  | _ => true
  end.

Definition sequent_rules (l : layer) (one : step) (x y : N) : option (list layer) :=
  match one with
  | Step name _ f _ =>
      match row_at f with Some r => if is_usual name then premises L l name x f y r else None | None => None end
  | BoxK _ f =>
      match row_at f with
      | Some (RBox a) => if has (rights l) x f then Some (put Right 0 a (unboxed l x) :: nil) else None
      | _ => None
      end
  | DiaK _ f g =>
      match with_left l x f (unboxed l x) with
      | Some new => option_map (fun new => new :: nil) (with_right l x g new)
      | None => None
      end
  | _ => None
  end.

(** * What a sequent means

    A theory that has each left formula, and in which each right formula implies C, has C.
    Labels are ignored, so it does not have to be proved that there is just one. *)

Local Set Warnings "-unknown-warning,-notation-for-abbreviation".
Notation is_theory := (theory_of (hilbert S axioms)).
Implicit Types U V : formula -> Prop.

Definition meets U (C : formula) (s : side) (A : formula) : Prop := match s with Left => U A | Right => U (A ⊃ C) end.

Definition supports U C (l : layer) : Prop :=
  forall s x f, has (facts l s) x f = true -> meets U C s (formula_at t f).

Definition entailed (l : layer) : Prop := forall U C, is_theory U -> supports U C l -> U C.

Lemma supports_blank U C : supports U C blank.
Proof. intros [] x f; simpl; now rewrite has_nothing. Qed.

Lemma supports_put U C s x f l : meets U C s (formula_at t f) -> supports U C l -> supports U C (put s x f l).
Proof. intros new old s' y g [(-> & -> & ->) | H]%put_has; eauto. Qed.

Lemma supports_plus U C A l : is_theory U -> supports U C l -> supports (plus U A) C l.
Proof. intros u old s x f H%old. destruct s; now apply (plus_within A u). Qed.

Lemma left_implies {U C x f l} :
  is_theory U -> supports U C l -> entailed (put Left x f l) -> U (formula_at t f ⊃ C).
Proof.
  intros u H premise. apply (premise _ C (plus_theory (formula_at t f) u)).
  apply supports_put; [apply (plus_has _ u) | now apply supports_plus].
Qed.

Lemma right_suffices {U C x f l} :
  is_theory U -> supports U C l -> entailed (put Right x f l) -> U (formula_at t f ⊃ C) -> U C.
Proof. intros u H premise new. now apply premise, supports_put. Qed.

Lemma halves {U A B} : is_theory U -> proves S axioms (A ∧ B) -> U A /\ U B.
Proof. intros u H. apply (conjunction u), u, H. Qed.

(** * Each rule keeps that meaning *)

Lemma usual_sound (l : layer) name x f y r result :
  formula_at t f = unfolded t r -> is_usual name = true -> premises L l name x f y r = Some result ->
  Forall entailed result -> entailed l.
Proof.
  intros row usual E all U C u H.
  pose proof (H Left x f) as left. pose proof (H Right x f) as right. cbn [meets facts] in left, right.
  unfold premises in E.
  destruct name; try discriminate usual; [| destruct r; try discriminate .. |];
    try match type of E with (if ?test then _ else _) = _ => destruct test eqn:tests; [| discriminate] end;
    injection E as <-; try apply andb_prop in tests as [];
    try pose proof (Forall_inv all) as first; try pose proof (Forall_inv (Forall_inv_tail all)) as second;
    try (rewrite row in left, right; cbn [unfolded] in left, right).
  - (* id *) apply (detaches U u (formula_at t f)); [rewrite row; auto ..].
  - (* ⊥• *) apply (by_theorem u (law_falsum _ C)). auto.
  - (* ∧• *) destruct (proj1 (conjunction u) (left eq_refl)). apply first; auto using supports_put.
  - (* ∨° *) apply first; trivial.
    repeat apply supports_put; trivial; refine (chain u _ (right eq_refl)); apply u; [apply law_left | apply law_right].
  - (* ∧° *) apply (right_suffices u H first). pose proof (plus_theory (formula_at t a) u) as ua.
    apply (right_suffices ua (supports_plus _ _ _ _ u H) second).
    refine (chain ua _ (plus_within _ u _ (right eq_refl))). apply u, law_pair.
  - (* ∨• *) refine (detaches U u _ C _ (left eq_refl)).
    apply (by_theorem2 u (law_cases _ _ _ _) (left_implies u H first) (left_implies u H second)).
  - (* ⊃• *) apply (right_suffices u H first), (chain u (left eq_refl)), (left_implies u H second).
  - (* □• *) apply first, supports_put; trivial.
    apply (detaches U u _ _ (proj1 (halves u (proves_t S axioms _ usual)))). auto.
  - (* ◇° *) apply (right_suffices u H first), (chain u (proj2 (halves u (proves_t S axioms _ usual)))). auto.
  - (* ⊃° *) apply (detaches U u _ C (right eq_refl)). refine (left_implies u _ first).
    apply supports_put; [apply u, law_identity |].
    intros [] z g; [apply (H Left) | simpl; now rewrite has_nothing].
  - (* cut *) apply (right_suffices u H first), (left_implies u H second).
Qed.

Definition boxes U : formula -> Prop := fun A => U (□A).

Lemma boxes_is_theory {U} : is_theory U -> is_theory (boxes U).
Proof. intros u. split; [intros A a; apply u, by_necessitation, a | intros A B; apply (by_theorem2 u), proves_k1]. Qed.

Hypothesis t_coherent : coherent t.

Lemma row_at_unfolds {f r} : row_at f = Some r -> formula_at t f = unfolded t r.
Proof.
  unfold row_at. destruct (lookup t f) as [[r' A] |] eqn:found; [| discriminate].
  intros [= <-]. now apply formula_at_unfolds with A.
Qed.

Lemma unboxed_supported {U C l} x B : is_theory U -> supports U C l -> supports (boxes U) B (unboxed l x).
Proof.
  intros u H. unfold unboxed.
  assert (all : forall key, In key (PositiveSet.elements (set_at (lefts l) x)) -> U (formula_at t (Pos.pred_N key))).
  { intros key listed. apply (H Left x). unfold has.
    replace (N.succ_pos (Pos.pred_N key)) with key
      by (pose proof (N.succ_pos_spec (Pos.pred_N key)) as E; rewrite N.succ_pos_pred in E; congruence).
    apply PositiveSet.elements_spec1, SetoidList.InA_alt. now exists key. }
  induction (PositiveSet.elements _) as [| key rest IH]; [apply supports_blank | cbn [fold_right]].
  specialize (IH (fun k listed => all k (in_cons _ _ _ listed))). specialize (all key (in_eq _ _)).
  destruct (row_at _) as [[] |] eqn:row; trivial. apply row_at_unfolds in row. rewrite row in all.
  apply supports_put; [exact all |]. destruct (has_4 L) eqn:four; trivial. apply supports_put; trivial.
  rewrite row. apply (detaches U u _ _ (proj1 (halves u (proves_4 S axioms _ four))) all).
Qed.

Lemma diamond_met {U C l s x f a} : supports U C l -> diamond l s x f = Some a ->
  formula_at t f = (◇formula_at t a) /\ meets U C s (◇formula_at t a).
Proof.
  intros H. unfold diamond. destruct (row_at f) as [[] |] eqn:row; try discriminate.
  destruct (has _ x f) eqn:principal; [intros [= <-] | discriminate].
  apply row_at_unfolds in row. apply H in principal. now rewrite row in principal.
Qed.

(** Without a left diamond, d gives ◇⊤. *)
Lemma with_left_sound {U C l x f new} : is_theory U -> supports U C l -> with_left l x f (unboxed l x) = Some new ->
  exists A, U (◇A) /\ forall B, supports (plus (boxes U) A) B new.
Proof.
  intros u H. pose proof (boxes_is_theory u) as v.
  pose proof (fun A B => supports_plus _ _ A _ v (unboxed_supported x B u H)) as old.
  destruct f as [f |]; simpl.
  - destruct (diamond l Left x f) as [a |] eqn:E; [intros [= <-] | discriminate].
    exists (formula_at t a). split; [apply (diamond_met H E) |].
    intros B. apply supports_put; [apply (plus_has _ v) | apply old].
  - destruct (has_d L) eqn:d; [intros [= <-] | discriminate]. exists ⊤. split; [| apply old].
    apply (by_theorem u (proves_d S axioms ⊤ d)), (has_theorems _ v), law_identity.
Qed.

(** Without a right diamond, k5 refutes ◇⊥. *)
Lemma with_right_sound {U C l x g old new} : is_theory U -> supports U C l -> with_right l x g old = Some new ->
  exists B, U (◇B ⊃ C) /\ forall V, is_theory V -> supports V B old -> supports V B new.
Proof.
  intros u H. destruct g as [g |]; simpl.
  - destruct (diamond l Right x g) as [b |] eqn:E; [intros [= <-] | discriminate].
    destruct (diamond_met H E) as [row met]. destruct (has_4 L && has_t L) eqn:both.
    + apply andb_prop in both as [four refl]. exists (◇formula_at t b).
      split; [apply (chain u (proj2 (halves u (proves_4 S axioms _ four))) met) |].
      intros V v ?. apply supports_put; [apply (halves v (proves_t S axioms _ refl)) |].
      apply supports_put; [rewrite row; apply v, law_identity | trivial].
    + exists (formula_at t b). split; [exact met |]. intros V v. apply supports_put, v, law_identity.
  - destruct (has_k5 S) eqn:k5; [intros [= <-] | discriminate]. exists ⊥. split; trivial.
    apply (chain u (B := ⊥)); apply u; [apply proves_k5, k5 | apply law_falsum].
Qed.

Theorem sequent_rules_sound : sound_rules S axioms t sequent_rules entailed.
Proof.
  split.
  - intros l one x y result _. destruct one as [name ? f ? | | ? f | ? f g |]; try discriminate; cbn [sequent_rules].
    + destruct (row_at f) as [r |] eqn:row, (is_usual name) eqn:usual; try discriminate.
      apply (usual_sound l name x f y r result (row_at_unfolds row) usual).
    + destruct (row_at f) as [[] |] eqn:row; try discriminate.
      destruct (has _ x f) eqn:principal; [| discriminate]. intros [= <-] premise%Forall_inv U C u H.
      apply (H Right) in principal. rewrite (row_at_unfolds row) in principal.
      apply (detaches U u _ C principal), (premise _ _ (boxes_is_theory u)).
      apply supports_put; [apply (boxes_is_theory u), law_identity | apply (unboxed_supported x _ u H)].
    + destruct (with_left _ _ _ _) as [half |] eqn:left; [| discriminate].
      destruct (with_right _ _ _ _) as [new |] eqn:right; [| discriminate]. intros [= <-] premise%Forall_inv U C u H.
      destruct (with_left_sound u H left) as (A & a & on_left), (with_right_sound u H right) as (B & BC & on_right).
      pose proof (plus_theory A (boxes_is_theory u)) as v.
      apply (detaches U u _ C BC), (by_theorem2 u (proves_k2 S axioms A B)); trivial.
      apply (premise _ B v), (on_right _ v), on_left.
  - intros l x f _ proved premise U C u H. apply premise, supports_put; trivial. apply (has_theorems U u), proved.
  - intros h small large _ fits premise U C u H. apply premise; trivial.
    intros s x f fact. apply (H s (h x)), (embeds_facts _ _ _ _ fits), fact.
Qed.

Theorem entailed_proved goal : entailed (put Right 0 goal blank) -> proves S axioms (formula_at t goal).
Proof.
  intros H. apply (H _ _ (@theorems_theory (hilbert S axioms))).
  apply supports_put; [apply law_identity | apply supports_blank].
Qed.
End Sequents.
