//! Figures say what the certificate says, and the programs that read them accept them.

mod common;
use common::figures::{TREE, certificates, draw, smallest};
use common::svg::Geometry;
use common::{PAPER_VALID, Scratch, available, corpus, decide};
use graphviz_rust::dot_structures::{EdgeTy, Graph, Stmt, Vertex};
use is4::{Certificate, Engine, Format, Logic, Style, parse};
use is4_check::Evidence;
use std::collections::BTreeSet;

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

#[test]
fn no_edge_runs_through_a_world_and_no_two_worlds_overlap() {
    for certificate in models() {
        for svg in
            [draw(&certificate, Format::Svg, |_| ()), draw(&certificate, Format::Svg, detailed)]
        {
            let geometry = Geometry::of(&svg);
            assert!(!geometry.worlds.is_empty() && geometry.is_clear(), "{svg}");
        }
    }
}

#[test]
fn a_tree_is_drawn_as_a_tree_in_reading_order_and_nothing_crosses() {
    let tree = Geometry::of(&draw(&smallest(TREE, Logic::IS4), Format::Svg, |_| ()));
    let centres: Vec<(f64, f64)> =
        tree.worlds.iter().map(|it| ((it[0] + it[2] / 2.0).round(), it[1])).collect();
    assert!(
        centres[1..].is_sorted() && centres[2].0 == centres[3].0 && centres[4].0 == centres[5].0,
        "{centres:?}"
    );
    let arcs =
        smallest("[](<>a & <>b & ~(a & b)) & ~~q -> q | [](p | ~p) | (<>[]r -> []<>r)", Logic::IS4);
    assert_eq!(tree.crossings() + Geometry::of(&draw(&arcs, Format::Svg, |_| ())).crossings(), 0);
}

#[test]
fn a_figure_shows_its_logic_its_loops_and_each_symmetric_edge_once() {
    let tex = draw(&smallest("[]<>p -> <>[]p", Logic::ID4), Format::Tex, |_| ());
    assert!(tex.contains("A model in ID4") && tex.matches("distance=").count() == 2, "{tex}");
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
        .contains("□°⋆\\n…, 0≤1, 1:◇a ⊃ □b ⟹ 1:□(a ⊃ b), …")
    );
}
