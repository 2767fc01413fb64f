//! The files that a manuscript reads in. Each is followed, or gets a note.

use super::branches::Ending;
use super::macros::Doubt;
use super::stream::{Stage, Stream};
use super::tokens::{Item, Kind, Place};
use super::{root, verbatim, vocabulary};
use crate::text::{printable, shorten};
use rustc_hash::FxHashSet;

/// The most bytes in a manuscript with the files that it reads in, and the most files that it asks for.
pub const MOST_BYTES: usize = 16 << 20;
const MOST_FILES: usize = 10_000;
/// Commands with such a name that read in no mathematics.
const HARMLESS: [&str; 11] = [
    "graphic", "pdf", "svg", "listing", "verbatim", "minted", "encoding", "comment", "version",
    "lineno", "@",
];

/// The path of a file, and its text or why it has none.
type Found = (String, Result<String, String>);
/// Gives the file that a manuscript names, if it exists.
pub type Load<'l> = &'l mut dyn FnMut(&str) -> Option<Found>;

/// A file that is being read.
struct Open {
    number: usize,
    /// The folder in which `\import` and `\subfile` have it look first: empty, or with a final slash.
    folder: String,
    /// Whether it is a document inside the manuscript, which its `\end{document}` does not end.
    is_document: bool,
}

/// A request for a file.
struct Wanted {
    name: String,
    extension: &'static str,
    /// The folder for the file's own requests, if it is a new one.
    folder: Option<String>,
    place: Place,
}

pub struct Inputs<'l> {
    load: Load<'l>,
    /// The files, by their numbers.
    pub paths: Vec<String>,
    pub notes: Vec<String>,
    open: Vec<Open>,
    packages: FxHashSet<String>,
    /// What `\includeonly` has listed.
    only: Option<Vec<String>>,
    bytes: usize,
    requests: usize,
}

impl<'l> Inputs<'l> {
    pub fn new(path: &str, bytes: usize, load: Load<'l>) -> Self {
        Self {
            load,
            paths: vec![path.into()],
            notes: Vec::new(),
            open: vec![Open { number: 0, folder: String::new(), is_document: false }],
            packages: FxHashSet::default(),
            only: None,
            bytes,
            requests: 0,
        }
    }

    pub fn check_limits(&self) -> Result<(), String> {
        if self.bytes > MOST_BYTES {
            return Err(format!("the manuscript is past the limit of {} MiB", MOST_BYTES >> 20));
        }
        if self.requests > MOST_FILES {
            return Err(format!("the manuscript is past the limit of {MOST_FILES} files"));
        }
        Ok(())
    }

    pub fn note(&mut self, (file, line): Place, text: &str) {
        self.notes.push(printable(&format!("{}:{line}: {text}", self.paths[file])));
    }

    fn note_unread(&mut self, place: Place, name: &str, why: &str) {
        self.note(place, &format!("`{}` is not read in: {why}", shorten(name, 100)));
    }

    pub fn end_file(&mut self) {
        self.open.pop();
    }

    /// Whether an `\end{document}` here ends the whole manuscript.
    pub fn is_in_main_document(&self) -> bool {
        !self.open.iter().any(|open| open.is_document)
    }

    /// Does what `command` asks, if it is about files. It tells whether it is.
    pub fn follow(&mut self, command: &str, place: Place, stream: &mut Stream) -> bool {
        match command {
            "input" | "@input" | "@@input" | "include" | "subfile" | "subfileinclude"
            | "includestandalone" => _ = self.input(command, place, stream),
            "import" | "subimport" | "inputfrom" | "subinputfrom" | "includefrom"
            | "subincludefrom" => _ = self.import(command, place, stream),
            "InputIfFileExists" | "IfFileExists" => _ = self.if_exists(command, place, stream),
            "usepackage" | "RequirePackage" | "RequirePackageWithOptions" => {
                self.package(command, "sty", place, stream);
            }
            "LoadClass" | "LoadClassWithOptions" => self.package(command, "cls", place, stream),
            "documentclass" => self.class(place, stream),
            "includeonly" => {
                let list = stream.expander.name_argument().ok();
                let names = |list: String| list.split(',').map(|it| it.trim().into()).collect();
                self.only = list.filter(|_| stream.expander.branches.doubt().is_none()).map(names);
            }
            // In doubt, the rest of the file may well be read.
            "endinput" if stream.expander.branches.doubt().is_some() => {}
            "endinput" => stream.expander.tokens.end_after_line(),
            _ => {
                if may_read_a_file(command) && stream.expander.tokens.peek() != Kind::Paragraph {
                    let command = shorten(command, 40);
                    self.note(
                        place,
                        &format!("`\\{command}` may read in a file, and is not followed"),
                    );
                }
                return false;
            }
        }
        true
    }

    /// The next argument as the name of a file.
    fn name(&mut self, place: Place, stream: &mut Stream) -> Option<String> {
        let expander = &mut stream.expander;
        expander.tokens.skip_spaces();
        if expander.tokens.peek() != Kind::Char('{') {
            // TeX's own `\input` takes a name without braces.
            let is_part = |kind: &Kind| match kind {
                Kind::Char(c) => !" {}$".contains(*c),
                _ => expander.scopes.meaning(kind).is_some(),
            };
            let name = Vec::from_iter(std::iter::from_fn(|| expander.tokens.next_if(is_part)));
            let [opening, closing] = ['{', '}'].map(|c| [Kind::Char(c).at(place)]);
            expander.tokens.put_back(opening.into_iter().chain(name).chain(closing));
        }
        let name = expander.name_argument().inspect_err(|written| {
            self.note_unread(place, written, "is4 cannot tell which file that is");
        });
        Some(name.ok()?.replace(['"', '{', '}'], "").trim().into())
    }

    fn folder(&self) -> &str {
        self.open.last().map_or("", |open| &open.folder)
    }

    fn input(&mut self, command: &str, place: Place, stream: &mut Stream) -> Option<()> {
        stream.expander.tokens.option();
        let name = self.name(place, stream)?;
        if command == "include" && self.only.as_ref().is_some_and(|only| !only.contains(&name)) {
            self.note_unread(place, &name, r"`\includeonly` leaves it out");
            return None;
        }
        let folder = name.rsplit_once('/').filter(|_| command.starts_with("subfile"));
        let folder = folder.map(|(folder, _)| format!("{}{folder}/", self.folder()));
        self.read_or_note(&Wanted { name, extension: "tex", folder, place }, stream);
        Some(())
    }

    fn import(&mut self, command: &str, place: Place, stream: &mut Stream) -> Option<()> {
        stream.expander.tokens.take('*');
        let (mut folder, file) = self.name(place, stream).zip(self.name(place, stream))?;
        if !folder.is_empty() && !folder.ends_with('/') {
            folder.push('/');
        }
        let base = if command.starts_with("sub") { self.folder() } else { "" };
        let (name, folder) = (format!("{folder}{file}"), Some(format!("{base}{folder}")));
        self.read_or_note(&Wanted { name, extension: "tex", folder, place }, stream);
        Some(())
    }

    fn if_exists(&mut self, command: &str, place: Place, stream: &mut Stream) -> Option<()> {
        let wanted = self.name(place, stream).map(|name| Wanted {
            name,
            extension: "tex",
            folder: None,
            place,
        });
        let found = wanted.as_ref().and_then(|wanted| self.find(wanted));
        let reads = command.starts_with("Input");
        if let Some(wanted) = wanted.as_ref().filter(|_| reads && found.is_none()) {
            self.note_missing(wanted, stream);
        }
        // Other files may be part of TeX's installation.
        let Some(wanted) = wanted.filter(|wanted| found.is_some() || is_text(&wanted.name)) else {
            stream.expander.doubt_arguments(Doubt::at("under", command), Vec::new());
            return None;
        };
        let tokens = &mut stream.expander.tokens;
        let [then, otherwise] = [(); 2].map(|()| tokens.argument().unwrap_or_default());
        let branch = if found.is_some() { then } else { otherwise };
        if let Some(found) = found.filter(|_| reads) {
            self.read(&wanted, found, stream);
        }
        stream.expander.tokens.put_back(branch);
        Some(())
    }

    /// A package or a class is followed if it lies beside the manuscript.
    fn package(
        &mut self,
        command: &str,
        extension: &'static str,
        place: Place,
        stream: &mut Stream,
    ) {
        stream.expander.tokens.option();
        let Ok(list) = stream.expander.name_argument() else { return };
        let (name, others) = list.split_once(',').unwrap_or((&list, ""));
        if !others.is_empty() {
            let again = Kind::Frozen(command.into());
            let argument = format!("{{{others}}}");
            let kinds = [again].into_iter().chain(argument.chars().map(Kind::Char));
            stream.expander.tokens.put_back(kinds.map(|kind| Item { kind, place }));
        }
        let name = format!("{}.{extension}", name.trim());
        let wanted = Wanted { name, extension, folder: None, place };
        if self.packages.insert(wanted.name.clone())
            && let Some(found) = self.find(&wanted)
        {
            self.read(&wanted, found, stream);
        }
    }

    fn class(&mut self, place: Place, stream: &mut Stream) {
        let option = stream.expander.tokens.option().map(|option| super::tokens::text(&option));
        if stream.stage == Stage::Body {
            return self.skip_preamble(place, stream);
        }
        stream.stage = Stage::Preamble;
        let Ok(class) = stream.expander.name_argument() else { return };
        let wanted = match option.filter(|_| class == "subfiles") {
            Some(main) => {
                Wanted { name: main.trim().into(), extension: "tex", folder: None, place }
            }
            None => Wanted { name: class + ".cls", extension: "cls", folder: None, place },
        };
        match self.find(&wanted) {
            // A subfile has the preamble of its main file.
            Some(found) if wanted.extension == "tex" => {
                self.read_preamble(wanted, found, "", stream)
            }
            Some(found) => self.read(&wanted, found, stream),
            None if wanted.extension == "tex" => self.note_missing(&wanted, stream),
            None => {}
        }
    }

    /// A chapter may name its main file in a comment for its editor. Then it has that file's preamble.
    pub fn follow_root(&mut self, text: &str, stream: &mut Stream) {
        let Some((line, name)) = root::named_in(text) else { return };
        let wanted = Wanted { name: name.into(), extension: "tex", folder: None, place: (0, line) };
        match self.find(&wanted) {
            Some(found) => self.read_preamble(wanted, found, r"\begin{document}", stream),
            None => self.note_missing(&wanted, stream),
        }
    }

    /// Reads the preamble of the present file's main file, and then `ending`.
    fn read_preamble(
        &mut self,
        wanted: Wanted,
        (path, text): Found,
        ending: &str,
        stream: &mut Stream,
    ) {
        let folder = wanted.name.rsplit_once('/').map(|(folder, _)| format!("{folder}/"));
        if let (Some(open), Some(folder)) = (self.open.last_mut(), &folder) {
            open.folder.clone_from(folder);
        }
        let preamble = text.map(|text| format!("{}{ending}", root::preamble(&text)));
        self.read(&Wanted { folder, ..wanted }, (path, preamble), stream);
    }

    /// The packages subfiles, standalone and docmute drop the preamble of a document inside another.
    fn skip_preamble(&mut self, place: Place, stream: &mut Stream) {
        if !verbatim::skip_past(r"\begin{document}", &mut stream.expander.tokens) {
            self.note(
                place,
                "a second class has no document, so the rest of the file was passed over",
            );
        }
        if let Some(open) = self.open.last_mut() {
            open.is_document = true;
        }
        let begin = super::tokens::of(r"\begin{document}").into_iter();
        stream.expander.tokens.put_back(begin.map(|kind| kind.at(place)));
    }

    fn find(&mut self, wanted: &Wanted) -> Option<Found> {
        self.requests += 1;
        let Wanted { name, extension, .. } = wanted;
        let mut candidates = Vec::new();
        for folder in [self.folder(), ""] {
            candidates.extend([format!("{folder}{name}.{extension}"), format!("{folder}{name}")]);
        }
        candidates.iter().find_map(|candidate| (self.load)(candidate))
    }

    fn read_or_note(&mut self, wanted: &Wanted, stream: &mut Stream) {
        match self.find(wanted) {
            Some(found) => self.read(wanted, found, stream),
            None => self.note_missing(wanted, stream),
        }
    }

    fn note_missing(&mut self, wanted: &Wanted, stream: &Stream) {
        // A package reads in parts of TeX's installation.
        if is_text(&wanted.name) || !stream.expander.tokens.is_in_package() {
            self.note_unread(wanted.place, &wanted.name, "it was not found");
        }
    }

    fn read(&mut self, wanted: &Wanted, (path, text): Found, stream: &mut Stream) {
        let is_open = self.open.iter().any(|open| self.paths[open.number] == path);
        let text = match text {
            Ok(_) if is_open => return self.note_unread(wanted.place, &path, "it reads itself in"),
            Ok(text) => text,
            Err(why) => return self.note_unread(wanted.place, &path, &why),
        };
        let folder = wanted.folder.clone().unwrap_or_else(|| self.folder().into());
        let number = self.paths.len();
        self.bytes += text.len();
        self.paths.push(path);
        self.open.push(Open { number, folder, is_document: false });
        let expander = &mut stream.expander;
        expander.branches.open(Ending::File, None, expander.scopes.depth());
        expander.tokens.read_in(number, text, wanted.extension != "tex");
    }
}

/// Whether a name is that of a `.tex` file.
fn is_text(name: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or_default();
    file.ends_with(".tex") || !file.contains('.')
}

fn may_read_a_file(command: &str) -> bool {
    let name = command.to_ascii_lowercase();
    let is_named_so = ["input", "include", "import"].iter().any(|part| name.contains(part));
    (is_named_so && !HARMLESS.iter().any(|part| name.contains(part)))
        || vocabulary::is_among("ExecuteMetaData loadglsentries markdownInput", command)
}
