(** Loads the parts of the standard library that the other files import.

    Rocq 9 has renamed that library to [Stdlib], which Coq 8 does not know. Both know the old name.
    Coq 8.18 to 8.20 in turn do not know the warning against it. *)
Local Set Warnings "-unknown-warning,-deprecated-from-Coq".
From Coq Require Ascii Bool Cantor Classical FMapPositive Lia List MSetPositive NArith.
From Coq Require PeanoNat Relations Setoid String.
