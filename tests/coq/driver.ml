(* Runs the checker that Coq extracts. It reads the commands that comparison.rs would give to coqc,
   and answers as coqc would, but far sooner. *)
open Extracted
module List = Stdlib.List
module String = Stdlib.String

type term = Apply of string * term list | Text of string | Items of term list

let next () = Scanf.scanf " %0c" (fun c -> c)
let skip () = Scanf.scanf " %c" ignore

(* A name or a number with its arguments, or the items of a :: b :: nil. *)
let rec term () =
  let head = simple () in
  let rec arguments () =
    if String.contains ")];.:" (next ()) then []
    else let first = simple () in first :: arguments ()
  in
  let whole = match head, arguments () with
    | Apply (name, []), arguments -> Apply (name, arguments)
    | _ -> head
  in
  if next () = ':' then Scanf.scanf "::" () |> fun () -> Items (whole :: items (term ())) else whole

and simple () =
  match next () with
  | '"' -> Scanf.scanf "\"%[^\"]\"" (fun text -> Text text)
  | '(' -> skip (); let inner = term () in skip (); inner
  | '[' ->
    let rec rest () =
      if next () <> ']' then skip ();
      if next () = ']' then (skip (); []) else let first = term () in first :: rest ()
    in
    Items (rest ())
  | _ ->
    match Scanf.scanf "%[A-Za-z0-9_]" (fun name -> name) with
    | "List" -> Scanf.scanf ".concat" (Apply ("concat", []))
    | name -> Apply (name, [])

and items = function
  | Items terms -> terms
  | Apply ("nil", []) -> []
  | Apply ("concat", [chunks]) -> List.concat_map items (items chunks)
  | _ -> failwith "not a list"

let list item terms = List.map item (items terms)
let chars text = List.of_seq (String.to_seq text)

let rec positive n = if n = 1 then XH else if n mod 2 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))

let number = function
  | Apply ("0", []) -> N0
  | Apply (digits, []) -> Npos (positive (int_of_string digits))
  | _ -> failwith "not a number"

let optional = function Apply ("Some", [n]) -> Some (number n) | _ -> None

let named table = function
  | Apply (name, []) -> List.assoc (chars name) table
  | _ -> failwith "not a name"

let rec formula = function
  | Apply ("Atom", [Text name]) -> Atom (chars name)
  | Apply ("Falsum", []) -> Falsum
  | Apply ("And", [a; b]) -> And (formula a, formula b)
  | Apply ("Or", [a; b]) -> Or (formula a, formula b)
  | Apply ("Imp", [a; b]) -> Imp (formula a, formula b)
  | Apply ("Box", [a]) -> Box (formula a)
  | Apply ("Dia", [a]) -> Dia (formula a)
  | _ -> failwith "not a formula"

let axiom = function
  | Apply ("Scheme", [a]) -> General.Scheme (formula a)
  | Apply ("Premise", [a]) -> General.Premise (formula a)
  | _ -> failwith "not an axiom"

let axiom_row = function
  | Apply ("SchemeRow", [f]) -> SchemeRow (number f)
  | Apply ("PremiseRow", [f]) -> PremiseRow (number f)
  | _ -> failwith "not the row of an axiom"

let row = function
  | Apply ("RAtom", [Text name]) -> RAtom (chars name)
  | Apply ("RFalse", []) -> RFalse
  | Apply ("RAnd", [a; b]) -> RAnd (number a, number b)
  | Apply ("ROr", [a; b]) -> ROr (number a, number b)
  | Apply ("RImp", [a; b]) -> RImp (number a, number b)
  | Apply ("RBox", [a]) -> RBox (number a)
  | Apply ("RDia", [a]) -> RDia (number a)
  | _ -> failwith "not a row"

let step = function
  | Apply ("Step", [rule; x; f; y]) -> Step (named rules rule, number x, number f, number y)
  | Apply ("Cite", [k; labels]) -> Cite (number k, list number labels)
  | Apply ("BoxK", [x; f]) -> BoxK (number x, number f)
  | Apply ("DiaK", [x; left; right]) -> DiaK (number x, optional left, optional right)
  | Apply ("UseAxiom", [x; k; f]) -> UseAxiom (number x, number k, number f)
  | _ -> failwith "not a step"

let label = function
  | Apply ("Label", [parent; left; right]) ->
    { label_parent = number parent; label_left = list number left; label_right = list number right }
  | _ -> failwith "not a label"

let lemma = function
  | Apply ("Derives", [sequent; steps]) -> { lemma_sequent = list label sequent; lemma_steps = list step steps }
  | _ -> failwith "not a lemma"

let world = function
  | Apply ("World", [left; r; le]) ->
    { place_left = list number left; place_r = list number r; place_le = list number le }
  | _ -> failwith "not a world"

let evidence = function
  | Apply ("Derivation", [lemmas; steps]) -> Derivation (list lemma lemmas, list step steps)
  | Apply ("Countermodel", [root; worlds]) -> Countermodel (number root, list world worlds)
  | _ -> failwith "not evidence"

let certificate = function
  | Apply ("Certify", [rows; goal; shown]) -> { rows = list row rows; goal = number goal; evidence_of = evidence shown }
  | _ -> failwith "not a certificate"

let outcome = function
  | Apply ("check", [logic; goal; base]) ->
    let extension = { axiom_rows = []; fallible_world = None; base = certificate base } in
    check_in (named systems logic) [] (formula goal) extension
  | Apply ("check_in", [logic; axioms; goal; Apply ("Extend", [rows; fallible; base])]) ->
    let extension = { axiom_rows = list axiom_row rows; fallible_world = optional fallible; base = certificate base } in
    check_in (named systems logic) (list axiom axioms) (formula goal) extension
  | _ -> failwith "not a check"

let () =
  while Scanf.scanf " %s" (fun word -> word = "Eval") do
    Scanf.scanf " vm_compute in" ();
    print_endline (match outcome (term ()) with Valid -> "= Valid" | Invalid -> "= Invalid" | Rejected -> "= Rejected");
    skip ()
  done
