//! The words and the punctuation of a TPTP file.

use crate::syntax::error::Fault;

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub text: &'a str,
    pub rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.offset(), message)
    }

    pub fn skip_blanks(&mut self) -> Result<&'a str, Fault> {
        loop {
            self.rest = self.rest.trim_start();
            self.rest = if self.rest.starts_with('%') {
                self.rest.split_once('\n').map_or("", |(_, after)| after)
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                comment
                    .split_once("*/")
                    .ok_or_else(|| self.fault("this comment is never closed"))?
                    .1
            } else {
                return Ok(self.rest);
            };
        }
    }

    pub fn expect(&mut self, sign: char) -> Result<(), Fault> {
        self.rest = self
            .skip_blanks()?
            .strip_prefix(sign)
            .ok_or_else(|| self.fault(format!("expected `{sign}`")))?;
        Ok(())
    }

    /// A word, which may start with `$`, `#` or a back quote, or a quoted text with its quotes.
    pub fn word(&mut self, what: &str) -> Result<&'a str, Fault> {
        let rest = self.skip_blanks()?;
        let length = match rest.chars().next() {
            Some(quote @ ('\'' | '"')) => {
                let mut escaped = false;
                let closing = rest[1..].find(|c| {
                    let closes = c == quote && !escaped;
                    escaped = c == '\\' && !escaped;
                    closes
                });
                closing.ok_or_else(|| self.fault("this quote is never closed"))? + 2
            }
            first => {
                let sigil = usize::from(matches!(first, Some('$' | '#' | '`')));
                let after = rest[sigil..]
                    .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
                rest.len() - after.len()
            }
        };
        if length == 0 {
            return Err(self.fault(format!("expected {what}")));
        }
        self.rest = &rest[length..];
        Ok(&rest[..length])
    }

    /// Takes `sign` if it comes next.
    pub fn take(&mut self, sign: &str) -> Result<bool, Fault> {
        let rest = self.skip_blanks()?.strip_prefix(sign);
        self.rest = rest.unwrap_or(self.rest);
        Ok(rest.is_some())
    }

    /// Skips to the bracket that closes an annotated formula, and returns the words on the way.
    pub fn skip_to_end(&mut self) -> Result<Vec<&'a str>, Fault> {
        let (mut depth, mut words) = (0_usize, Vec::new());
        while let Some(c) = self.skip_blanks()?.chars().next().filter(|&c| depth > 0 || c != ')') {
            if c.is_ascii_alphabetic() || matches!(c, '\'' | '"' | '$' | '#') {
                words.push(self.word("a word")?);
                continue;
            }
            depth = depth + usize::from(c == '(') - usize::from(c == ')');
            self.rest = &self.rest[c.len_utf8()..];
        }
        Ok(words)
    }
}
