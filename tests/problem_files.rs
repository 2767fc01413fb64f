//! The files that people bring, saved as people save them.

mod common;
use common::{Scratch, mutate};

const LIST: &str = "# café\nfirst: []p -> p\n\nsecond:\tp | ¬p\n";
const TPTP: &str = "% File     : ABC001+1 : a library\n% café\nqmf(a, axiom, #box : p).\nqmf(c, conjecture,\n  p).\n";
const LWB: &str = "benchmark formulas s4_x_p.txt\nbegin\n1: (box p0) -> (p0 v (dia(~p1)))\n2: dia true & box(false)\nend\n";
const IS5: &str = "box A -> A v B\n\nA -> B <-> B\n";
const TFF: &str = "% café\ntff(s, logic, $modal == [$modalities == $modal_system_K]).\ntff(t, type, p: $o).\ntff(a, axiom-local, {$box} @ (p)).\ntff(c, conjecture, <.> p | 'a-b').\n";
const INTOHYLO: &str = "% café\nbegin\n[r1](p1 -> p2) &\n<r1> ~p2 & [r1] p1\nend\n";
const TEX: &str = r"\documentclass{article} % café
\newcommand{\imp}[2][p]{(#1 \to #2)} \let\N\Box \def\a#1{\N^2 #1}
\begin{document} $\a p \vdash p$
\begin{align} \mathsf{k} &: \imp{p} \\
  &\lor \textcolor{red}{q}. \end{align}
\end{document}
";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_read_wherever_a_file_is_within_the_limit_of_its_text() {
    let scratch = Scratch::new();
    let certificate = scratch.is4(&["decide", "p", "-o", "-"]).out;
    scratch.write("p.json.gz", gzip(certificate.as_bytes()));
    assert_eq!(scratch.is4(&["convert", "p.json.gz"]).out, certificate);
    assert!(is4::read(&gzip(certificate.as_bytes())).unwrap_err().to_string().contains("gzip"));
    scratch.write("set/list.txt.gz", [gzip(b"p\n"), gzip(b"q\n")].concat());
    scratch.write("set/p.json.gz", gzip(certificate.as_bytes()));
    scratch.is4(&["batch", "set"]).assert(0, "2 problems");
    scratch.write("cut.gz", &gzip(LIST.as_bytes())[..30]);
    scratch.is4(&["batch", "cut.gz"]).assert(2, "damaged or cut short");
    scratch.write("bomb.gz", gzip(&vec![b' '; 1 << 20]).repeat(257));
    scratch.is4(&["batch", "bomb.gz"]).assert(2, "past the limit of 256 MiB");
}

#[test]
fn each_format_is_recognised_by_its_content() {
    let scratch = Scratch::new();
    let read = |content: &str| {
        scratch.write("file", content);
        scratch.is4(&["fmt", "-f", "file"]).assert(0, "").out
    };
    assert_eq!(read(LIST), "first: ([]p -> p)\nsecond: (p | ~p)\n");
    assert_eq!(read(TPTP), "([]p -> p)\n");
    assert_eq!(read(LWB), "s4_x_p.01: ([]p0 -> (p0 | <>~p1))\ns4_x_p.02: (<>~false & []false)\n");
    assert_eq!(read(IS5), "([]A -> (A | B))\n(A -> (B <-> B))\n");
    assert_eq!(read("A -> B <-> B\n"), "((A -> B) <-> B)\n");
    scratch.write("file", "p v ~p\n");
    scratch.is4(&["decide", "-f", "file"]).assert(2, "write `|`");
    scratch.write("file", LWB.replace("end", ""));
    scratch.is4(&["batch", "file"]).assert(2, "cut short");
}

#[test]
fn any_way_of_saving_gives_the_result_of_the_clean_file() {
    let scratch = Scratch::new();
    let results = |bytes: &[u8]| {
        scratch.write("file", bytes);
        let ran = scratch.is4(&["batch", "file"]).assert(0, "valid");
        [0, 1, 3].map(|column| ran.column(column).join(","))
    };
    for text in [LIST, TPTP, LWB, IS5, TFF, INTOHYLO, TEX] {
        let utf16 = |text: String, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let variants = [
            format!("\u{FEFF}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace(' ', "\t").into_bytes(),
            text.trim_end().into(),
            gzip(text.as_bytes()),
            format!("{text}\n \n\u{1A}").into_bytes(),
            text.chars().map(|c| c as u8).collect(),
            utf16(format!("\u{FEFF}{text}"), u16::to_le_bytes),
            utf16(format!("\u{FEFF}{text}"), u16::to_be_bytes),
            utf16(text.into(), u16::to_le_bytes),
        ];
        let clean = results(text.as_bytes());
        variants.iter().for_each(|bytes| assert_eq!(results(bytes), clean, "{bytes:?}"));
    }
}

#[test]
fn a_file_that_is_no_list_of_problems_is_named_with_the_cause() {
    let scratch = Scratch::new();
    for (content, message) in [
        (&b"# nothing\n"[..], "holds no problem"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not text"),
        (b"p\nq\n", "`is4 batch` decides many"),
    ] {
        scratch.write("file", content);
        scratch.is4(&["decide", "-f", "file"]).assert(2, message);
    }
    std::fs::File::create(scratch.path("huge")).unwrap().set_len(1 << 30).unwrap();
    scratch.is4(&["batch", "huge"]).assert(2, "past the limit of 256 MiB");
}

#[test]
fn a_folder_is_read_in_order_without_its_notes() {
    let scratch = Scratch::new();
    for (name, content) in [
        ("set/b.p", TPTP),
        ("set/a/list", LIST),
        ("set/SOURCE", "Thanks, all."),
        ("set/.hidden", "?"),
    ] {
        scratch.write(name, content);
    }
    assert_eq!(
        scratch.is4(&["batch", "set"]).assert(0, "skipped set").column(0),
        ["first", "second", "ABC001+1"]
    );
}

#[test]
fn mutated_files_never_panic_a_reader() {
    let (scratch, mut random) = (Scratch::new(), fastrand::Rng::with_seed(7));
    let latex = r"$\Box\left(\varphi_{1} \to {\neg} \mathit{a\_b}'\right) ↔ φ₂$";
    let row = r"\text{(B)} & \Box^{2}p,~𝑞 &\vdash_{IK} \hskip1em \mathsf{k}_\Box \tag{1} \\[1pt]";
    for number in 0..6000 {
        scratch.write(
            &format!("set/{number}.txt"),
            mutate(
                [LIST, TPTP, LWB, IS5, TFF, INTOHYLO, TEX, TEX, latex, row][number % 10].as_bytes(),
                &mut random,
            ),
        );
    }
    let ran = scratch.is4(&["batch", "set"]).assert(2, " error\n");
    assert!(
        ran.out.lines().all(|line| line.split('\t').count() == 4) && !ran.err.contains("panicked")
    );
}

#[test]
fn intohylo_is_read_as_its_negation_in_any_letter_case() {
    let scratch = Scratch::new();
    let read = |content: &str| {
        scratch.write("file", content);
        scratch.is4(&["fmt", "-f", "file", "--to", "ascii", "--strict"])
    };
    for (content, meant) in [
        (INTOHYLO, "~([](p1 -> p2) & <>~p2 & []p1)"),
        (&INTOHYLO.to_uppercase(), "~([](p1 -> p2) & <>~p2 & []p1)"),
        ("Begin [R2]P1 | <r2>p1 End", "~([]p1 | <>p1)"),
        ("begin(v5 v -v6); [ r1 ] FALSE; end % done", "~((v5 | ~v6) & []false)"),
        ("begin p1 <--> ([]p2 --> dia p3) end", "~(p1 <-> ([]p2 -> <>p3))"),
    ] {
        assert_eq!(read(content).assert(0, "the file's negation").out.trim(), meant);
    }
    for (content, cause) in [
        ("begin\n[r1] p1 &\n<r2> p1\nend", "file:3:1: the InToHyLo file has several modalities"),
        ("begin [] p1 & [R2] p1 end", "several modalities, `r1` and `R2`"),
        ("begin\np1 & ~p1\n", "is it cut short"),
        ("begin A p1 end", "a further modality"),
        ("begin <-r1> p1 end", "the converse"),
        ("begin <r1> n1 end", "a nominal"),
        ("begin\n[r1] p1 & (p2", "cut short"),
        ("begin p1 end begin p2 end", "one problem"),
        ("begin p1 & p2 | p3 end", "no brackets stand between"),
    ] {
        read(content).assert(2, cause);
    }
    assert_eq!(read("begin -> end").assert(0, "").out, "begin -> end\n");
}
