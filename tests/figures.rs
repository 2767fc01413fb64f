//! Figures say what the certificate says, and the programs that read them accept them.

mod common;
use common::{PAPER_VALID, Scratch, available, corpus, decide, named};
use graphviz_rust::dot_structures::{EdgeTy, Graph, Stmt, Vertex};
use is4::{Certificate, Engine, Format, Style, parse};
use is4_check::Evidence;
use std::collections::BTreeSet;

fn draw(certificate: &Certificate, format: Format, set: fn(&mut Style)) -> String {
    let mut style = Style::default();
    set(&mut style);
    String::from_utf8(is4::render(certificate, format, &style).unwrap()).unwrap()
}

fn detailed(style: &mut Style) {
    (style.all_labels, style.plain_calculus) = (true, true);
}

/// The classics, some larger proofs, and awkward atoms and names.
fn certificates() -> Vec<Certificate> {
    let long = "w".repeat(150);
    let awkward = [
        "a_b_c & p' -> node | graph",
        "a_b_c & p' & node -> [](graph -> graph) & p'",
        &format!("{long} | ~{long}"),
        &format!("{long} -> {long}"),
    ];
    let larger = ["split_valid_6", "triangle_valid_3", "cluster_invalid_4"]
        .map(|name| named("families", name));
    let formulas = corpus("classics")
        .into_iter()
        .map(|problem| problem.formula)
        .chain(larger)
        .chain(awkward.map(|text| parse(text).unwrap()));
    let name = |mut certificate: Certificate| {
        certificate.meta = Some(vec![("name".into(), "\"<&%\\end{document}\n é\u{1}\\".into())]);
        certificate
    };
    formulas.map(|formula| name(decide(&formula, Engine::Auto, true).certificate)).collect()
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

fn compile(scratch: &Scratch, source: &str) -> String {
    scratch.write("figure.tex", source);
    let ran =
        scratch.run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "figure.tex"]);
    assert!(ran.status == 0 && !ran.out.contains("Overfull"), "{}\n{source}", ran.out);
    ran.out
}

#[test]
fn pdflatex_sets_the_figures_with_no_overfull_box() {
    if available("pdflatex") {
        let (scratch, mut fragments) = (Scratch::new(), String::new());
        for certificate in certificates() {
            let log = compile(&scratch, &draw(&certificate, Format::Tex, |_| ()));
            assert!(
                certificate.verdict() == is4::Verdict::Valid
                    || log.replace('\n', "").contains("(1 page,"),
                "{log}"
            );
            fragments += &draw(&certificate, Format::Tex, |style| {
                (style.fragment, style.all_labels, style.plain_calculus) = (true, true, true)
            });
        }
        compile(
            &scratch,
            &format!(
                "\\documentclass{{article}}\\usepackage{{amssymb,graphicx,tikz,ebproof}}\\begin{{document}}\n{fragments}\\end{{document}}"
            ),
        );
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

/// The numbers of each SVG element that has `marker`.
fn numbers(svg: &str, marker: &str) -> Vec<Vec<f64>> {
    let of_line = |line: &str| {
        line.split(|c: char| !matches!(c, '0'..='9' | '.' | '-'))
            .filter_map(|word| word.parse().ok())
            .collect()
    };
    svg.lines()
        .filter_map(|line| line.split_once(marker))
        .map(|(before, _)| of_line(before))
        .collect()
}

#[test]
fn no_edge_runs_through_a_world_and_no_two_worlds_overlap() {
    for svg in models().iter().flat_map(|certificate| {
        [draw(certificate, Format::Svg, |_| ()), draw(certificate, Format::Svg, detailed)]
    }) {
        let worlds = numbers(&svg, r#"class="world""#);
        let covering = |x: f64, y: f64| {
            worlds
                .iter()
                .filter(|w| {
                    w[0] + 0.5 < x
                        && x < w[0] + w[2] - 0.5
                        && w[1] + 0.5 < y
                        && y < w[1] + w[3] - 0.5
                })
                .count()
        };
        assert!(
            !worlds.is_empty() && worlds.iter().all(|w| covering(w[0] + 1.0, w[1] + 1.0) == 1),
            "{svg}"
        );
        for path in [numbers(&svg, r#"class="r""#), numbers(&svg, r#"class="le""#)].concat() {
            for (curve, t) in path
                .windows(8)
                .step_by(6)
                .flat_map(|curve| (0..=50).map(move |step| (curve, f64::from(step) / 50.0)))
            {
                let weights = [
                    (1.0 - t).powi(3),
                    3.0 * t * (1.0 - t).powi(2),
                    3.0 * t * t * (1.0 - t),
                    t.powi(3),
                ];
                let [x, y] = [0, 1]
                    .map(|axis| (0..4).map(|point| weights[point] * curve[2 * point + axis]).sum());
                assert_eq!(covering(x, y), 0, "{svg}");
            }
        }
    }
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
        draw(&certificate, Format::Dot, |_| ()).contains("□°⋆\\n…, 0≤1, 1:◇a ⊃ □b ⟹ 1:□(a ⊃ b), …")
    );
}
