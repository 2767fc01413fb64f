//! What `--logic` takes: the name of a logic, or in some commands a list or a word.

use super::console;
use crate::syntax::Wanted;
use crate::text::join;
use is4_check::Logic;

/// The names, for the help of each command that decides.
pub const NAMES: &str = "\
Logics, in any letter case:
  intuitionistic  IK ID IT IKB IDB ITB IK4 ID4 IS4 IK5 ID5 IK45 ID45 IKB5 IS5
  classical       K D T KB DB TB K4 D4 S4 K5 D5 K45 D45 KB5 S5, and aliases such as KT, KD45 and B
  constructive    CK CD CT CS4, and Wijesekera's WK WD WT WS4";

const OTHERS: &str = "For another logic, add its schemes to one of these with `--axiom`";

/// The logics that `is4 decide` is asked about.
#[derive(Clone)]
pub enum Selection {
    /// One for each problem: the given one, or for `None` the one that the problem states.
    Single(Option<Logic>),
    /// To compare. There is at least one, and none stands twice.
    Several { logics: Vec<Logic>, title: String },
}

impl Selection {
    pub fn wanted(&self) -> Wanted {
        match self {
            Self::Single(Some(logic)) => Wanted::One(*logic),
            Self::Single(None) => Wanted::Stated,
            Self::Several { .. } => Wanted::Several,
        }
    }

    /// Those that are known before the problem is read.
    pub fn logics(&self) -> &[Logic] {
        match self {
            Self::Single(logic) => logic.as_slice(),
            Self::Several { logics, .. } => logics,
        }
    }
}

/// The value of `--logic`.
#[derive(Clone)]
pub struct Chosen<T> {
    pub value: T,
    /// Where a name may have been meant for another logic.
    pub notes: Vec<String>,
}

impl<T> Chosen<T> {
    fn plain(value: T) -> Self {
        Self { value, notes: Vec::new() }
    }

    fn map<U>(self, change: impl FnOnce(T) -> U) -> Chosen<U> {
        Chosen { value: change(self.value), notes: self.notes }
    }

    /// Tells the notes, and gives the value. A command calls this once.
    pub fn announce(&self) -> &T {
        self.notes.iter().for_each(|note| console::note(note));
        &self.value
    }
}

/// The name of one logic.
pub fn one(name: &str) -> Result<Chosen<Logic>, String> {
    if name.contains(',') {
        return Err("only `is4 decide` takes a list of logics".into());
    }
    if ["all", "every"].iter().any(|word| name.eq_ignore_ascii_case(word)) {
        return Err("only `is4 decide` compares logics; name one".into());
    }
    let logic = name.parse()?;
    Ok(Chosen { value: logic, notes: small_i_note(name, logic).into_iter().collect() })
}

/// One logic, or `None` for `word`.
pub fn one_or(
    word: &'static str,
) -> impl Fn(&str) -> Result<Chosen<Option<Logic>>, String> + Clone {
    move |name| {
        if name.eq_ignore_ascii_case(word) {
            return Ok(Chosen::plain(None));
        }
        let chosen = one(name).map_err(|names| format!("{names}; or give `{word}`"))?;
        Ok(chosen.map(Some))
    }
}

/// A name, a list with commas between, `all`, `every` or `stated`.
pub fn selection(text: &str) -> Result<Chosen<Selection>, String> {
    let word = text.to_ascii_lowercase();
    let group =
        |logics: &[Logic]| Selection::Several { logics: logics.into(), title: word.clone() };
    match word.as_str() {
        "all" => return Ok(Chosen::plain(group(Logic::ALL))),
        "every" => return Ok(Chosen::plain(group(Logic::EVERY))),
        "stated" => return Ok(Chosen::plain(Selection::Single(None))),
        _ => {}
    }
    if !text.contains(',') {
        let other_forms =
            |names| format!("{names}; or give a list, `all`, `every` or `stated`. {OTHERS}");
        return Ok(one(text).map_err(other_forms)?.map(|logic| Selection::Single(Some(logic))));
    }
    let (mut logics, mut notes) = (Vec::new(), Vec::new());
    for name in text.split(',').map(str::trim) {
        if ["all", "every", "stated"].iter().any(|word| name.eq_ignore_ascii_case(word)) {
            return Err(format!("`{name}` cannot stand in a list"));
        }
        let chosen = one(name).map_err(|names| format!("`{name}` is no logic; {names}"))?;
        notes.extend(chosen.notes);
        if !logics.contains(&chosen.value) {
            logics.push(chosen.value);
        }
    }
    let title = join(&logics, ",");
    Ok(Chosen { value: Selection::Several { logics, title }, notes })
}

/// In the literature iK and iS4 are not IK and IS4. A name all in lower case is only typed in haste.
fn small_i_note(name: &str, logic: Logic) -> Option<String> {
    let rest = name.strip_prefix('i')?;
    if !rest.starts_with(|c: char| c.is_ascii_uppercase()) {
        return None;
    }
    let mut note = format!(
        "`{name}` is read as {logic}. With a small i it usually names a weaker logic, without ◇: \
         {logic} proves `~~[]p -> []~~p`"
    );
    if let Ok(constructive) = format!("C{rest}").parse::<Logic>() {
        note += &format!(", and {name} does not. For that one, give `--logic {constructive}`");
    }
    Some(note)
}
