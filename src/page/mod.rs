//! What the web page asks of the core, with each answer as JSON. `web/src/protocol.ts` has their types.
//! This is the page's own interface, and no part of the library's.
//!
//! The page has no command line, so no text of an answer names a flag.

mod decide;
mod dropped;
mod editor;
mod evidence;
mod files;
mod looks;
mod relate;
mod setting;
mod truth;

use crate::budget::Clock;
use crate::decide::Options;
use looks::Wish;
use serde::Deserialize;
use serde_json::{Value, json};
use setting::Fields;
use std::time::Duration;

/// WebAssembly has 4 GiB in all, and the real peak may be twice the estimate.
const MEMORY: usize = 1 << 30;
/// The time for one problem of many, or for one pair of principles.
const TIMEOUT_IN_A_LIST: Duration = Duration::from_secs(10);
/// A formula or a name is cut to this length.
const MOST_CHARACTERS: usize = 2000;

/// Takes news as JSON, while a request is at work.
pub type Tell = fn(&str);

/// The error is for the user.
type Answer = Result<Value, String>;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    Facts,
    Theory,
    Read,
    Decide,
    Cube { group: Option<decide::Group> },
    Order(decide::Order),
    Check,
    Show(evidence::Show),
    Export(Wish),
    Open(files::Open),
    Relate,
    Map(relate::Map),
    Eval,
    Sketch(Wish),
    Edit { change: editor::Change },
}

/// What the browser lends to the core.
#[derive(Clone, Copy)]
struct Host {
    clock: Clock,
    tell: Tell,
}

impl Host {
    fn options(self) -> Options {
        Options { memory: MEMORY, clock: self.clock, ..Options::default() }
    }

    fn tell(self, news: &Value) {
        (self.tell)(&news.to_string());
    }
}

/// Answers a request. `file` is the certificate that it is about, if it is about one.
pub fn answer(request: &str, file: &[u8], clock: Clock) -> String {
    answer_telling(request, file, clock, |_| ())
}

/// Like [`answer`], with news. For dropped files, `file` holds them all, one after another.
pub fn answer_telling(request: &str, file: &[u8], clock: Clock, tell: Tell) -> String {
    let answer = dispatch(request, file, Host { clock, tell });
    answer.unwrap_or_else(|error| json!({"error": error})).to_string()
}

fn dispatch(request: &str, file: &[u8], host: Host) -> Answer {
    let fields: Fields = serde_json::from_str(request).map_err(text)?;
    match serde_json::from_str(request).map_err(text)? {
        Request::Facts => Ok(setting::facts()),
        Request::Theory => fields.describe(),
        Request::Read => decide::read(&fields),
        Request::Decide => decide::verdict(&fields, host),
        Request::Cube { group } => decide::cube(&fields, group, host),
        Request::Order(order) => order.answer(&fields),
        Request::Check => evidence::acceptance(file),
        Request::Show(show) => show.answer(file, host),
        Request::Export(wish) => evidence::export(file, &wish, host),
        Request::Open(open) => open.answer(&fields, file, host),
        Request::Relate => relate::answer(&fields, host),
        Request::Map(map) => map.answer(&fields),
        Request::Eval => editor::evaluate(&fields),
        Request::Sketch(wish) => editor::sketch(&fields, &wish),
        Request::Edit { change } => editor::edit(&fields, change),
    }
}

fn text(value: impl ToString) -> String {
    value.to_string()
}
