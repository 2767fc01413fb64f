//! What `--logic` takes: the name of a logic, or in some commands a list or a word.

use super::console;
use is4_check::Logic;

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
