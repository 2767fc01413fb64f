//! What a reader sees of a derivation: no padding, its parts in order, its marks and its caption.

use crate::common::figures::smallest;
use crate::common::{Scratch, decide_in, named, project};
use crate::figure::{Figure, Node};
use crate::{MID_SIZED, drawn, proof_of, samples, style};
use is4::{Certificate, Format, Logic, Style};
use std::collections::BTreeSet;

fn sample(name: &str) -> Certificate {
    is4::read(&std::fs::read(project(&format!("corpus/v3/accept/{name}.json"))).unwrap()).unwrap()
}

fn figure(certificate: &Certificate, style: &Style) -> Figure {
    Figure::read(&drawn(certificate, Format::Dot, style))
}

/// The rule and the sequent of each line of a figure with one part, from the root up.
fn lines(certificate: &Certificate, style: &Style) -> Vec<String> {
    let figure = figure(certificate, style);
    let [(_, nodes)] = &figure.parts[..] else { panic!("{:?}", figure.parts) };
    let line = |name| format!("{}  {}", figure.nodes[name].rule, figure.nodes[name].text);
    nodes.iter().map(line).collect()
}

fn larger_proofs() -> Vec<Certificate> {
    let families = ["split_valid_6", "triangle_valid_3"].map(|name| named("families", name));
    let families = families.map(|formula| decide_in(&formula, Logic::IS4).certificate);
    MID_SIZED.map(|(text, logic)| proof_of(text, logic)).into_iter().chain(families).collect()
}

#[test]
fn an_identity_is_an_axiom_unless_all_steps_are_asked_for() {
    let certificate = proof_of("[](p -> <>q) -> [](p -> <>q)", Logic::IS4);
    assert_eq!(
        lines(&certificate, &Style::default()),
        ["⊃°⋆  ⟹ x:□(p ⊃ ◇q) ⊃ □(p ⊃ ◇q)", "id  x′:□(p ⊃ ◇q) ⟹ x′:□(p ⊃ ◇q)"]
    );
    let steps = is4::to_json(&certificate).matches("\"rule\"").count();
    assert!(steps > 2 && lines(&certificate, &style(|it| it.all_steps = true)).len() == steps);

    let padded = sample("ck_lemma_cut_and_identity");
    assert_eq!(lines(&padded, &Style::default()), ["⊃R  ⟹ □a ⊃ □a", "id  □a ⟹ □a"]);
    assert_eq!(figure(&padded, &style(|it| it.all_steps = true)).parts[0].0, "Lemma 1");
    let second = proof_of(MID_SIZED[1].0, Logic::IS4);
    assert!(!drawn(&second, Format::Dot, &Style::default()).contains("Lemma"));
}

#[test]
fn each_part_has_several_lines_and_comes_before_its_use() {
    for (certificate, width) in
        larger_proofs().iter().flat_map(|it| [(it, None), (it, Some(240.0))])
    {
        let figure = figure(certificate, &style(|it| it.width = width));
        let mut shown: Vec<&str> = Vec::new();
        for (title, nodes) in &figure.parts {
            let rules =
                nodes.iter().map(|name| figure.nodes[name].rule.split(" at ").next().unwrap());
            let (cited, own): (Vec<&str>, Vec<_>) =
                rules.partition(|rule| rule.starts_with('Π') || rule.starts_with("Lemma"));
            assert!(cited.iter().all(|name| shown.contains(name)), "{title}: {cited:?}");
            assert!(
                own.len() + cited.iter().filter(|it| it.starts_with('L')).count() > 1,
                "{title}"
            );
            shown.push(title);
        }
        let lemmas = shown.iter().filter_map(|title| title.strip_prefix("Lemma "));
        assert!(lemmas.zip(1..).all(|(number, count)| number == count.to_string()), "{shown:?}");
        let root = &figure.nodes[&figure.parts.last().unwrap().1[0]].text;
        assert!(root.contains(['⊃', '¬']), "{root}");
    }
}

#[test]
fn a_lemma_is_shown_only_if_it_saves_lines() {
    let mut lemmas = 0;
    for certificate in larger_proofs().iter().chain(&samples()) {
        let figure = figure(certificate, &Style::default());
        for (title, nodes) in figure.parts.iter().filter(|part| part.0.starts_with("Lemma")) {
            let cites = |node: &&Node| node.rule.split(" at ").next() == Some(title.as_str());
            assert!(figure.nodes.values().filter(cites).count() > 1, "{title}");
            assert!(nodes.len() > 2 || nodes.iter().any(|it| figure.nodes[it].rule.contains('Π')));
            lemmas += 1;
        }
    }
    assert!(lemmas > 0);
}

#[test]
fn a_double_line_names_its_rules_and_keeps_its_ends() {
    assert_eq!(
        lines(&sample("ck_k2"), &style(|it| it.double_lines = true))[..2],
        ["⊃R, ◇K  ⟹ □(a ⊃ b) ⊃ ◇a ⊃ ◇b", "⊃L  a, a ⊃ b ⟹ b"]
    );
}

#[test]
fn the_terminal_sets_a_citation_apart_and_says_when_it_shortens() {
    let scratch = Scratch::new();
    let goal = "<>(p | <>q) & [](p -> <>q) -> <>q & ~[]~q";
    let text = scratch.is4(&["decide", goal, "--all-steps"]).out;
    let citation = text.lines().find(|line| line.contains(" lem ")).unwrap();
    assert!(citation.contains("    by lemma ") && !text.contains("hint"), "{text}");
    assert!(text.find("lemma 1:").unwrap() < text.find("by lemma 1").unwrap());
    assert!(!text.contains("lemma 0"));

    let ran = scratch.is4(&["decide", "p & ~p -> q"]);
    ran.assert(0, "¬•⋆  x′:p, [x′:¬p] ⟹\n").assert(0, "`--all-steps` shows all 5 steps");
}

#[test]
fn a_proof_too_large_to_draw_is_written_as_a_list_of_steps() {
    let scratch = Scratch::new();
    let goal = format!("{}(p -> p)", "[]".repeat(2100));
    let ran = scratch.is4(&["decide", &goal, "--logic", "CK", "-o", "p.txt", "-o", "p.svg"]);
    assert!(ran.out.starts_with("valid") && ran.err.contains("more than 2000 steps"), "{ran:?}");
    let text = scratch.read("p.txt");
    assert!(text.contains(". □K on 2099:□(p ⊃ p)\n") && text.contains(". id on "), "{text}");
}

#[test]
fn the_root_of_a_long_formula_shows_its_connective() {
    let conjunction = (0..60).map(|it| format!("p_{it}")).collect::<Vec<_>>().join(" & ");
    let figure = figure(&proof_of(&format!("{conjunction} -> p_0"), Logic::IS4), &Style::default());
    let root = &figure.nodes[&figure.parts[0].1[0]].text;
    assert!(root.contains('ℱ') && root.ends_with("⊃ p_0"), "{root}");
    assert_eq!(figure.nodes.len(), 3, "one double line takes the conjunction apart");
}

#[test]
fn a_constructive_derivation_has_no_labels_and_a_classical_one_no_copies() {
    assert_eq!(
        lines(&sample("ck_k2"), &Style::default()),
        [
            "⊃R  ⟹ □(a ⊃ b) ⊃ ◇a ⊃ ◇b",
            "⊃R  □(a ⊃ b) ⟹ ◇a ⊃ ◇b",
            "◇K  □(a ⊃ b), ◇a ⟹ ◇b",
            "⊃L  a, a ⊃ b ⟹ b",
            "id  a ⟹ a",
            "id  b ⟹ b"
        ]
    );
    assert_eq!(
        lines(&sample("k_dual"), &Style::default()),
        [
            "⊃R  ⟹ x:¬□¬a ⊃ ◇a",
            "¬L  x:¬□¬a ⟹ x:◇a",
            "□R  ⟹ x:□¬a, x:◇a",
            "◇R  xRy ⟹ x:◇a, y:¬a",
            "¬R  ⟹ y:a, y:¬a",
            "id  y:a ⟹ y:a"
        ]
    );
    let detailed = style(|it| (it.plain_calculus, it.numbered_labels) = (true, true));
    assert!(!drawn(&sample("s5_geach"), Format::Dot, &detailed).contains('≤'));
}

#[test]
fn the_principal_formula_is_marked_in_each_format() {
    let certificate = sample("ck_k2");
    let nodes = figure(&certificate, &Style::default()).nodes.into_values();
    let mut marked: Vec<String> = nodes.filter_map(|node| node.principal).collect();
    marked.sort();
    assert_eq!(marked, ["principal: a ⊃ b", "principal: ◇a ⊃ ◇b", "principal: ◇a, ◇b"]);
    let count = |format, mark| drawn(&certificate, format, &Style::default()).matches(mark).count();
    assert_eq!(count(Format::Tex, r"\isPrincipal{"), 4);
    assert_eq!(count(Format::Svg, r#"class="principal""#), 4);
}

#[test]
fn a_figure_names_its_logic_and_its_axioms_and_a_fragment_has_no_caption() {
    for certificate in samples() {
        let (logic, axioms) = (certificate.logic, &certificate.axioms);
        let figure = figure(&certificate, &Style::default());
        assert!(figure.caption.starts_with(&format!("A derivation in {logic}")));
        assert_eq!(figure.caption.matches(" + ax").count(), axioms.len());
        assert_eq!(figure.legend.keys().filter(|it| it.starts_with("ax")).count(), axioms.len());

        let fragment = drawn(&certificate, Format::Tex, &style(|it| it.fragment = true));
        let comment = fragment.lines().next().unwrap();
        assert!(comment.starts_with('%') && comment.ends_with(&certificate.theory()), "{comment}");
        assert!(!fragment.contains("A derivation"));
    }
    assert_eq!(figure(&proof_of("p -> p", Logic::IS4), &Style::default()).caption, "");
    let figure = figure(&sample("ik_scheme_twice"), &Style::default());
    assert_eq!(figure.legend["ax"], "scheme □a ⊃ a");
}

#[test]
fn an_image_keeps_to_its_width_in_type_of_seven_points_or_more() {
    for certificate in larger_proofs() {
        for width in [130.0, 240.0, 400.0] {
            let svg = drawn(&certificate, Format::Svg, &style(|it| it.width = Some(width)));
            let numbers = |key: &str| -> Vec<f64> {
                let value = svg.split_once(&format!(" {key}=\"")).unwrap().1.split('"').next();
                value
                    .unwrap()
                    .split(' ')
                    .map(|it| it.trim_end_matches("pt").parse().unwrap())
                    .collect()
            };
            let size = numbers("font-size")[0] * numbers("width")[0] / numbers("viewBox")[2];
            assert!(numbers("width")[0] <= width && size > 6.99, "{width}: {}", &svg[..200]);
        }
    }
}

#[test]
fn a_width_is_a_length_within_bounds() {
    let scratch = Scratch::new();
    let draw = |width| scratch.is4(&["decide", "p -> p", "--width", width, "-o", "p.tex"]);
    for (width, size) in [("240pt", 8), ("8.5 cm", 8), ("5IN", 9), ("120", 7), ("170mm", 10)] {
        draw(width).assert(0, "valid");
        assert!(scratch.read("p.tex").contains(&format!("\\fontsize{{{size}}}")), "{width}");
    }
    for width in ["", "pt", "3em", r"\linewidth", "nan", "1,5cm"] {
        draw(width).assert(2, "expected a length");
    }
    for width in ["0", "-240pt", "99pt", "1e9"] {
        draw(width).assert(2, "100pt to 5000pt");
    }
}

/// The figure for a column of a paper.
fn in_a_column(text: &str, logic: Logic) -> String {
    let style = style(|it| (it.fragment, it.width) = (true, Some(240.0)));
    drawn(&smallest(text, logic), Format::Tex, &style)
}

fn broken_sequents(tex: &str) -> usize {
    tex.matches(r"{@{}c@{}}").count()
}

#[test]
fn a_long_conclusion_gets_a_name_where_that_spares_breaks() {
    let twins = "[](p -> <>q) & [](q -> <>r) & [](r -> <>s) -> [](<>p -> <>s) & [](<>q -> <>s)";
    let tex = in_a_column(twins, Logic::CS4);
    let both =
        r"{F}_{1} = \isBox (\isDia p \isImp \isDia s) \land \isBox (\isDia q \isImp \isDia s)";
    assert!(tex.contains(both) && !tex.contains("{F}_{2}"), "{tex}");
    assert!(
        !tex.contains(r"\isPrincipal{\mathcal"),
        "it is spelt out where it is principal: {tex}"
    );
}

#[test]
fn a_figure_that_fits_has_no_name_and_the_usual_spacing() {
    let tex = in_a_column("[](<>((c -> <>b) -> false) & <>b) -> false", Logic::IS4);
    assert!(!tex.contains("mathcal") && tex.contains(r"\medmuskip3mu"), "{tex}");
}

#[test]
fn less_space_is_better_than_a_cut() {
    let certificate = smallest("<>[](p -> q) & <>[]p -> q & []<>q", Logic::IKB);
    let tex = drawn(&certificate, Format::Tex, &style(|it| it.width = Some(224.0)));
    assert!(!tex.contains(r"\Pi") && tex.contains(r"\medmuskip2mu"), "{tex}");
}

#[test]
fn only_a_figure_for_a_paper_leaves_out_a_similar_case() {
    let certificate = smallest(MID_SIZED[0].0, Logic::IK);
    let skips = |format, width, all_steps| {
        let style = style(|it| (it.width, it.all_steps) = (width, all_steps));
        drawn(&certificate, format, &style).contains("similarly")
    };
    assert!(skips(Format::Tex, Some(240.0), false));
    assert!(!skips(Format::Tex, Some(240.0), true));
    assert!(!skips(Format::Dot, Some(240.0), false));
    assert!(!skips(Format::Svg, None, false));
}

#[test]
fn symmetric_cases_are_broken_alike_unless_one_is_left_out() {
    let certificate = smallest("<>(p | q) -> []<>p | []<>q", Logic::IS5);
    let broken = |all_steps| {
        let style = style(|it| (it.width, it.all_steps) = (Some(240.0), all_steps));
        broken_sequents(&drawn(&certificate, Format::Tex, &style))
    };
    assert_eq!([broken(false), broken(true)], [0, 2]);
}

#[test]
fn a_derivation_that_occurs_twice_is_one_part() {
    let certificate = proof_of("[](p -> q) & [](q -> r) & []~r -> ~<>p & []~p", Logic::WK);
    let figure = figure(&certificate, &style(|it| it.width = Some(2000.0)));
    assert_eq!(figure.nodes.values().filter(|node| node.rule == "Π₁").count(), 2);
}

#[test]
fn a_constructive_rule_says_4_only_if_it_keeps_a_modality() {
    let certificate = proof_of("<>(p & []q) & [](p -> <>r) -> <>(r & q)", Logic::CS4);
    let figure = figure(&certificate, &Style::default());
    let rules = figure.nodes.values().map(|node| &node.rule).filter(|it| it.starts_with("◇K"));
    assert_eq!(BTreeSet::from_iter(rules.cloned()), ["◇K".into(), "◇K (4)".into()].into());
}

#[test]
fn a_plain_lift_shows_the_atom_that_it_adds() {
    let certificate = proof_of("<>(p | q) -> <>p | <>q", Logic::IK);
    let lines = lines(&certificate, &style(|it| it.plain_calculus = true));
    assert!(lines.iter().any(|line| line.contains("x≤x′, ")), "{lines:?}");
}

#[test]
fn equal_cases_are_cut_alike_and_the_legend_comes_first() {
    let tex = in_a_column(MID_SIZED[1].0, Logic::IS4);
    let (parts, main) = tex.rsplit_once(r"\isMain").unwrap();
    assert_eq!((parts.matches(r"\hypo").count(), main.matches(r"\hypo").count()), (2, 2), "{tex}");
    assert!(tex.find("{F}_{1} = ").unwrap() < tex.find("prooftree").unwrap(), "{tex}");
}

#[test]
fn a_box_that_an_ancestor_holds_is_closed_by_a_4_step() {
    let certificate = proof_of("[]p -> [][]p", Logic::IS4);
    let shortened = lines(&certificate, &Style::default());
    assert_eq!(shortened[2..], ["4•  x″Ry, x″:□p ⟹ y:□p", "id  y:□p ⟹ y:□p"]);
    assert!(lines(&certificate, &style(|it| it.all_steps = true)).concat().contains("z:p"));
}

#[test]
fn a_chain_is_taken_apart_at_once() {
    let certificate = proof_of("(p -> q) & (q -> r) & (r -> s) -> p -> s", Logic::IS4);
    let lines = lines(&certificate, &Style::default());
    assert_eq!(lines.iter().filter(|line| line.starts_with('∧')).count(), 1, "{lines:?}");
}

#[test]
fn what_only_a_similar_case_would_share_is_not_cut_off() {
    let certificate = smallest(MID_SIZED[0].0, MID_SIZED[0].1);
    let tex = drawn(&certificate, Format::Tex, &style(|it| it.width = Some(505.0)));
    assert!(tex.contains("similarly") && !tex.contains(r"\Pi"), "{tex}");
}
