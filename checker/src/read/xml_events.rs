//! Elements and attributes of a well-formed XML document, over quick-xml's events.
//! It adds the tests of well-formedness that quick-xml leaves to its caller.

use super::{Encoding, XML_NAMESPACE};
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesDecl, BytesStart, Event};
use quick_xml::name::{DEFAULT_MAX_NAMESPACE_BINDINGS, Namespace, QName, ResolveResult};
use quick_xml::{NsReader, XmlVersion};
use std::borrow::Cow;

pub type Parsed<T> = Result<T, String>;

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";
/// More than any element has. quick-xml's test for a repeated attribute is quadratic.
const MOST_ATTRIBUTES: usize = 64;

pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

pub fn is_xml_char(c: char) -> bool {
    is_space(c) || (c >= ' ' && c != '\u{FFFE}' && c != '\u{FFFF}')
}

fn reason(error: impl ToString) -> String {
    error.to_string()
}

/// A start tag. Its reader takes the attributes that it knows, and any other is an error.
pub struct Element<'a> {
    pub name: &'a str,
    attributes: Vec<Attribute<'a>>,
}

/// A name and its value.
type Attribute<'a> = (&'a str, Cow<'a, str>);

impl<'a> Element<'a> {
    pub fn take(&mut self, name: &str) -> Option<Cow<'a, str>> {
        let position = self.attributes.iter().position(|&(key, _)| key == name)?;
        Some(self.attributes.swap_remove(position).1)
    }

    pub fn finish(self) -> Parsed<()> {
        let unknown =
            |(key, _): &Attribute<'_>| Err(format!("unknown attribute `{key}` on <{}>", self.name));
        self.attributes.first().map_or(Ok(()), unknown)
    }
}

pub struct Document<'a> {
    text: &'a str,
    reader: NsReader<&'a [u8]>,
    encoding: Encoding,
    depth: usize,
    /// Where the latest event starts.
    pub offset: usize,
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str, encoding: Encoding) -> Self {
        let mut reader = NsReader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().check_comments = true;
        // `bind_plainly` may repeat each binding.
        reader.resolver_mut().set_max_namespace_bindings(2 * DEFAULT_MAX_NAMESPACE_BINDINGS);
        Self { text, reader, encoding, depth: 0, offset: 0 }
    }

    /// The next child of the open element, or `None` at its end tag or at the end of the document.
    pub fn child(&mut self) -> Parsed<Option<Element<'a>>> {
        loop {
            match self.event()? {
                Event::Start(tag) => return self.element(&tag).map(Some),
                Event::End(_) | Event::Eof => return Ok(None),
                Event::Text(text) if text.chars().all(is_space) => {}
                _ => return Err("text stands where only elements may".into()),
            }
        }
    }

    /// The text of the open element, up to its end tag.
    pub fn text(&mut self) -> Parsed<String> {
        let mut content = String::new();
        loop {
            match self.event()? {
                Event::Text(text) => content.push_str(&text.xml10_content()),
                Event::CData(text) => content.push_str(&text.xml10_content()),
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", name.into_inner());
                    content.push_str(&quick_xml::escape::unescape(&reference).map_err(reason)?);
                }
                Event::End(_) => return Ok(content),
                _ => return Err("an element stands where only text may".into()),
            }
        }
    }

    /// The next event that carries data.
    fn event(&mut self) -> Parsed<Event<'a>> {
        loop {
            self.offset = self.reader.buffer_position() as usize;
            let event = self.reader.read_event().map_err(reason)?;
            match &event {
                Event::Comment(_) => continue,
                Event::Decl(declaration) => {
                    self.check_declaration(declaration)?;
                    continue;
                }
                Event::DocType(_) => return Err("a DOCTYPE is not allowed".into()),
                Event::PI(_) => return Err("a processing instruction is not allowed".into()),
                Event::Eof if self.depth > 0 => return Err("the file is cut short".into()),
                Event::Start(_) => self.depth += 1,
                Event::End(_) => self.depth -= 1,
                _ => {}
            }
            return Ok(event);
        }
    }

    fn check_declaration(&self, declaration: &BytesDecl<'_>) -> Parsed<()> {
        if self.offset > 0 {
            return Err("an XML declaration may only stand at the very start".into());
        }
        if declaration.version().map_err(reason)? != "1.0" {
            return Err("the XML version is not 1.0".into());
        }
        if declaration.contains('&') {
            return Err("an XML declaration cannot hold a reference".into());
        }
        let names: &[&str] = match self.encoding {
            Encoding::Ascii => &["UTF-8", "US-ASCII", "ASCII", "ISO-8859-1", "windows-1252"],
            Encoding::Utf8 => &["UTF-8"],
            Encoding::Utf16 => &["UTF-16"],
        };
        let mut order = ["version", "encoding", "standalone"].into_iter();
        for (name, value) in attributes(declaration, "xml".len())? {
            match (order.find(|&next| next == name), &*value) {
                (Some("version"), _) | (Some("standalone"), "yes" | "no") => {}
                (Some("encoding"), _) if names.iter().any(|it| it.eq_ignore_ascii_case(&value)) => {
                }
                (Some("encoding"), _) => {
                    return Err(format!("the file declares {value:?} but is read as {}", names[0]));
                }
                _ => {
                    return Err(format!(
                        "{name}={value:?} does not belong here in an XML declaration"
                    ));
                }
            }
        }
        Ok(())
    }

    /// quick-xml leaves the references in a namespace's name as they stand. They may be long, so
    /// they are read once, where the name is bound, and not at each element that is in it.
    fn bind_plainly(&mut self, tag: &BytesStart<'_>) -> Parsed<()> {
        if !tag.attributes_raw().contains('&') {
            return Ok(());
        }
        for attribute in tag.attributes().take(MOST_ATTRIBUTES).flatten() {
            if let Some(prefix) = attribute.key.as_namespace_binding()
                && let Ok(name) = quick_xml::escape::unescape(&attribute.value)
                && [XML_NAMESPACE, SCHEMA_INSTANCE].contains(&&*name)
            {
                self.reader.resolver_mut().add(prefix, Namespace(&name)).map_err(reason)?;
            }
        }
        Ok(())
    }

    /// A tag as a part of the document's text. quick-xml lends it only for as long as its event lasts.
    fn in_text(&self, tag: &str) -> &'a str {
        let start = tag.as_ptr().addr() - self.text.as_ptr().addr();
        &self.text[start..start + tag.len()]
    }

    fn element(&mut self, tag: &BytesStart<'_>) -> Parsed<Element<'a>> {
        self.bind_plainly(tag)?;
        let written = self.in_text(tag);
        let full_name = &written[..tag.name().0.len()];
        let resolver = self.reader.resolver();
        let (namespace, name) = resolver.resolve_element(QName(full_name));
        if !is_namespace(&namespace, XML_NAMESPACE) || full_name.starts_with(':') {
            return Err(format!("<{full_name}> is not in the namespace {XML_NAMESPACE}"));
        }
        let mut attributes = attributes(written, full_name.len())?;
        attributes.iter().try_for_each(|(key, value)| check_binding(key, value))?;
        // Namespace bindings and a validator's hint carry no data.
        let is_hint = |key: &str| {
            let prefix = key.strip_suffix(":schemaLocation").filter(|it| !it.contains(':'));
            prefix.is_some()
                && is_namespace(&resolver.resolve_attribute(QName(key)).0, SCHEMA_INSTANCE)
        };
        attributes.retain(|&(key, _)| !is_hint(key) && QName(key).as_namespace_binding().is_none());
        Ok(Element { name: name.into_inner(), attributes })
    }
}

fn is_namespace(found: &ResolveResult<'_>, wanted: &str) -> bool {
    matches!(found, ResolveResult::Bound(name) if name.0 == wanted)
}

/// A prefix is a name without a colon, and stands for some namespace.
fn check_binding(key: &str, value: &str) -> Parsed<()> {
    let Some(prefix) = key.strip_prefix("xmlns:") else { return Ok(()) };
    let starts = |c: char| {
        c.is_ascii_alphabetic()
            || c == '_'
            || (c.is_alphabetic() && matches!(c, 'À'..='˿' | 'Ͱ'..='\u{1FFF}' | 'ぁ'..='\u{D7FF}'))
    };
    let goes_on = |c: char| starts(c) || c.is_ascii_digit() || matches!(c, '-' | '.');
    match prefix.starts_with(starts) && prefix.chars().all(goes_on) && !value.is_empty() {
        true => Ok(()),
        false => Err(format!("`{key}` does not bind a prefix to a namespace")),
    }
}

/// The attributes of a tag, whose name has so many bytes.
fn attributes(tag: &str, name_bytes: usize) -> Parsed<Vec<Attribute<'_>>> {
    check_quoting(&tag[name_bytes..])?;
    let mut pairs = Vec::new();
    for attribute in Attributes::new(tag, name_bytes).take(MOST_ATTRIBUTES + 1) {
        let attribute = attribute.map_err(reason)?;
        let value = attribute.normalized_value(XmlVersion::Explicit1_0).map_err(reason)?;
        if !value.chars().all(is_xml_char) {
            return Err("an attribute refers to a character that XML does not allow".into());
        }
        pairs.push((attribute.key.0, value));
    }
    if pairs.len() > MOST_ATTRIBUTES {
        Err("an element has too many attributes".into())
    } else {
        Ok(pairs)
    }
}

fn check_quoting(raw: &str) -> Parsed<()> {
    let (mut quote, mut just_closed) = (None, false);
    for c in raw.chars() {
        if c == '<' || (just_closed && !is_space(c)) {
            return Err("an attribute holds a bare `<`, or no space follows it".into());
        }
        just_closed = quote == Some(c);
        if just_closed {
            quote = None;
        } else if quote.is_none() && matches!(c, '"' | '\'') {
            quote = Some(c);
        }
    }
    Ok(())
}
