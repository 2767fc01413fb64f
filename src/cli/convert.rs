//! `is4 convert`

use super::input::read_certificate;
use super::options::Notations;
use super::output::{Kind, Output};
use super::{Finished, Status, console};
use crate::archive::disk::each_certificate;
use crate::budget::Budget;
use crate::certificate::{CoqFile, EXPANDED_STEPS, expand};
use crate::decide::{Options, checked, minimized};
use crate::render::Style;
use clap::Args;
use is4_check::{Certificate, Evidence};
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
    #[command(flatten)]
    notations: Notations,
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
        if self.expand {
            remove_lemmas(&mut certificate)?;
        }
        if self.expand || self.minimize {
            let result = match self.minimize {
                true => minimized(certificate, &Options::default().budget()),
                false => checked(certificate, None, &Budget::unlimited()),
            };
            let decision = match result {
                Ok(decision) => decision,
                Err(why) => return Ok(console::error(&why.to_string()).max((&why).into())),
            };
            console::tell(&decision.summary());
            certificate = decision.certificate;
        }
        let coq = self.notations.coq(self.fragment);
        output.write_certificate(&certificate, &Style::default(), &coq)?;
        Ok(Status::Success)
    }

    /// Theorem `verdict_N` is about the Nth decided problem of the index.
    fn convert_archive(&self, output: &Output) -> Finished {
        if output.kind != Kind::Coq || self.expand || self.minimize {
            return Err(output.failure("a whole archive is written as Coq (.v) only, as it stands"));
        }
        let (mut file, mut number) = (CoqFile::with(&self.notations.coq(self.fragment)), 0);
        each_certificate(&self.certificate, |entry, mut certificate| {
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

fn remove_lemmas(certificate: &mut Certificate) -> Result<(), String> {
    if let Evidence::Proof(proof) = &mut certificate.evidence
        && !proof.lemmas.is_empty()
    {
        *proof = expand(certificate.logic, proof).ok_or_else(|| {
            format!(
                "without lemmas the derivation is past the limit of {EXPANDED_STEPS} steps, \
                 or has too many labels; keep its lemmas"
            )
        })?;
    }
    Ok(())
}
