(* Written by is4. `provable` is defined in Spec; Coq checks the rest. *)
From Is4 Require Import Checker.
From Coq Require List NArith.
Local Open Scope string_scope.

Module Evidence.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition it := Certify
    [RAtom "c";
     RAtom "b";
     RDia 1;
     RImp 0 2;
     RFalse;
     RImp 3 4;
     RDia 5;
     RAnd 6 2;
     RBox 7;
     RImp 8 4]
    9 (Derivation
    []
    [Step ImpR 0 9 0;
     Step BoxL 1 8 1;
     Step AndL 1 7 1;
     Step DiaL 1 6 1;
     Step ImpL 2 5 2;
     Step BoxL 1 8 2;
     Step AndL 2 7 2;
     Step ImpR 2 3 2;
     Step DiaL 4 2 4;
     Step DiaR 4 2 5;
     Step Id 5 1 5;
     Step BotL 2 4 2]).
End Evidence.

Theorem verdict : provable IS4 (¬□(◇¬("c" ⊃ ◇"b") ∧ ◇"b")).
Proof. apply (provable_by Evidence.it). vm_compute. reflexivity. Qed.
Print Assumptions verdict.
