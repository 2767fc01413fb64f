//! A decision procedure for intuitionistic S4 (IS4) that you need not trust.
//!
//! Each verdict comes with a certificate: a derivation or a finite countermodel. The small package
//! `is4-check` verifies it with none of the search code.
//!
//! ```
//! use is4::{Options, Verdict};
//!
//! let formula = is4::parse("[](p -> q) -> <>p -> <>q")?;
//! let decision = is4::decide(&formula, &Options::default())?;
//! assert_eq!(decision.verdict, Verdict::Valid);
//!
//! // Anyone can check the file later.
//! let json = is4::to_json(&decision.certificate);
//! assert_eq!(is4::check(&is4::read(json.as_bytes())?)?, Verdict::Valid);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod budget;
mod certificate;
mod decide;
mod formula;
mod model;
mod paper;
mod search;
mod syntax;
mod text;

pub use budget::Unknown;
pub use certificate::{to_json, to_xml};
pub use decide::{Decision, Engine, Options, Undecided, decide};
pub use formula::{Formula, Notation};
pub use is4_check::{Certificate, Verdict, check, read};
pub use syntax::{ParseError, parse};

pub fn tmp() {
    let a: Vec<String> = std::env::args().collect();
    let o = Options { timeout: Some(std::time::Duration::from_secs_f64(a[1].parse().unwrap())), minimize: false, engine: if std::env::var("P").is_ok() {Engine::Paper} else {Engine::Auto}, ..Options::default() };
    let only = std::env::var("ONLY").unwrap_or_default();
    for f in &a[2..] { for p in syntax::read_file(f.as_ref()).unwrap() {
        if !p.name().contains(&only) { continue }
        let t = std::time::Instant::now();
        let r = match p.parse() { Err(e) => format!("error\t{}", e.summary()), Ok(f) => match { let mut tr = paper::Trace::default(); let r = decide::decide_traced(&f, &o, std::env::var("T").is_ok().then_some(&mut tr)); eprint!("{tr}"); r } { Ok(d) => format!("{}\t{}", d.verdict, certificate::size(&d.certificate)), Err(Undecided::Unknown(e)) => format!("unknown\t{e}"), Err(e) => format!("error\t{e}") } };
        let (v, rest) = r.split_once('\t').unwrap();
        println!("{}\t{v}\t{:.4}\t{rest}", p.name(), t.elapsed().as_secs_f64());
    } }
}
