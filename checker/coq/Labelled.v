(** The labelled calculus, for the intuitionistic and the classical logics. A layer is proved if no
    model of the logic's theorems falsifies it. *)
From Is4 Require Standard.
Import Bool Classical List NArith.
From Is4 Require Import Spec Hilbert Soundness Completeness Certificate Maps Table Tree Layer Citation Branches.
Import General.
Local Open Scope N_scope.

(** A classical logic lifts nothing. *)
Definition classical_premises (L : logic) (l : layer) (name : rule) (x f y : N) (r : row) : option (list layer) :=
  let given result := if has (rights l) x f then Some (result :: nil) else None in
  match name, r with
  | ImpR, RImp a b => given (put Left x a (put Right x b l))
  | BoxR, RBox a => given (put Right (size l) a (child x l))
  | _, _ => premises L l name x f y r
  end.

Section Classical.
Context {L : logic} (M : model L) (t : table).
Hypothesis middle : forall (v : M) A, forces v (A ∨ ¬A).

Lemma descends A (v u : M) : below v u -> forces u A -> forces v A.
Proof. intros up a. destruct (middle v A) as [| refuted]; [trivial | destruct (refuted u up a)]. Qed.

Lemma box_fails_here A (v : M) : ~ forces v (□A) -> exists z, R v z /\ ~ forces z A.
Proof.
  intros (u & z & up & uz & fails)%box_fails. destruct (descends (◇¬A) v u up) as (z' & vz & refuted).
  - exists z. split; trivial. now destruct (middle z A).
  - exists z'. split; trivial. exact (refuted z' (below_refl L M z')).
Qed.

Theorem classical_premises_sound (l : layer) name x f y r result :
  formula_at t f = unfolded t r -> x < size l -> classical_premises L l name x f y r = Some result ->
  falsified M t l -> Exists (falsified M t) result.
Proof.
  intros row known. pose proof (premises_sound M t l name x f y r result row known) as usual.
  destruct name; try exact usual; destruct r; try exact usual; clear usual; unfold classical_premises;
    (destruct (has (rights l) x f) eqn:principal; [| discriminate]); intros [= <-] [w H];
    apply (layer_borne M t w l H Right) in principal; unfold bears in principal; rewrite row in principal;
    apply Exists_cons_hd.
  - destruct (imp_fails _ _ _ _ principal) as (v & up & holds & fails). exists w.
    apply (falsifies_put M t w Left); [apply (falsifies_put M t w Right) | |]; trivial.
    + intros here. apply fails, (persistence _ _ _ up here).
    + apply (descends _ _ _ up holds).
  - destruct (box_fails_here _ _ principal) as (z & ? & ?). now apply (falsified_witness M t w Right x z).
Qed.
End Classical.

Section Labelled.
Variables (S : system) (axioms : list axiom) (t : table).

(** The premises of a step whose labels are [x] and [y] of the layer. *)
Definition labelled_rules (l : layer) (one : step) (x y : N) : option (list layer) :=
  match one with
  | Step name _ f _ =>
      match lookup t f with
      | Some (r, _) =>
          if is_classical S then classical_premises (cube S) l name x f y r else premises (cube S) l name x f y r
      | None => None
      end
  | _ => None
  end.

Definition unfalsified (l : layer) : Prop :=
  forall M : model (cube S), (forall (v : M) A, proves S axioms A -> forces v A) -> ~ falsified M t l.

Theorem labelled_rules_sound : coherent t -> sound_rules S axioms t labelled_rules unfalsified.
Proof.
  intros t_coherent. split.
  - intros l one x y result known. destruct one as [name ? f ? | | | |]; try discriminate. simpl.
    destruct (lookup t f) as [[r A] |] eqn:row; [| discriminate]. apply formula_at_unfolds in row; trivial.
    intros E all M theorems H.
    assert (Exists (falsified M t) result) as (l' & listed & H')%Exists_exists.
    { destruct (is_classical S) eqn:family; [| now apply (premises_sound M t l name x f y r)].
      apply (classical_premises_sound M t) with l name x f y r; auto using proves_excluded_middle. }
    apply (proj1 (Forall_forall _ _) all l' listed M theorems H').
  - intros l x f known proved closed M theorems [w H]. apply (closed M theorems).
    exists w. apply falsifies_put; trivial. now apply theorems.
  - intros h small large sound fits closed M theorems H.
    apply (closed M theorems), (embeds_sound M t h small large sound fits H).
Qed.

Theorem unfalsified_proved goal :
  is_constructive S = false -> unfalsified (put Right 0 goal blank) -> proves S axioms (formula_at t goal).
Proof.
  intros family closed. apply (global_completeness (cube S) _ _ (proves_cube S axioms family)).
  { apply by_necessitation. }
  intros M theorems x. apply NNPP. intros fails. apply (closed M theorems).
  exists (fun _ => x). apply falsifies_put; [split | |]; try easy.
  - apply blank_sound.
  - intros p y e. unfold edge in e. simpl in e. now rewrite lookup_nothing in e.
  - intros [] y f; simpl; now rewrite has_nothing.
Qed.
End Labelled.
