(** What a verdict means. This file is all that an auditor has to read. *)
Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 prefers [From Stdlib]. *)
From Coq Require Import List String.

(** * Formulas. An atom is written as its name: "p". *)
Inductive formula :=
| Atom (name : string) | Falsum
| And (A B : formula) | Or (A B : formula) | Imp (A B : formula)
| Box (A : formula) | Dia (A : formula).
Coercion Atom : string >-> formula.

Declare Scope formula_scope.
Bind Scope formula_scope with formula.
Open Scope formula_scope.
Notation "⊥" := Falsum : formula_scope.
Notation "□ A" := (Box A) (at level 75, right associativity) : formula_scope.
Notation "◇ A" := (Dia A) (at level 75, right associativity) : formula_scope.
Notation "A ∧ B" := (And A B) (at level 80, right associativity) : formula_scope.
Notation "A ∨ B" := (Or A B) (at level 85, right associativity) : formula_scope.
Notation "A ⊃ B" := (Imp A B) (at level 90, right associativity) : formula_scope.
Notation "¬ A" := (A ⊃ ⊥) (at level 75, right associativity) : formula_scope.
Notation "⊤" := (¬ ⊥) : formula_scope.
Definition Iff (A B : formula) : formula := (A ⊃ B) ∧ (B ⊃ A).
Notation "A ↔ B" := (Iff A B) (at level 95, no associativity) : formula_scope.

(** * The fifteen logics: IK with some of the axioms d, t, b, 4 and 5. *)
Inductive logic :=
  IK | ID | IT | IKB | IDB | ITB | IK4 | ID4 | IS4 | IK5 | ID5 | IK45 | ID45 | IKB5 | IS5.

Definition has_d (L : logic) : bool := match L with ID | IDB | ID4 | ID5 | ID45 => true | _ => false end.
Definition has_t (L : logic) : bool := match L with IT | ITB | IS4 | IS5 => true | _ => false end.
Definition has_b (L : logic) : bool := match L with IKB | IDB | ITB | IKB5 | IS5 => true | _ => false end.
Definition has_4 (L : logic) : bool := match L with IK4 | ID4 | IS4 | IK45 | ID45 | IKB5 | IS5 => true | _ => false end.
Definition has_5 (L : logic) : bool := match L with IK5 | ID5 | IK45 | ID45 | IKB5 | IS5 => true | _ => false end.

(** * The Hilbert system. *)
Inductive provable (L : logic) : formula -> Prop :=
(* Intuitionistic propositional logic *)
| ax_k A B : provable L (A ⊃ B ⊃ A)
| ax_s A B C : provable L ((A ⊃ B ⊃ C) ⊃ (A ⊃ B) ⊃ A ⊃ C)
| ax_pair A B : provable L (A ⊃ B ⊃ A ∧ B)
| ax_first A B : provable L (A ∧ B ⊃ A)
| ax_second A B : provable L (A ∧ B ⊃ B)
| ax_left A B : provable L (A ⊃ A ∨ B)
| ax_right A B : provable L (B ⊃ A ∨ B)
| ax_cases A B C : provable L ((A ⊃ C) ⊃ (B ⊃ C) ⊃ A ∨ B ⊃ C)
| ax_falsum A : provable L (⊥ ⊃ A)
(* IK *)
| ax_k1 A B : provable L (□(A ⊃ B) ⊃ □A ⊃ □B)
| ax_k2 A B : provable L (□(A ⊃ B) ⊃ ◇A ⊃ ◇B)
| ax_k3 A B : provable L (◇(A ∨ B) ⊃ ◇A ∨ ◇B)
| ax_k4 A B : provable L ((◇A ⊃ □B) ⊃ □(A ⊃ B))
| ax_k5 : provable L (◇⊥ ⊃ ⊥)
(* The logic's own axioms *)
| ax_d A : has_d L = true -> provable L (□A ⊃ ◇A)
| ax_t A : has_t L = true -> provable L ((□A ⊃ A) ∧ (A ⊃ ◇A))
| ax_b A : has_b L = true -> provable L ((A ⊃ □◇A) ∧ (◇□A ⊃ A))
| ax_4 A : has_4 L = true -> provable L ((□A ⊃ □□A) ∧ (◇◇A ⊃ ◇A))
| ax_5 A : has_5 L = true -> provable L ((◇A ⊃ □◇A) ∧ (◇□A ⊃ □A))
(* The rules *)
| modus_ponens A B : provable L (A ⊃ B) -> provable L A -> provable L B
| necessitation A : provable L A -> provable L (□A).

(** * Birelational models of a logic. [below x y] is x ≤ y. *)
Record model (L : logic) := {
  world :> Type;
  below : world -> world -> Prop;
  R : world -> world -> Prop;
  true_at : world -> string -> Prop;
  below_refl : forall x, below x x;
  below_trans : forall x y z, below x y -> below y z -> below x z;
  monotone : forall x y a, below x y -> true_at x a -> true_at y a;
  F1 : forall x y z, R x y -> below y z -> exists u, below x u /\ R u z;
  F2 : forall x y z, R x y -> below x z -> exists u, R z u /\ below y u;
  R_serial : has_d L = true -> forall x, exists y, R x y;
  R_refl : has_t L = true -> forall x, R x x;
  R_sym : has_b L = true -> forall x y, R x y -> R y x;
  R_trans : has_4 L = true -> forall x y z, R x y -> R y z -> R x z;
  R_eucl : has_5 L = true -> forall x y z, R x y -> R x z -> R y z }.
Arguments below {L m}. Arguments R {L m}. Arguments true_at {L m}.

Fixpoint forces {L : logic} {M : model L} (x : M) (A : formula) : Prop :=
  match A with
  | Atom a => true_at x a
  | ⊥ => False
  | A ∧ B => forces x A /\ forces x B
  | A ∨ B => forces x A \/ forces x B
  | A ⊃ B => forall y, below x y -> forces y A -> forces y B
  | □A => forall y z, below x y -> R y z -> forces z A
  | ◇A => exists y, R x y /\ forces y A
  end.

Definition valid (L : logic) (A : formula) : Prop := forall (M : model L) (x : M), forces x A.

(** * All 38 logics, with axioms of one's own. [Import General] gives these names. *)
Module General.
Import ListNotations.
Inductive system := (* A family, which takes d, t, b, 4 and 5 from the logic L. *)
  Intuitionistic (L : logic) | Classical (L : logic) | Constructive (L : logic) | Wijesekera (L : logic).
Coercion Intuitionistic : logic >-> system.
Definition K := Classical IK.     Definition D := Classical ID.     Definition T := Classical IT.
Definition KB := Classical IKB.   Definition DB := Classical IDB.   Definition TB := Classical ITB.
Definition K4 := Classical IK4.   Definition D4 := Classical ID4.   Definition S4 := Classical IS4.
Definition K5 := Classical IK5.   Definition D5 := Classical ID5.   Definition S5 := Classical IS5.
Definition K45 := Classical IK45. Definition D45 := Classical ID45. Definition KB5 := Classical IKB5.
Definition CK := Constructive IK. Definition CD := Constructive ID. Definition CT := Constructive IT.
Definition WK := Wijesekera IK.   Definition WD := Wijesekera ID.   Definition WT := Wijesekera IT.
Definition CS4 := Constructive IS4. Definition WS4 := Wijesekera IS4.

(** The axioms of [provable] without k3, k4, k5, b and 5. *)
Definition constructive_axioms (L : logic) (A B C : formula) : list formula :=
  [A ⊃ B ⊃ A; (A ⊃ B ⊃ C) ⊃ (A ⊃ B) ⊃ A ⊃ C; A ⊃ B ⊃ A ∧ B; A ∧ B ⊃ A; A ∧ B ⊃ B; A ⊃ A ∨ B; B ⊃ A ∨ B;
   (A ⊃ C) ⊃ (B ⊃ C) ⊃ A ∨ B ⊃ C; ⊥ ⊃ A; □(A ⊃ B) ⊃ □A ⊃ □B; □(A ⊃ B) ⊃ ◇A ⊃ ◇B] ++
  (if has_d L then [□A ⊃ ◇A] else []) ++ (if has_t L then [(□A ⊃ A) ∧ (A ⊃ ◇A)] else []) ++
  (if has_4 L then [(□A ⊃ □□A) ∧ (◇◇A ⊃ ◇A)] else []).
(** What each family starts from. *)
Definition granted (S : system) (X : formula) : Prop :=
  match S with
  | Intuitionistic L => provable L X
  | Classical L => provable L X \/ exists A, X = (A ∨ ¬A)
  | Constructive L => exists A B C, In X (constructive_axioms L A B C)
  | Wijesekera L => (exists A B C, In X (constructive_axioms L A B C)) \/ X = (◇⊥ ⊃ ⊥)
  end.

(** A scheme stands for all its instances, and a premise for itself. *)
Inductive axiom := Scheme (A : formula) | Premise (A : formula).
Fixpoint instance (s : string -> formula) (A : formula) : formula :=
  match A with
  | Atom a => s a | ⊥ => ⊥ | □A => □instance s A | ◇A => ◇instance s A
  | A ∧ B => instance s A ∧ instance s B | A ∨ B => instance s A ∨ instance s B
  | A ⊃ B => instance s A ⊃ instance s B
  end.

Inductive proves (S : system) (axioms : list axiom) : formula -> Prop :=
| by_logic A : granted S A -> proves S axioms A
| by_scheme A s : In (Scheme A) axioms -> proves S axioms (instance s A)
| by_premise A : In (Premise A) axioms -> proves S axioms A
| by_modus_ponens A B : proves S axioms (A ⊃ B) -> proves S axioms A -> proves S axioms B
| by_necessitation A : proves S axioms A -> proves S axioms (□A).
End General.
