//! LaTeX sets the figures, wherever an author puts them.

mod common;
use common::figures::{TREE, certificates, draw, smallest};
use common::{Scratch, available, decide};
use is4::{Certificate, Engine, Format, Logic, Style, parse};

fn compile(scratch: &Scratch, source: &str) -> String {
    scratch.write("figure.tex", source);
    let ran =
        scratch.run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "figure.tex"]);
    assert!(ran.status == 0 && !ran.out.contains("Overfull"), "{}\n{source}", ran.out);
    ran.out
}

#[test]
fn pdflatex_sets_the_standalone_figures_with_no_overfull_box() {
    if available("pdflatex") {
        let scratch = Scratch::new();
        for certificate in certificates().iter().rev().step_by(3) {
            let log = compile(&scratch, &draw(certificate, Format::Tex, |_| ()));
            let is_proof = certificate.verdict() == is4::Verdict::Valid;
            assert!(is_proof || log.replace('\n', "").contains("(1 page,"), "{log}");
        }
    }
}

#[test]
fn fragments_fit_an_article_two_columns_and_slides_with_either_package() {
    if !available("pdflatex") {
        return;
    }
    let (scratch, certificates) = (Scratch::new(), certificates());
    let classes = [("{article}", 1), ("[twocolumn]{article}", 4), ("{beamer}", 4)];
    for ((class, stride), package) in
        classes.into_iter().flat_map(|it| [(it, "ebproof"), (it, "bussproofs")])
    {
        let fragment = |(number, certificate): (usize, &Certificate)| {
            let mut style = Style::default();
            (style.fragment, style.bussproofs, style.double_lines) =
                (true, package == "bussproofs", number % 3 == 0);
            (style.all_labels, style.plain_calculus) = (number % 2 == 0, number % 2 == 0);
            scratch.write(
                &format!("{number}.tex"),
                is4::render(certificate, Format::Tex, &style).unwrap(),
            );
            let input = format!("\\input{{{number}}}\n");
            if class == "{beamer}" {
                format!("\\begin{{frame}}[allowframebreaks]\n{input}\\end{{frame}}\n")
            } else {
                input
            }
        };
        let body: String =
            certificates.iter().rev().step_by(stride).enumerate().map(fragment).collect();
        let preamble =
            format!("\\documentclass{class}\\usepackage{{amssymb,graphicx,tikz,{package}}}");
        compile(&scratch, &format!("{preamble}\\begin{{document}}\n{body}\\end{{document}}"));
    }
}

/// Proofs that need names, breaks and cuts in a column, in each family of logics.
fn mid_sized_proofs() -> Vec<Certificate> {
    let first = "<>(p | q) & [](p -> <>r) & [](q -> <>s) & [][](r | s -> t) -> <><>t & ~[][]~t";
    let second = "[]([]p | []q) & []([]p -> r) & []([]q -> <>r) -> []<>r & [][]<>(r | p)";
    let long = format!("{0} & W_12 -> [](M -> M) & {0}", "w".repeat(90));
    let cases = [
        (first, Logic::IK),
        (first, Logic::K),
        (second, Logic::IS4),
        (second, Logic::CS4),
        (&long, Logic::IT),
    ];
    cases.map(|(text, logic)| smallest(text, logic)).into()
}

fn fragment_with(certificate: &Certificate, set: impl FnOnce(&mut Style)) -> String {
    let mut style = Style::default();
    style.fragment = true;
    set(&mut style);
    String::from_utf8(is4::render(certificate, Format::Tex, &style).unwrap()).unwrap()
}

/// Sets each fragment in a line of its width. Returns the scale of each box that was scaled, in
/// thousandths.
fn scales(package: &str, fragments: &[(f64, String)]) -> Vec<i32> {
    let spy = r"\renewcommand{\resizebox}[3]{\typeout{scale \the\numexpr1000*\dimexpr#1\relax/\wd0\relax}}";
    let mut source =
        format!(r"\documentclass{{article}}\usepackage{{amssymb,graphicx,xcolor,{package}}}{spy}");
    source += r"\textheight=900pt\begin{document}";
    for (width, fragment) in fragments {
        source += &format!("{{\\hsize={width}pt\\linewidth=\\hsize\n{fragment}\\par}}\n");
    }
    let log = compile(&Scratch::new(), &(source + r"\end{document}"));
    log.lines().filter_map(|line| line.strip_prefix("scale ")?.parse().ok()).collect()
}

#[test]
fn a_derivation_for_a_width_needs_no_scaling() {
    if !available("pdflatex") {
        return;
    }
    let proofs = mid_sized_proofs();
    for package in ["ebproof", "bussproofs"] {
        let mut fragments = Vec::new();
        for (certificate, width) in
            proofs.iter().flat_map(|it| [130.0, 240.0, 345.0].map(|w| (it, w)))
        {
            let set = |style: &mut Style| {
                (style.width, style.bussproofs) = (Some(width), package == "bussproofs")
            };
            fragments.push((width, fragment_with(certificate, set)));
        }
        assert_eq!(scales(package, &fragments), [0; 0], "{package}");
    }
}

#[test]
fn the_parts_of_a_derivation_shrink_alike() {
    if available("pdflatex") {
        let fragment = fragment_with(&mid_sized_proofs()[0], |_| ());
        let scales = scales("ebproof", &[(252.0, fragment)]);
        assert!(scales.len() > 2 && scales.iter().all(|&it| it == scales[0]), "{scales:?}");
        assert!((700..1000).contains(&scales[0]), "{scales:?}");
    }
}

#[test]
fn fragments_are_set_in_spanish() {
    if !available("pdflatex") {
        return;
    }
    let scratch = Scratch::new();
    if scratch.run("kpsewhich", &["spanish.ldf"]).status != 0 && !available("texlive-lang-spanish")
    {
        return;
    }
    let mut certificates = mid_sized_proofs();
    certificates.extend(["p -> p", "[]<>p -> <>[]p", TREE].map(|text| smallest(text, Logic::IS4)));
    for package in ["ebproof", "bussproofs"] {
        let fragment = |it| fragment_with(it, |style| style.bussproofs = package == "bussproofs");
        let body: String = certificates.iter().map(fragment).collect();
        let preamble = format!(
            r"\documentclass{{article}}\usepackage[spanish]{{babel}}\usepackage{{amssymb,graphicx,tikz,{package}}}"
        );
        compile(&scratch, &format!("{preamble}\\begin{{document}}\n{body}\\end{{document}}"));
    }
}

#[test]
fn a_wide_model_compiles() {
    if available("pdflatex") {
        let (_, _, counter) = common::families::MIXED[0];
        let certificate = decide(&parse(&counter(3)).unwrap(), Engine::Auto, false).certificate;
        compile(&Scratch::new(), &draw(&certificate, Format::Tex, |_| ()));
    }
}

#[test]
fn an_author_can_move_a_node_and_choose_the_look() {
    if available("pdflatex") {
        let fragment =
            |text| draw(&smallest(text, Logic::IS4), Format::Tex, |style| style.fragment = true);
        let (model, proof) = (fragment(TREE), fragment("p -> p"));
        let moved = model.replace("(w0) at (0,0)", "(w0) at (-3,-1)");
        assert_ne!(moved, model);
        let look = r"\newcommand{\isImp}{\typeout{own arrow}\to}\tikzset{world/.style={circle, /utils/exec=\typeout{own world}}}";
        let preamble = r"\documentclass{article}\usepackage{amssymb,graphicx,tikz,ebproof}";
        let log = compile(
            &Scratch::new(),
            &format!("{preamble}{look}\\begin{{document}}\n{moved}{proof}\\end{{document}}"),
        );
        assert!(log.contains("own arrow") && log.contains("own world"), "{log}");
    }
}

#[test]
fn the_cube_marks_the_logics_that_prove_the_formula() {
    let scratch = Scratch::new();
    scratch
        .is4(&["decide", "[]p -> p", "--logic", "all", "-o", "c.svg", "-o", "c.tex"])
        .assert(0, "IT\tvalid");
    let tex = scratch.read("c.tex");
    let marked =
        tex.lines().filter_map(|line| line.strip_prefix(r"\node[proves] (")?.split(')').next());
    assert_eq!(marked.collect::<Vec<_>>(), ["IT", "ITB", "IS4", "IS5"]);
    assert_eq!(scratch.read("c.svg").matches(r#"class="proves""#).count(), 4);
    if available("pdflatex") {
        compile(&scratch, &tex);
    }
}
