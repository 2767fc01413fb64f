(* Written by is4. `provable` is defined in Spec; Coq checks the rest. *)
From Is4 Require Import Checker.
From Coq Require List NArith.
Local Open Scope string_scope.

Module Evidence.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition it := Certify
    [RAtom "a";
     RDia 0;
     RFalse;
     RImp 0 2;
     RBox 3;
     RImp 4 2;
     RImp 1 5;
     RImp 5 1;
     RAnd 6 7;
     RImp 2 2;
     RAtom "p";
     RAnd 9 10;
     ROr 8 11]
    12 (Countermodel 0
    [World [] [] [1];
     World [0] [1] []]).
End Evidence.

Theorem verdict : ~ provable IK ((◇"a" ↔ ¬□¬"a") ∨ (⊤ ∧ "p")).
Proof. apply (unprovable_by Evidence.it). vm_compute. reflexivity. Qed.
Print Assumptions verdict.
