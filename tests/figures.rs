//! Figures say what the certificate says, and the programs that read them accept them.

mod common;
#[path = "common/models.rs"]
mod models;
use common::figures::{TREE, certificates, draw, smallest};
use common::svg::Geometry;
use common::{PAPER_VALID, Scratch, available, corpus, decide};
use graphviz_rust::dot_structures::{EdgeTy, Graph, Stmt, Vertex};
use is4::{Certificate, Engine, Format, Logic, Style, parse};
use is4_check::Evidence;
use std::collections::BTreeSet;

/// Its root needs three successors, and three worlds above it that must see them too.
const THREE_BY_THREE: &str = "<>(p & []~q) & <>(q & []~p) & <>([]~p & []~q) & ~p & ~q \
                              -> (r -> s | t) | (s -> r | t) | (t -> r | s)";

fn detailed(style: &mut Style) {
    (style.all_labels, style.plain_calculus) = (true, true);
}

/// Smallest models, and the much larger ones of the paper's engine.
fn models() -> Vec<Certificate> {
    let problems = corpus("classics")
        .into_iter()
        .chain(corpus("small").into_iter().take(150))
        .filter(|problem| problem.verdict == "invalid");
    let all = problems.flat_map(|problem| {
        [(Engine::Auto, true), (Engine::Paper, false)]
            .map(|(engine, minimize)| decide(&problem.formula, engine, minimize).certificate)
    });
    all.filter(|certificate| matches!(&certificate.evidence, Evidence::Model(model) if model.worlds.len() <= 60)).collect()
}

/// Writes each figure twice, plainly and in detail, and runs a program on them all.
fn assert_accepted(format: Format, program: &str, options: &[&str]) {
    let scratch = Scratch::new();
    for (number, certificate) in certificates().iter().enumerate() {
        scratch.write(&format!("{number}"), draw(certificate, format, |_| ()));
        scratch.write(&format!("{number}-detailed"), draw(certificate, format, detailed));
    }
    let files = scratch.files(".");
    let ran = scratch.run(
        program,
        &options.iter().copied().chain(files.keys().map(String::as_str)).collect::<Vec<_>>(),
    );
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
}

#[test]
fn graphviz_accepts_the_dot_files() {
    if available("dot") {
        assert_accepted(Format::Dot, "dot", &["-Tsvg"]);
        let scratch = Scratch::new();
        scratch
            .is4(&[
                "decide",
                PAPER_VALID,
                "-o",
                "p.pdf",
                "-o",
                "p.png",
                "-o",
                "p.svg",
                "--layout",
                "graphviz",
            ])
            .assert(0, "valid");
        let files = scratch.files(".");
        assert!(
            files["p.pdf"].starts_with(b"%PDF")
                && files["p.png"].starts_with(b"\x89PNG")
                && scratch.read("p.svg").contains("graphviz")
        );
        // Inference lines take less height than boxes. A PNG has its height at bytes 20 to 23.
        scratch.is4(&["decide", PAPER_VALID, "-o", "lines.png"]).assert(0, "valid");
        assert!(scratch.files(".")["lines.png"][20..24] < files["p.png"][20..24]);
    }
}

#[test]
fn xmllint_accepts_the_svg_files() {
    if available("xmllint") {
        assert_accepted(Format::Svg, "xmllint", &["--noout"]);
    }
}

#[test]
fn without_graphviz_the_message_says_how_to_get_it() {
    let scratch = Scratch::new();
    let ran = common::Ran::from(
        scratch
            .command("is4", &["decide", "p", "-o", "m.pdf", "-o", "m.svg"])
            .env("PATH", "")
            .output()
            .unwrap(),
    );
    ran.assert(2, "apt install graphviz");
    assert_eq!(scratch.files(".").into_keys().collect::<Vec<_>>(), ["m.svg"]);
}

#[test]
fn a_certificate_too_large_to_draw_gets_advice() {
    let atoms: Vec<String> = (0..3000).map(|number| format!("p{number}")).collect();
    Scratch::new()
        .is4(&["decide", &format!("{} -> p0", atoms.join(" & ")), "-o", "p.svg"])
        .assert(2, "more than 2000 steps. Try");
}

type Edges = BTreeSet<(usize, usize)>;

fn closure(size: usize, mut edges: Edges) -> Edges {
    edges.extend((0..size).map(|x| (x, x)));
    for via in 0..size {
        let onward: Vec<usize> = edges.range((via, 0)..(via + 1, 0)).map(|edge| edge.1).collect();
        let sources: Vec<usize> = (0..size).filter(|&x| edges.contains(&(x, via))).collect();
        edges.extend(sources.iter().flat_map(|&x| onward.iter().map(move |&y| (x, y))));
    }
    edges
}

#[test]
fn the_drawn_edges_generate_r_and_le_and_none_is_spare() {
    for certificate in models() {
        let Evidence::Model(model) = &certificate.evidence else { continue };
        let Ok(Graph::DiGraph { stmts, .. }) =
            graphviz_rust::parse(&draw(&certificate, Format::Dot, |_| ()))
        else {
            panic!("no digraph")
        };
        let world = |vertex: &Vertex| {
            if let Vertex::N(node) = vertex {
                node.0.to_string()[1..].parse().unwrap()
            } else {
                panic!("no node")
            }
        };
        let mut drawn = [Edges::new(), Edges::new()];
        for edge in stmts.iter().filter_map(|statement| {
            if let Stmt::Edge(edge) = statement { Some(edge) } else { None }
        }) {
            let EdgeTy::Pair(from, to) = &edge.ty else { panic!("a chain") };
            drawn[usize::from(
                edge.attributes.iter().any(|attribute| attribute.1.to_string() == "dashed"),
            )]
            .insert((world(from), world(to)));
        }
        let size = model.worlds.len();
        for (is_le, drawn) in drawn.into_iter().enumerate() {
            let listed = model.worlds.iter().enumerate().flat_map(|(x, world)| {
                [&world.r, &world.le][is_le].iter().map(move |y| (x, y.index()))
            });
            let relation = closure(size, listed.collect());
            assert!(
                size > 10
                    || drawn
                        .iter()
                        .all(|&edge| closure(size, &drawn - &Edges::from([edge])) != relation)
            );
            assert_eq!(closure(size, drawn), relation, "{}", certificate.statement);
        }
    }
}

/// The least relation that has the edges and is as the logic asks of R.
fn closure_in(logic: Logic, size: usize, mut edges: Edges) -> Edges {
    edges.extend((0..size).filter(|_| logic.has_t()).map(|x| (x, x)));
    loop {
        let mut more = edges.clone();
        for &(x, y) in &edges {
            more.extend(logic.has_b().then_some((y, x)));
            for &(from, z) in &edges {
                more.extend((logic.has_4() && from == y).then_some((x, z)));
                more.extend((logic.has_5() && from == x).then_some((y, z)));
            }
        }
        if more == edges {
            return edges;
        }
        edges = more;
    }
}

/// The edges of R in a TikZ picture. Each is a line such as `\draw[access, <->] (w1) to (w2);`.
fn accesses(tikz: &str) -> Edges {
    let mut edges = Edges::new();
    for line in tikz.lines().filter(|line| line.starts_with(r"\draw[access")) {
        let number = |end: &str| end.split(['.', ')']).next().unwrap().parse().unwrap();
        let [x, y] = Vec::from_iter(line.split("(w").skip(1).map(number))[..] else {
            panic!("{line}")
        };
        edges.insert((x, y));
        edges.extend(line.contains("<->").then_some((y, x)));
    }
    edges
}

#[test]
fn the_path_that_a_layout_picks_through_a_cluster_implies_the_same_r() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut other_paths = 0;
    for logic in [Logic::IS4, Logic::IS5, Logic::IK5, Logic::IK45] {
        let crossed = "<>(~r & <>s) & ~s -> [](q | ~q)".to_string();
        let others = std::iter::repeat_with(|| models::demanding_formula(&mut random));
        let formulas = [crossed].into_iter().chain(others);
        let found = formulas.filter_map(|formula| models::countermodel(&formula, logic, false));
        for (certificate, size) in found.filter(|(_, worlds)| (7..=9).contains(worlds)).take(2) {
            let Evidence::Model(model) = &certificate.evidence else { panic!("no model") };
            let listed = model.worlds.iter().enumerate();
            let listed = listed.flat_map(|(x, world)| world.r.iter().map(move |y| (x, y.index())));
            let drawn = accesses(&draw(&certificate, Format::Tex, |_| ()));
            // The graph for Graphviz has the edges that the text lists.
            let dot = draw(&certificate, Format::Dot, |_| ());
            let has = |x: usize, y: usize| dot.contains(&format!("w{x} -> w{y}"));
            let is_told = |&(x, y): &(usize, usize)| has(x, y) || has(y, x);
            other_paths += usize::from(!drawn.iter().all(is_told));
            assert_eq!(
                closure_in(logic, size, drawn),
                closure_in(logic, size, listed.collect()),
                "{logic}: {}",
                certificate.statement
            );
        }
    }
    assert!(other_paths > 0, "no figure has tried the choice");
}

#[test]
fn with_4_a_tangled_model_gives_way_to_one_with_a_cluster() {
    let figure = geometry(&smallest(THREE_BY_THREE, Logic::IS4));
    assert_eq!((figure.worlds.len(), figure.crossings()), (7, 0));
}

#[test]
fn worlds_of_one_role_stand_in_a_row_and_the_arcs_round_them_fit_a_column() {
    let svg = draw(&smallest(THREE_BY_THREE, Logic::IT), Format::Svg, |it| it.width = Some(240.0));
    let figure = Geometry::of(&svg);
    let [root, ref twins @ ..] = figure.worlds[..] else { panic!("no world") };
    let in_row = |world: &&_| twins.iter().filter(|it| it.is_level_with(**world)).count() == 3;
    assert_eq!(twins.iter().filter(in_row).count(), 6);
    assert!(twins.iter().all(|&it| root.is_below(it)) && figure.is_clear());
}

#[test]
fn no_edge_runs_through_a_world_and_no_two_worlds_overlap() {
    for (number, certificate) in models().iter().step_by(7).enumerate() {
        let svg = draw(certificate, Format::Svg, if number % 3 == 0 { detailed } else { |_| () });
        let geometry = Geometry::of(&svg);
        assert!(!geometry.worlds.is_empty() && geometry.is_clear(), "{svg}");
    }
}

fn geometry(certificate: &Certificate) -> Geometry {
    Geometry::of(&draw(certificate, Format::Svg, |_| ()))
}

#[test]
fn a_tree_has_its_root_at_the_bottom_and_nothing_crosses() {
    let tree = geometry(&smallest(TREE, Logic::IS4));
    assert!(tree.has_root_at_bottom() && tree.crossings() == 0);
    let arcs =
        smallest("[](<>a & <>b & ~(a & b)) & ~~q -> q | [](p | ~p) | (<>[]r -> []<>r)", Logic::IS4);
    assert_eq!(geometry(&arcs).crossings(), 0);
}

#[test]
fn in_every_logic_the_order_points_upward_from_a_root_at_the_bottom() {
    let mut random = fastrand::Rng::with_seed(1);
    for (number, &logic) in Logic::EVERY.iter().enumerate() {
        let minimize = number % 2 == 0;
        let mut found = std::iter::repeat_with(|| models::demanding_formula(&mut random))
            .filter_map(|formula| models::countermodel(&formula, logic, minimize));
        let (certificate, _) = found.find(|(_, worlds)| (3..=6).contains(worlds)).unwrap();
        let figure = geometry(&certificate);
        let case = format!("{logic}: {}", certificate.statement);
        assert_eq!((figure.downward(), figure.level()), (0, 0), "{case}");
        assert!(figure.is_clear() && figure.has_even_rows(), "{case}");
        assert!(figure.has_root_at_bottom() || !minimize, "{case}");
    }
}

#[test]
fn the_layers_of_a_search_stay_rows() {
    let (certificate, _) = models::countermodel("[][](p | ~p) | <>q", Logic::IK, false).unwrap();
    let Evidence::Model(model) = &certificate.evidence else { panic!("no model") };
    let frames = geometry(&certificate).worlds;
    let mut edges = 0;
    for (x, world) in model.worlds.iter().enumerate() {
        assert!(world.r.iter().all(|y| frames[x].is_level_with(frames[y.index()])));
        edges += world.r.len();
    }
    assert!(edges >= 4);
}

#[test]
fn a_figure_fits_the_width_that_is_asked_for_or_is_refused() {
    let certificate = smallest(TREE, Logic::IS4);
    let within = |width: f64, all_labels: bool| {
        let mut style = Style::default();
        (style.width, style.all_labels) = (Some(width), all_labels);
        is4::render(&certificate, Format::Svg, &style).map(|svg| String::from_utf8(svg).unwrap())
    };
    for (width, all_labels) in [(110.0, false), (240.0, true)] {
        let figure = Geometry::of(&within(width, all_labels).unwrap());
        assert!(figure.width <= width && figure.is_clear(), "{}", figure.width);
    }
    let mut style = Style::default();
    style.width = Some(100.0);
    let wide = smallest(&format!("~{}", "w".repeat(30)), Logic::IS4);
    let refusal = is4::render(&wide, Format::Svg, &style).unwrap_err().to_string();
    assert!(refusal.contains("past the 100 pt that it may have"), "{refusal}");
}

#[test]
fn all_labels_of_a_larger_model_go_into_a_table() {
    let tex = draw(&smallest(TREE, Logic::IS4), Format::Tex, |style| style.all_labels = true);
    let boxes: Vec<&str> = tex.lines().filter(|line| line.starts_with(r"\node[world")).collect();
    assert!(boxes.len() == 6 && boxes.iter().all(|line| !line.contains(r"\bullet")), "{tex}");
    assert!(tex.contains(r"\hline") && tex.contains(r"& \bullet"), "{tex}");
}

#[test]
fn a_fallible_world_is_marked_and_a_classical_model_has_no_order() {
    let fallible = smallest("~<>false", Logic::CK);
    let tex = draw(&fallible, Format::Tex, |_| ());
    assert!(tex.contains(r"\node[world, fallible] (w1)") && tex.contains(r"\bot"), "{tex}");
    assert!(draw(&fallible, Format::Svg, |_| ()).contains("The shaded world is fallible."));
    let tex = draw(&smallest("<>p & <>q -> <>(p & q)", Logic::K), Format::Tex, |_| ());
    assert!(tex.contains("access") && !tex.contains("future"), "{tex}");
}

#[test]
fn a_fragment_names_its_logic_in_comments_only() {
    let tex = draw(&smallest("[]p -> p", Logic::IDB), Format::Tex, |style| style.fragment = true);
    let naming: Vec<&str> = tex.lines().filter(|line| line.contains("IDB")).collect();
    assert!(!naming.is_empty() && naming.iter().all(|line| line.starts_with('%')), "{tex}");
}

#[test]
fn a_fragment_compiles_under_babels_spanish() {
    if !available("pdflatex") {
        return;
    }
    let scratch = Scratch::new();
    let cluster = smallest("[]<>p -> <>[]p | q | ~q", Logic::ID4);
    scratch.write("model.tex", draw(&cluster, Format::Tex, |style| style.fragment = true));
    // It makes the signs active as that option does, and so needs no language to be installed.
    scratch.write(
        "paper.tex",
        r"\documentclass{article}\usepackage{amssymb,graphicx,tikz}\begin{document}
          \catcode`\<=13 \catcode`\>=13 \def<{\undefined}\def>{\undefined}
          \input{model}\ifnum\catcode`\<=13 \else\undefined\fi\end{document}",
    );
    scratch
        .run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "paper.tex"])
        .assert(0, "1 page");
}

#[test]
fn a_figure_shows_its_logic_its_loops_and_each_symmetric_edge_once() {
    let tex = draw(&smallest("[]<>p -> <>[]p", Logic::ID4), Format::Tex, |_| ());
    assert!(tex.contains("A model in ID4") && tex.contains(r"\fill[cluster]"), "{tex}");
    assert!(!tex.contains("distance="), "the ground stands for the loops: {tex}");
    let tex = draw(&smallest("[]([]p -> p) -> []p", Logic::K4), Format::Tex, |_| ());
    assert_eq!(tex.matches("distance=").count(), 1, "{tex}");
    let tex = draw(&smallest("[]p -> p", Logic::IDB), Format::Tex, |_| ());
    assert!(
        tex.contains(r"\draw[access, <->] (w0) to (w1);") && tex.matches(r"\draw").count() == 1,
        "{tex}"
    );
}

#[test]
fn a_shorter_proof_is_looked_for_unless_minimising_is_off() {
    let steps = |minimize: bool| {
        let valid = corpus("small").into_iter().filter(|problem| problem.verdict == "valid");
        let lengths = valid.map(|it| {
            is4::to_json(&decide(&it.formula, Engine::Auto, minimize).certificate)
                .matches("\"rule\"")
                .count()
        });
        lengths.collect::<Vec<_>>()
    };
    let (short, long) = (steps(true), steps(false));
    assert!(short.iter().zip(&long).all(|(short, long)| short <= long) && short != long);
}

#[test]
fn a_run_of_steps_can_be_one_double_line() {
    let certificate = smallest("[](p -> q) -> <>p -> <>q", Logic::IS4);
    let tex = draw(&certificate, Format::Tex, |style| style.double_lines = true);
    assert!(
        tex.matches(r"\infer[double]1").count() == 1 && tex.matches(r"\infer").count() <= 6,
        "{tex}"
    );
}

#[test]
fn the_plain_calculus_spells_out_a_lift() {
    let certificate =
        decide(&parse("(<>a -> []b) -> [](a -> b)").unwrap(), Engine::Auto, false).certificate;
    let source = draw(&certificate, Format::Dot, detailed);
    let rules: Vec<&str> =
        source.split("label=\"").filter_map(|label| Some(label.split_once("\\n")?.0)).collect();
    assert_eq!(rules.join(" "), "⊃° □° mon• ⊃° F₁ mon• ≤rf ⊃• ◇° ≤rf id □• ≤rf id");
    assert!(
        draw(&certificate, Format::Dot, |style| (style.brief_sequents, style.numbered_labels) =
            (true, true))
        .contains("□°⋆\\n0≤1, 1:◇a ⊃ □b ⟹ 1:□(a ⊃ b)\"")
    );
}

#[test]
fn the_text_says_what_the_list_of_edges_does_not_show() {
    let scratch = Scratch::new();
    let why =
        |words: &[&str]| scratch.is4(&[&["decide", "--to", "txt", "-o", "-"], words].concat()).out;
    let cluster = "~(~p & ~q & <>(p & ~q) & <>(q & ~p) & <><>(p & q) & ~<>(p & q))";
    assert!(
        why(&[cluster, "--logic", "K5"]).contains("edges that follow from the listed ones in K5")
    );
    assert!(why(&["p | ~p", "--axiom", "~a | ~~a"]).contains("it validates each scheme"));
    assert!(!why(&["[](p | q) -> []p | <>q"]).contains("about the frame"));
}

#[test]
fn a_step_that_needs_b_or_5_says_so() {
    let scratch = Scratch::new();
    for (logic, formula, mark) in [("IKB", "<>[]p -> p", "(b)"), ("K5", "<>p -> []<>p", "(5)")] {
        scratch.is4(&["decide", formula, "--logic", logic]).assert(0, mark);
        let plain = scratch.is4(&["decide", formula, "--logic", logic, "--calculus", "plain"]);
        assert!(!plain.out.contains(mark));
    }
}

#[test]
fn a_model_with_a_hard_frame_still_loses_its_needless_atoms() {
    let ran = Scratch::new().is4(&["decide", THREE_BY_THREE, "--shape", "layered"]);
    let worlds = ran.out.lines().filter_map(|line| line.strip_prefix("  w")?.split_once(": "));
    let atoms = worlds.flat_map(|(_, atoms)| atoms.split(", "));
    assert_eq!(atoms.filter(|atom| ["r", "s", "t"].contains(atom)).count(), 3, "{}", ran.out);
}

#[test]
fn a_textbook_theorem_with_b_or_5_is_proved_without_a_cut() {
    for (formula, logic) in [
        ("[]([]p -> q) | []([]q -> p)", Logic::S5),
        ("<>([]p | q) -> []p | <>q", Logic::IS5),
        ("<>[]p -> p & []<>p", Logic::IKB),
        ("<>[]p -> []<>p & <>p", Logic::ID45),
    ] {
        let json = is4::to_json(&smallest(formula, logic));
        assert!(json.contains(r#""proof""#) && !json.contains(r#""cut""#), "{formula}");
    }
}

#[test]
fn a_double_line_may_hold_a_lift_a_new_label_and_the_use_of_its_loop() {
    let certificate = smallest("<>[]p -> []<>p", Logic::IK45);
    let tex = draw(&certificate, Format::Tex, |it| (it.double_lines, it.all_steps) = (true, true));
    assert!(tex.contains("double"), "{tex}");
}

#[test]
fn what_the_hypotheses_give_is_derived_once_and_no_part_is_printed_twice() {
    let json = is4::to_json(&smallest("<>[](p -> q) & <>[]p -> q & []<>q", Logic::IKB));
    assert_eq!(json.matches(r#""imp_l""#).count(), 1);

    let formula = "<>(p | q) & [](p -> <>r) & [](q -> <>s) & [][](r | s -> t) -> <><>t & ~[][]~t";
    let tex = draw(&smallest(formula, Logic::IK), Format::Tex, |it| it.width = Some(240.0));
    let trees = Vec::from_iter(tex.split(r"\begin{prooftree}").skip(1));
    let bodies = BTreeSet::from_iter(trees.iter().map(|it| it.split(r"\end{prooftree}").next()));
    assert_eq!(bodies.len(), trees.len());
    assert!(tex.contains("similarly"), "one part serves both cases: {tex}");
}

#[test]
fn a_loop_sits_on_a_side_if_one_is_free() {
    let formula = "<><>p & <>~p -> (<>q -> <>r) | (<>r -> <>q)";
    let tex = draw(&smallest(formula, Logic::IK), Format::Tex, |_| ());
    assert_eq!((tex.matches("out=288,").count(), tex.matches("out=").count()), (3, 3), "{tex}");
}

#[test]
fn an_arc_beside_the_order_takes_the_free_side() {
    let tex = draw(&smallest("<>false -> []p | ~[]p", Logic::CD), Format::Tex, |_| ());
    assert!(tex.contains("(w1) at (0,1)") && tex.contains("(w0) to[bend left="), "{tex}");
}

#[test]
fn a_row_is_set_narrower_before_its_type_shrinks() {
    let formula = "<>(p & q) & <>(p & ~q) & <>(~p & q) & <>(~p & ~q) & []r -> r";
    let tex = draw(&smallest(formula, Logic::D45), Format::Tex, |it| it.width = Some(240.0));
    assert!(tex.contains(r"\fontsize{8pt}"), "{tex}");
}

#[test]
fn the_root_lists_the_refuted_formula_first() {
    let certificate = smallest("~<>p -> []~p", Logic::WS4);
    let tex = draw(&certificate, Format::Tex, |it| it.all_labels = true);
    let root = tex.lines().find(|line| line.contains(", root]")).unwrap();
    assert!(root.split(r"\strut").nth(2).unwrap().contains(r"\isImp"), "{root}");
}

#[test]
fn the_leaves_of_one_world_stand_in_a_row_above_it() {
    let formula = "<>([]p & []q) & <>([]p & []~q) & <>([]~p & []q) -> []<>(p | q)";
    for logic in [Logic::S4, Logic::IS4] {
        let tex = draw(&smallest(formula, logic), Format::Tex, |it| it.width = Some(240.0));
        assert_eq!(tex.matches(",1) {").count(), 4, "{tex}");
    }
}

#[test]
fn an_edge_of_r_beside_the_order_leaves_that_upright() {
    let tex = draw(&smallest("[]~~p -> ~~[]p", Logic::IS4), Format::Tex, |it| it.all_labels = true);
    assert!(tex.contains("(w1) at (0,1)"), "{tex}");
}

#[test]
fn a_diagram_speaks_of_shaded_logics_only_if_it_has_some() {
    let scratch = Scratch::new();
    for (formula, caption) in [("[]p -> p", "The shaded logics prove"), ("p", "None of these")] {
        scratch.is4(&["decide", formula, "--logic", "all", "-o", "cube.svg"]);
        assert!(scratch.read("cube.svg").contains(caption), "{formula}");
    }
}

#[test]
fn a_fragment_that_is_taller_than_a_column_says_what_to_do() {
    let has_advice = |formula| {
        let column = |it: &mut Style| (it.fragment, it.width) = (true, Some(252.0));
        draw(&smallest(formula, Logic::IK), Format::Tex, column).contains("too tall for a float")
    };
    assert!(has_advice("[]((p <-> q) <-> r) -> []~~(p <-> (q <-> r))"));
    assert!(!has_advice("[](p -> q) -> <>p -> <>q"));
}

#[test]
fn edges_bend_round_a_world_rather_than_stretch_the_order() {
    let formula = "~p & ~q & <>(p & ~q) & <>(q & ~p) & <><>(p & q) & ~<>(p & q) -> r | ~r";
    let tex = draw(&smallest(formula, Logic::IK5), Format::Tex, |it| it.width = Some(240.0));
    for place in ["(w4) at (0,1)", "(w1) at (-2,2)", "(w2) at (0,2)", "(w3) at (2,2)"] {
        assert!(tex.contains(place), "{tex}");
    }
}

#[test]
fn two_successors_of_the_root_stand_level_though_one_sees_the_other() {
    let formula = "<>(p & <>q & <>~q) & <>(~p & []false) -> [][]q | p";
    let tex = draw(&smallest(formula, Logic::K), Format::Tex, |it| it.width = Some(240.0));
    assert_eq!(tex.matches(",1) {").count(), 2, "{tex}");
}
