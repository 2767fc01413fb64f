//! `is4 convert`

use super::input::read_certificate;
use super::output::{Kind, Output};
use super::{Finished, Status, console};
use crate::archive;
use crate::budget::Budget;
use crate::certificate::{CoqFile, EXPANDED_STEPS, expand};
use crate::decide::{Options, checked};
use crate::formula::Table;
use crate::model;
use crate::render::Style;
use clap::Args;
use is4_check::Evidence;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  is4 convert proof.json -o proof.xml
  is4 convert proof.json -o proof.v
  is4 convert results -o results.v
  is4 convert proof.json --expand -o lemma-free.json
  is4 convert model.json --minimize -o smallest.json";

/// Check a certificate and write it as JSON, XML or Coq
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// The certificate, or for Coq an archive; - is standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The file to write (.json, .xml, .v); - is standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// The format, whatever the extension
    #[arg(long, value_name = "FORMAT", value_parser = Kind::parser(Kind::is_certificate))]
    to: Option<Kind>,
    /// Replace each lemma by its steps
    #[arg(long)]
    expand: bool,
    /// Look for a smallest countermodel
    #[arg(long)]
    minimize: bool,
    /// Write a Coq file that imports the library, which `is4 coq` gives
    #[arg(long)]
    fragment: bool,
}

impl Convert {
    pub fn run(&self) -> Finished {
        let output = Output::new(&self.output, self.to, Kind::Json)?;
        if !output.kind.is_certificate() {
            return Err(
                output.failure("`is4 convert` writes JSON, XML or Coq; `is4 render` draws figures")
            );
        }
        if self.certificate.is_dir() {
            return self.convert_archive(&output);
        }
        let mut certificate = read_certificate(&self.certificate)?;
        let mut smallest = None;
        certificate.evidence = match certificate.evidence {
            Evidence::Proof(proof) if self.expand && !proof.lemmas.is_empty() => Evidence::Proof(expand(certificate.logic, &proof).ok_or_else(|| {
                format!("without lemmas the derivation is past the limit of {EXPANDED_STEPS} steps, or has too many labels; keep its lemmas")
            })?),
            Evidence::Model(found) if self.minimize => {
                let table = Table::from_rows(&certificate.formulas);
                let (model, proved) = model::minimize(certificate.logic, &table, certificate.goal, found, &Options::default().budget());
                smallest = Some(proved);
                Evidence::Model(model)
            }
            unchanged => unchanged,
        };
        if self.expand || self.minimize {
            match checked(certificate, smallest, &Budget::unlimited()) {
                Ok(decision) => {
                    console::tell(&decision.summary());
                    certificate = decision.certificate;
                }
                Err(why) => return Ok(console::error(&why.to_string()).max((&why).into())),
            }
        }
        output
            .write_certificate(&certificate, &Style { fragment: self.fragment, ..Style::default() })
            .map(|()| Status::Success)
    }

    /// Theorem `verdict_N` is about the Nth decided problem of the index.
    fn convert_archive(&self, output: &Output) -> Finished {
        if output.kind != Kind::Coq || self.expand || self.minimize {
            return Err(output.failure("a whole archive is written as Coq (.v) only, as it stands"));
        }
        let (mut file, mut number) = (CoqFile::new(self.fragment), 0);
        archive::each_certificate(&self.certificate, |entry, mut certificate| {
            certificate.meta = Some(vec![("name".into(), entry.name.clone())]);
            number += 1;
            let added = file.add(&format!("_{number}"), &certificate);
            added.map_err(|why| output.failure(format!("the problem {}: {why}", entry.title())))
        })?;
        if number == 0 {
            return Err(output.failure("the archive has no decided problem"));
        }
        output.write(file.finish().as_bytes()).map(|()| Status::Success)
    }
}
