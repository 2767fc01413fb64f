//! The strictness of the JSON and XML readers.

use crate::common::assert_judged;

const JSON: &str = r#"{"format":"is4-certificate","version":1,"logic":"IS4","statement":"(a -> a)","verdict":"valid",
"formulas":[{"op":"atom","name":"a"},{"op":"imp","args":[0,0]},{"op":"false"},{"op":"box","args":[0]}],"goal":1,"meta":{"k":"v"},
"proof":{"lemmas":[{"sequent":[{"allowed":true,"left":[0],"right":[0]}],"steps":[{"rule":"id","at":0,"formula":0}]}],
"steps":[{"rule":"imp_r","at":0,"formula":1},{"rule":"lemma","lemma":0,"labels":[1]}]}}"#;

const XML: &str = r#"<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="1" logic="IS4" verdict="valid" goal="1">
<statement>(a -&gt; a)</statement><formulas><formula op="atom" name="a"/><formula op="imp" args="0 0"/></formulas>
<proof><lemmas><lemma><sequent><label allowed="true" left="0" right="0"/></sequent><steps><step rule="id" at="0" formula="0"/></steps></lemma></lemmas>
<steps><step rule="imp_r" at="0" formula="1"/><step rule="lemma" lemma="0" labels="1"/></steps></proof>
<meta><entry key="k" value="v"/></meta></certificate>"#;

#[track_caller]
fn assert_edits(original: &str, edits: &[(&str, &str, &str)]) {
    for (old, new, expected) in edits {
        assert!(original.contains(old), "{old} is not in the sample");
        assert_judged(original.replacen(old, new, 1), expected);
    }
}

#[test]
fn json_is_strict() {
    let model = r#""model":{"root":0,"worlds":[]},"goal""#;
    assert_edits(
        JSON,
        &[
            (r#""id""#, r#""\u0069d""#, "valid"),
            ("is4-certificate", "other", "the format is"),
            ("IS4", "S6", "the logic is"),
            ("IS4", "S4", "S4 has version 3 only, not 1"),
            (r#""at":0,"formula":1"#, r#""at":-1"#, "expected an index"),
            ("{", "(* Coq *)", "no certificate, in JSON or in XML"),
            (r#""version":1"#, r#""version":1.0"#, "invalid type: floating point"),
            (r#""valid""#, r#""true""#, "the verdict is"),
            (r#""valid""#, r#""invalid""#, "needs a model and no proof"),
            (r#""goal""#, model, "needs a proof and no model"),
            (r#""goal":1"#, r#""goal":1,"goal":1"#, "duplicate field `goal`"),
            (r#""goal":1"#, r#""goal":1,"model":null"#, "invalid type: null"),
            (r#""goal":1"#, r#""goal":-1"#, "invalid value"),
            (r#""goal":1"#, r#""goal":4294967297"#, "invalid value"),
            (r#""goal":1,"#, "", "missing field `goal`"),
            (r#""goal":1"#, r#""goal":1,"x\u001b":1"#, "unknown field `x\u{FFFD}`"),
            (r#""k":"v""#, r#""k":"v","k":"w""#, "duplicate key"),
            (r#""k":"v""#, r#""k":1"#, "expected a string"),
            (r#"{"k":"v"}"#, "null", "expected an object of strings"),
            (r#"{"op":"atom","name":"a"}"#, r#"["atom","a"]"#, "expected an object"),
            (r#"{"rule":"id","at":0,"formula":0}"#, "7", "expected an object"),
            (r#""op":"false""#, r#""op":{"false":null}"#, "invalid type: map"),
            (r#""op":"false""#, r#""op":"false","args":[]"#, "takes no other field"),
            (r#""op":"false""#, r#""op":"not""#, "unknown op"),
            (r#""name":"a""#, r#""name":"a","args":[]"#, "takes a `name` and no `args`"),
            (r#""args":[0]"#, r#""args":[0,0]"#, "takes one argument"),
            (r#""args":[0,0]"#, r#""args":[0]"#, "takes two arguments"),
            (r#""allowed""#, r#""parent":null,"allowed""#, "invalid type: null"),
            (r#""allowed""#, r#""depth":0,"allowed""#, "unknown field `depth`"),
            (r#""rule":"id""#, r#""rule":"id","to":0"#, "takes `at` and `formula`"),
            (r#""rule":"id""#, r#""rule":"id","lemma":0"#, "takes `at` and `formula`"),
            (r#""rule":"id""#, r#""rule":"box_l""#, "takes `at`, `formula` and `to`"),
            (r#""rule":"id""#, r#""rule":"mix""#, "line 3, column 114: unknown rule"),
            (r#""rule":"id""#, r#""rule":"serial""#, "takes `at`, and no other field"),
            (r#""id","at":0,"formula":0"#, r#""serial","at":0,"to":0"#, "takes `at`, and no"),
            (r#""allowed":true,"#, "", "a label of lemma 0 lacks the field `allowed`"),
            (r#""lemma":0"#, r#""lemma":0,"at":0"#, "takes `lemma` and `labels`"),
            (r#""lemma":0"#, r#""lemma":0,"to":0"#, "takes `lemma` and `labels`"),
        ],
    );
    assert_judged("[".repeat(100_000), "expected an object");
}

#[test]
fn xml_is_strict() {
    let hint = r#"xmlns:x="http://www.w3.org/2001/XMLSchema-instance" x:schemaLocation="a b" goal"#;
    let crowd: String = (0..60).map(|number| format!(r#"xmlns:n{number}="u" "#)).collect();
    assert_edits(
        XML,
        &[
            ("<proof>", "<!-- a note --><proof>", "valid"),
            ("(a -&gt; a)", "\n  <![CDATA[(a ->]]>&#32;a)\n", "valid"),
            ("goal", hint, "valid"),
            (r#"args="0 0""#, "args=' 0\n\t0'", "valid"),
            ("?>", r#" encoding="utf-8" standalone="yes"?>"#, "valid"),
            ("goal", &format!("{}goal", &crowd[..crowd.find("xmlns:n58").unwrap()]), "valid"),
            ("goal", &format!("{crowd}goal"), "too many attributes"),
            ("goal", &hint.replace("schemaLocation", "type"), "unknown attribute `x:type`"),
            ("goal", r#"schemaLocation="a b" goal"#, "unknown attribute"),
            ("?>", r#" encoding="ISO-8859-1"?>"#, "valid"),
            ("?>", r#" encoding="ISO-8859-1"?><!-- é -->"#, "declares \"ISO-8859-1\""),
            ("?>", r#" encoding="UTF-16"?>"#, "is read as UTF-8"),
            ("?>", r#" standalone="perhaps"?>"#, "does not belong here in an XML declaration"),
            ("1.0", "1.1", "version is not 1.0"),
            ("<?xml", " <?xml", "only stand at the very start"),
            ("?>", "?><!DOCTYPE certificate>", "a DOCTYPE is not allowed"),
            ("?>", "?><?style x?>", "processing instruction"),
            ("urn:is4:certificate", "urn:other", "not in the namespace"),
            ("<proof>", "<x:proof>", "not in the namespace"),
            ("<certificate", "<other", "expected <certificate>, found <other>"),
            ("</certificate>", "</certificate>text", "text stands where only elements may"),
            ("</certificate>", "<meta/></certificate>", "<meta> does not belong here"),
            ("<proof>", "<proof>&amp;", "text stands"),
            ("<proof>", "<proof trusted='yes'>", "unknown attribute `trusted` on <proof>"),
            ("<proof>", "<!-- a -- b --><proof>", "--"),
            ("</proof>", "</model>", "expected `</proof>`"),
            ("</steps></proof>", "</steps><steps/></proof>", "<steps> does not belong here"),
            ("<statement>(a", "<statement><b/>(a", "only text may"),
            ("&gt;", "&arrow;", "arrow"),
            (r#" goal="1""#, "", "lacks the attribute `goal`"),
            (r#"goal="1""#, r#"goal="1" goal="1""#, "duplicated attribute"),
            (
                r#"goal="1""#,
                r#"goal="+1""#,
                "line 2, column 1: attribute `goal`: \"+1\" is not an index",
            ),
            (r#"goal="1""#, r#"goal="01""#, "is not an index"),
            (r#"version="1""#, r#"version="4""#, "version 4 is unknown"),
            (r#" goal"#, "goal", "no space follows"),
            (r#"allowed="true""#, r#"allowed="1""#, "not true or false"),
            (
                r#"name="a"/>"#,
                r#"name="a"><formula op="false"/></formula>"#,
                "does not belong here",
            ),
            (r#"rule="id""#, r#"rule="id" to="0""#, "line 4, column 91: the rule `id` takes"),
            (r#"value="v""#, r#"value="<""#, "bare `<`"),
            (r#"value="v""#, r#"value="&#1;""#, "does not allow"),
            (r#"value="v""#, "value=\"\u{FFFE}\"", "does not allow"),
            ("<proof>", "<!--\u{FFFF}--><proof>", "does not allow"),
            (r#"value="v""#, r#"value="v" escapes="c""#, "unknown escapes"),
            (r#"value="v""#, r#"value="v" escapes="json""#, "not a JSON string"),
            (r#""k" value="v""#, r#"'"k"' value='"\n"' escapes="json""#, "valid"),
            ("</meta>", r#"<entry key="k" value="w"/></meta>"#, "duplicate key"),
        ],
    );
}

#[test]
fn json_of_version_3_is_strict() {
    let axioms = r#""axioms":[{"kind":"scheme","statement":"a","formula":0}],"#;
    let steps = r#""steps":[{"rule":"axiom","at":0,"axiom":0,"formula":1},{"rule":"id","at":0,"formula":1}]}}"#;
    let (head, _) = JSON.split_once(r#""proof""#).unwrap();
    let head = head.replace(r#""version":1,"#, &format!(r#""version":3,{axioms}"#));
    let axiom_step = r#""axiom","at":0,"axiom":0,"formula":1"#;
    assert_edits(
        &format!(r#"{head}"proof":{{"lemmas":[],{steps}"#),
        &[
            ("IS4", "WD", "valid"),
            (r#""version":3"#, r#""version":1"#, "axioms need version 3, not 1"),
            (axioms, "", "without axioms, IS4 has version 1 only, not 3"),
            (axioms, r#""axioms":[],"#, "an empty list of axioms must be left out"),
            (axioms, r#""axioms":null,"#, "invalid type: null"),
            ("scheme", "rule", r#"the kind is "rule""#),
            (r#""statement":"a","#, "", "missing field `statement`"),
            (r#""kind""#, r#""name":"k","kind""#, "unknown field `name`"),
            (r#""axiom":0,"#, "", "takes `at`, `axiom` and `formula`"),
            (r#""axiom":0,"#, r#""axiom":0,"to":0,"#, "takes `at`, `axiom` and `formula`"),
            (r#""axiom":0,"#, r#""axiom":0,"axiom":0,"#, "duplicate field `axiom`"),
            (r#""axiom":0,"#, r#""x":0,"#, "expected one of `rule`, `at`, `axiom`, `formula`"),
            (axiom_step, r#""dia_k","at":0,"formula":1"#, "perhaps `left` and `right`"),
            (axiom_step, r#""dia_k","left":1"#, "perhaps `left` and `right`"),
            (axiom_step, r#""dia_k","at":0,"left":null"#, "invalid type: null"),
            (axiom_step, r#""dia_k","x":0"#, "expected one of `rule`, `at`, `left`, `right`"),
        ],
    );
}

#[test]
fn xml_of_version_3_is_strict() {
    let axioms = r#"<axioms><axiom kind="premise" formula="0"> a </axiom></axioms>"#;
    let text = XML
        .replace(r#"version="1""#, r#"version="3""#)
        .replace(r#"allowed="true" "#, "")
        .replace("<statement>", &format!("{axioms}<statement>"));
    assert_edits(
        &text,
        &[
            ("premise", "scheme", "valid"),
            (axioms, "<axioms/>", "an empty list of axioms must be left out"),
            (axioms, &axioms.repeat(2), "expected <statement>, found <axioms>"),
            (r#"kind="premise" "#, "", "lacks the attribute `kind`"),
            ("> a <", ">b<", "axiom 0: its statement is not the canonical text"),
            ("<label ", r#"<label allowed="true" "#, "version 3 has no field `allowed`"),
        ],
    );
}

#[test]
fn a_namespace_may_be_spelt_with_references_wherever_it_is_bound() {
    let hint =
        r#"xmlns:x="http://www.w3.org/2001/XMLSchema-instanc&#101;" x:schemaLocation="" goal"#;
    assert_edits(
        XML,
        &[
            ("urn:is4", "urn:is&#x0034;", "valid"),
            ("goal", hint, "valid"),
            ("<proof>", r#"<proof xmlns="urn:is&#52;:certificate">"#, "valid"),
            ("<proof>", r#"<proof xmlns="urn:is&#53;:certificate">"#, "not in the namespace"),
            ("urn:is4", "urn:is&amp;#52;", "not in the namespace"),
        ],
    );
    let inner = XML.replace("<lemmas>", r#"<lemmas xmlns:c="urn:is&#52;:certificate">"#);
    assert_judged(inner.replace("<label", "<c:label"), "valid");
    assert_judged(inner.replace("<entry", "<c:entry"), "not in the namespace");
}

#[test]
fn a_file_that_is_empty_cut_short_or_doubled_is_rejected() {
    assert_judged(" \n", "file: it is empty");
    for text in [JSON, XML] {
        assert_judged(text, "valid");
        assert_judged(&text[..text.len() - if text == XML { 14 } else { 1 }], "cut short");
        assert!((0..text.len()).all(|end| is4_check::read(&text.as_bytes()[..end]).is_err()));
    }
    assert_judged(JSON.repeat(2), "text follows the end");
    assert_judged(XML.repeat(2), "only stand at the very start");
    assert_judged(
        format!("{XML}{}", XML.split_once("?>").unwrap().1),
        "<certificate> does not belong here",
    );
}

#[test]
fn editors_may_change_line_ends_and_encoding() {
    for text in [JSON, XML] {
        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        [marked.as_bytes(), &little, &big]
            .into_iter()
            .for_each(|bytes| assert_judged(bytes, "valid"));
        assert_judged(&little[2..], "without a byte-order mark");
        assert_judged(&big[2..], "without a byte-order mark");
        assert_judged([&little[..], b" "].concat(), "not valid UTF-16");
        assert_judged([text.as_bytes(), b"\xE9"].concat(), "not valid UTF-8");
    }
    let declared = format!("\u{FEFF}{}", XML.replace("?>", r#" encoding="UTF-16"?>"#));
    assert_judged(declared.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(), "valid");
}

#[test]
fn a_compressed_file_is_named_as_such() {
    assert_judged([0x1F, 0x8B, 8, 0], "compressed with gzip");
}

#[test]
fn a_prefix_is_a_name_and_is_bound_to_something() {
    let bound = |binding: &str| XML.replacen("goal", &format!("xmlns:{binding} goal"), 1);
    ["_a-1.b='u'", "é='u'"].into_iter().for_each(|it| assert_judged(bound(it), "valid"));
    for binding in ["1='u'", "a+='u'", "×='u'", "ª='u'", "a=''"] {
        assert_judged(bound(binding), "does not bind a prefix");
    }
}
