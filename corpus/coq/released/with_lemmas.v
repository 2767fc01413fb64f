(* Written by is4. `provable` is defined in Spec; Coq checks the rest. *)
From Is4 Require Import Checker.
From Coq Require List NArith.
Local Open Scope string_scope.

Module Evidence.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition it := Certify
    [RAtom "p0";
     RAtom "p1";
     RAtom "q1";
     ROr 1 2;
     RDia 3;
     RImp 0 4;
     RAtom "q0";
     RImp 6 4;
     RAnd 5 7;
     RAtom "p2";
     RAtom "q2";
     ROr 9 10;
     RDia 11;
     RImp 1 12;
     RAnd 8 13;
     RImp 2 12;
     RAnd 14 15;
     RBox 16;
     RAnd 17 0;
     RDia 9;
     RDia 10;
     ROr 19 20;
     RImp 18 21]
    22 (Derivation
    [Derives [Label 0 [12] [19; 20]]
    [Step DiaL 0 12 0;
     Step DiaR 0 19 1;
     Step DiaR 0 20 1;
     Step OrL 1 11 1;
     Step Id 1 9 1;
     Step Id 1 10 1]]
    [Step ImpR 0 22 0;
     Step OrR 1 21 1;
     Step AndL 1 18 1;
     Step BoxL 1 17 1;
     Step AndL 1 16 1;
     Step AndL 1 14 1;
     Step AndL 1 8 1;
     Step ImpL 1 5 1;
     Step Id 1 0 1;
     Step DiaL 1 4 1;
     Step FourR 1 20 2;
     Step FourR 1 19 2;
     Step BoxL 1 17 2;
     Step AndL 2 16 2;
     Step ImpL 2 15 2;
     Step AndL 2 14 2;
     Step ImpL 2 13 2;
     Step OrL 2 3 2;
     Step Id 2 1 2;
     Step Id 2 2 2;
     Cite 0 [2];
     Cite 0 [2]]).
End Evidence.

Theorem verdict : provable IS4 (□(((("p0" ⊃ ◇("p1" ∨ "q1")) ∧ ("q0" ⊃ ◇("p1" ∨ "q1"))) ∧ ("p1" ⊃ ◇("p2" ∨ "q2"))) ∧ ("q1" ⊃ ◇("p2" ∨ "q2"))) ∧ "p0" ⊃ ◇"p2" ∨ ◇"q2").
Proof. apply (provable_by Evidence.it). vm_compute. reflexivity. Qed.
Print Assumptions verdict.
