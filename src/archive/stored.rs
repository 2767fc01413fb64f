//! The certificates that an archive holds, and what each of them establishes.

use super::index::{Entry, Outcome};
use super::sha256;
use super::subject::{Layout, Subject};
use crate::decide::check_any;
use crate::text::{printable, shorten};
use is4_check::Certificate;
use std::collections::BTreeSet;

/// The files of one archive, by their paths within it.
pub trait Files: Sync {
    /// The bytes of a plain file, or a finding such as "missing".
    fn read(&self, path: &str) -> Result<Vec<u8>, String>;

    /// The members of the archive's folder and of its folder of certificates.
    fn paths(&self) -> BTreeSet<String>;

    /// `work` of each item, in order, on as many threads as there are.
    fn map<T: Sync, R: Send>(&self, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
        items.iter().map(work).collect()
    }
}

/// The file that should hold the certificate of a subject.
pub struct Stored {
    pub bytes: Vec<u8>,
    pub digest: String,
    /// The verdict that it establishes for that subject, or why it establishes none.
    pub verdict: Result<Outcome, String>,
}

pub fn certificate(
    files: &impl Files,
    layout: Layout,
    subject: &Subject,
) -> Result<Stored, String> {
    let bytes = files.read(&layout.path(subject))?;
    Ok(Stored { digest: sha256(&bytes), verdict: verdict(&bytes, layout, subject), bytes })
}

fn verdict(bytes: &[u8], layout: Layout, wanted: &Subject) -> Result<Outcome, String> {
    let certificate = checked(bytes)?;
    let found = Subject::of(&certificate);
    let brief = |text: String| printable(&shorten(&text, 100));
    if found.theory != wanted.theory {
        let place = if layout == Layout::Mixed { "for an entry" } else { "in an archive" };
        let (found, wanted) = (brief(found.theory.to_string()), brief(wanted.theory.to_string()));
        return Err(format!("swapped: it is a certificate of {found}, {place} of {wanted}"));
    }
    if found.statement != wanted.statement {
        let about = brief(found.statement);
        return Err(format!("swapped: it is the certificate of another statement, {about}"));
    }
    Ok(certificate.verdict().into())
}

/// The bytes of the certificate of a decided entry, if it is all that the entry says.
pub fn claimed(files: &impl Files, layout: Layout, entry: &Entry) -> Result<Vec<u8>, String> {
    let subject = entry.claim().ok_or("the entry claims no verdict")?;
    let Stored { bytes, digest, verdict } = certificate(files, layout, subject)?;
    if verdict? != entry.verdict || entry.digest != Some(digest) {
        return Err("altered: its digest or its verdict is not the index's".into());
    }
    Ok(bytes)
}

/// A certificate that the checker accepts, in its own logic and with its own axioms.
pub fn checked(bytes: &[u8]) -> Result<Certificate, String> {
    let rejected = |error: is4_check::Error| format!("rejected: {error}");
    let certificate = is4_check::read(bytes).map_err(rejected)?;
    check_any(&certificate, &|_| true).map_err(rejected)?;
    Ok(certificate)
}
