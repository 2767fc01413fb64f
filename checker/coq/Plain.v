(** Import this for the names of [Spec] and [Checker], with no notation and no open scope. *)
From Is4 Require Spec Checker.
Export -(notations) Spec.
Export Spec.General.
Export Checker(outcome(..), check, provable_by, unprovable_by).
Export Checker(check_in, proves_by, proves_constructively_by, does_not_prove_by).
(** Only so that the name of an atom can be written: [Atom "p"]. *)
Export String.StringSyntax.
