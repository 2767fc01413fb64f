(* Written by is4. `provable` is defined in Spec; Coq checks the rest. *)
From Is4 Require Import Checker.
From Coq Require List NArith.
Local Open Scope string_scope.

Module Evidence_1.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition notes : list (string * string) := [("name", "d")].
  Definition it := Certify
    [RAtom "p";
     RBox 0;
     RDia 0;
     RImp 1 2]
    3 (Derivation
    []
    [Step ImpR 0 3 0;
     Step Serial 1 0 1;
     Step DiaR 1 2 2;
     Step BoxL 1 1 2;
     Step Id 2 0 2]).
End Evidence_1.

Theorem verdict_1 : provable ID5 (□"p" ⊃ ◇"p").
Proof. apply (provable_by Evidence_1.it). vm_compute. reflexivity. Qed.

Module Evidence_2.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition notes : list (string * string) := [("name", "five")].
  Definition it := Certify
    [RAtom "p";
     RDia 0;
     RBox 1;
     RImp 1 2]
    3 (Derivation
    []
    [Step ImpR 0 3 0;
     Step DiaL 1 1 1;
     Step BoxR 1 2 1;
     Step DiaR 5 1 4;
     Step Id 4 0 4]).
End Evidence_2.

Theorem verdict_2 : provable ID5 (◇"p" ⊃ □◇"p").
Proof. apply (provable_by Evidence_2.it). vm_compute. reflexivity. Qed.

Module Evidence_3.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition notes : list (string * string) := [("name", "no_t")].
  Definition it := Certify
    [RAtom "p";
     RBox 0;
     RImp 1 0]
    2 (Countermodel 0
    [World [] [1] [];
     World [0] [] []]).
End Evidence_3.

Theorem verdict_3 : ~ provable ID5 (□"p" ⊃ "p").
Proof. apply (unprovable_by Evidence_3.it). vm_compute. reflexivity. Qed.

Module Evidence_4.
  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.
  Definition notes : list (string * string) := [("name", "shift")].
  Definition it := Certify
    [RAtom "p";
     RBox 0;
     RBox 1;
     RBox 2;
     RImp 2 3]
    4 (Derivation
    []
    [Step ImpR 0 4 0;
     Step Serial 1 0 1;
     Step BoxL 1 2 2;
     Step BoxR 1 3 1;
     Step BoxR 5 2 5;
     Step BoxR 9 1 9;
     Step BoxL 11 1 14;
     Step Id 14 0 14]).
End Evidence_4.

Theorem verdict_4 : provable ID5 (□□"p" ⊃ □□□"p").
Proof. apply (provable_by Evidence_4.it). vm_compute. reflexivity. Qed.
Definition all_1_0 := (verdict_1, verdict_2, verdict_3, verdict_4).
Print Assumptions all_1_0.
