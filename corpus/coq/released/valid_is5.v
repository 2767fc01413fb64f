(* Written by is4. `provable` is defined in Spec; Coq checks the rest. *)
From Is4 Require Import Checker.
From Coq Require List NArith.
Local Open Scope string_scope.

Module Evidence.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition it := Certify
    [RAtom "a";
     RBox 0;
     RDia 1;
     RDia 0;
     RBox 3;
     RImp 2 4]
    5 (Derivation
    []
    [Step ImpR 0 5 0;
     Step Cut 1 1 1;
     Step DiaL 1 2 1;
     Step FourL 2 1 1;
     Step BoxR 1 1 1;
     Step BoxL 3 1 5;
     Step Id 5 0 5;
     Step BoxR 1 4 1;
     Step DiaR 3 3 3;
     Step BoxL 2 1 3;
     Step Id 3 0 3]).
End Evidence.

Theorem verdict : provable IS5 (◇□"a" ⊃ □◇"a").
Proof. apply (provable_by Evidence.it). vm_compute. reflexivity. Qed.
Print Assumptions verdict.
