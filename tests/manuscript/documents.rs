//! Random LaTeX documents with definitions, groups and conditionals.
//!
//! Each is free of errors, and ends: the body of a name has only names that come before it in its list.

use fastrand::Rng;

/// Signs by the number of their operands. The first `FIXED` of each list are never defined anew.
const UNARY: [&str; 8] = ["square", "lozenge", "neg", "Box", "Diamond", "Ua", "Ub", "Uc"];
const BINARY: [&str; 7] = ["wedge", "vee", "rightarrow", "land", "to", "Ba", "Bb"];
const FIXED: usize = 3;
/// Macros that make a formula of a formula, and macros that hold commands.
const FRAMES: [&str; 2] = ["Fa", "Fb"];
const ACTIONS: [&str; 3] = ["Xa", "Xb", "Xc"];

pub const OPENING: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb,ifthen,etoolbox,url}
\newif\ifSa \newif\ifSb \newtoggle{T} \newcounter{n} \makeatletter
";
/// The meanings with which every document starts.
pub const START: &str = r"\let\Box\square \let\Diamond\lozenge \let\land\wedge \let\to\rightarrow
\def\Ua{\Box} \def\Ub{\Diamond} \def\Uc{\neg} \def\Ba{\to} \def\Bb{\vee}
\def\Fa#1{\Ua#1} \def\Fb#1{(#1\Ba q)} \def\Xa{} \def\Xb{} \def\Xc{} \def\own{} \def\endown{}
\Safalse \Sbtrue \togglefalse{T} \setcounter{n}{0}
";

/// In these templates `N` is a name and `M` an earlier one, without the backslash. `B` is a body, and
/// `S` a few commands. Each list has first what a reader can follow, and then what it may not.
type Templates = [&'static [&'static str]; 2];

const DEFINITIONS: Templates = [
    &[
        r"\def\«N»{«B»}",
        r"\gdef\«N»{«B»}",
        r"\global\long\def\«N»{«B»}",
        r"\edef\«N»{«B»}",
        r"\xdef\«N»{«B»}",
        r"\let\«N»\«M» ",
        r"\global\let\«N» = \«M» ",
        r"\renewcommand{\«N»}{«B»}",
        r"\renewcommand*\«N»{«B»}",
        r"\providecommand{\«N»}{«B»}",
        r"\DeclareRobustCommand{\«N»}{«B»}",
        r"\RenewDocumentCommand{\«N»}{}{«B»}",
        r"\protected\def\«N»{«B»}",
        r"\expandafter\def\csname «N»\endcsname{«B»}",
        r"\global\expandafter\let\csname «N»\endcsname\«M» ",
        r"\@namedef{«N»}{«B»}",
        r"\csdef{«N»}{«B»}",
    ],
    &[
        r"\csgdef{«N»}{«B»}",
        r"\cslet{«N»}{\«M»}",
        r"\letcs{\«N»}{«M»}",
        r"\protected@edef\«N»{«B»}",
        r"\renewrobustcmd{\«N»}{«B»}",
        r"\ifnum\value{n}>0 \global\fi\def\«N»{«B»}",
        r"\ifodd\value{n}\expandafter\gdef\else\expandafter\def\fi\«N»{«B»}",
        r"{\globaldefs=1 \def\«N»{«B»}}",
        r"\begingroup\def\later{\endgroup\def\«N»{«B»}}\later ",
        r"\toks0={\def\«N»{«B»}}\the\toks0 ",
        r"\expandafter\def\expandafter\«N»\expandafter{\«M»}",
    ],
];
const TESTS: Templates = [
    &[
        r"\ifSa ",
        r"\ifSb ",
        r"\unless\ifSa ",
        r"\iftrue ",
        r"\iffalse ",
        r"\ifnum2<10 ",
        r"\ifmmode ",
    ],
    &[
        r"\ifx\Ua\Ub ",
        r"\ifnum\value{n}>1 ",
        r"\ifdefined\nothing ",
        r"\ifdim1em>1ex ",
        r"\ifcase1 ",
    ],
];
const CHOICES: Templates = [
    &[r"\iftoggle{T}", r"\ifthenelse{\boolean{Sa}}", r"\ifbool{Sb}", r"\@firstoftwo"],
    &[r"\ifthenelse{\value{n}=1}", r"\@ifundefined{nothing}", r"\ifdef{\Ua}", r"\ifstrequal{a}{b}"],
];
const SETTERS: [&str; 9] = [
    r"\Satrue ",
    r"\Safalse ",
    r"\global\Satrue ",
    r"\global\Sbfalse ",
    r"\setboolean{Sb}{true}",
    r"\toggletrue{T}",
    r"\togglefalse{T}",
    r"\global\toggletrue{T}",
    r"\stepcounter{n}",
];
const GROUPS: [&str; 3] = ["{«S»}", r"\begingroup «S»\endgroup ", r"\bgroup «S»\egroup "];
const GROUPS_OF_TEXT: Templates = [
    &[r"\begin{small}«S»\end{small}", r"{\begin{tabular}{ll}«S»&«S»\\{}«S»\end{tabular}}"],
    &[r"\mbox{«S»}", r"\textbf{«S»}", r"\@for\x:=a,b\do{«S»}", r"\@firstofone{«S»}", r"\fbox{«S»}"],
];
const INLINE: [&str; 3] = ["$«B»$", r"\(«B»\)", r"\ensuremath{«B»}"];
const DISPLAYS: [&str; 4] = [
    "$$«B»$$",
    r"\[«B»\]",
    r"\begin{equation*}«B»\end{equation*}",
    r"\begin{gather*}«B»\end{gather*}",
];
const NOISE: [&str; 7] =
    [r"\verb|$|", r"\verb*+$%+", r"\url{a%b$}", r"\url|$|", r"\$", "% $\\def\\Ua{}\n", "\n\n"];

/// Where commands stand.
#[derive(Clone, Copy)]
struct Place {
    /// How much deeper they may nest.
    depth: usize,
    /// How many of the actions they may use or define. The environment `own` comes after those.
    actions: usize,
    may_print: bool,
    is_in_macro: bool,
}

pub struct Document {
    pub preamble: String,
    pub body: String,
}

pub struct Writer {
    random: Rng,
    /// Each formula starts with an atom of its own, which has this number.
    formulas: usize,
    /// The share of templates that a reader may not follow.
    hardness: f32,
}

impl Writer {
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), formulas: 0, hardness: 0.0 }
    }

    pub fn document(&mut self) -> Document {
        self.hardness = self.pick(&[0.0, 0.1, 0.3]);
        let actions = ACTIONS.len() + 1;
        let place = Place { depth: 3, actions, may_print: false, is_in_macro: false };
        let preamble = self.commands(place) + &self.commands(place);
        let mut body = String::new();
        for _ in 0..5 {
            body += &self.commands(Place { may_print: true, ..place });
            body += self.pick(&NOISE);
            body += &self.print(&[&INLINE[..], &DISPLAYS].concat());
        }
        Document { preamble, body }
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.random.usize(..all.len())]
    }

    fn template(&mut self, templates: &Templates) -> &'static str {
        let is_hard = self.random.f32() < self.hardness;
        self.pick(templates[usize::from(is_hard)])
    }

    fn commands(&mut self, place: Place) -> String {
        (0..self.random.usize(1..4)).map(|_| self.command(place)).collect()
    }

    /// Fills each `«S»` of a template.
    fn around(&mut self, template: &str, place: Place) -> String {
        let mut text = template.to_owned();
        while text.contains("«S»") {
            text =
                text.replacen("«S»", &self.commands(Place { depth: place.depth - 1, ..place }), 1);
        }
        text
    }

    fn command(&mut self, place: Place) -> String {
        let actions = &ACTIONS[..place.actions.min(ACTIONS.len())];
        let template = match self.random.u8(..if place.depth == 0 { 9 } else { 16 }) {
            0 | 1 => self.pick(&SETTERS).into(),
            2 | 3 if place.may_print => self.print(&INLINE),
            4 if place.may_print && !actions.is_empty() => format!("\\{} ", self.pick(actions)),
            5 if !place.is_in_macro => self.frame_definition(),
            9 => self.pick(&GROUPS).into(),
            10 if place.may_print => self.template(&GROUPS_OF_TEXT).into(),
            11 => format!(r"{}«S»\else «S»\fi ", self.template(&TESTS)),
            12 => format!("{}{{«S»}}{{«S»}}", self.template(&CHOICES)),
            13 | 14 if !actions.is_empty() => self.action_definition(place),
            15 if place.may_print && place.actions > ACTIONS.len() => {
                r"\begin{own}«S»\end{own}".into()
            }
            _ => self.sign_definition(),
        };
        // Commands may keep their arguments in a macro, where `#1` is an error.
        let stores = template.starts_with('\\') && template.contains("{«S»");
        self.around(&template, Place { is_in_macro: place.is_in_macro || stores, ..place }) + "\n"
    }

    fn sign_definition(&mut self) -> String {
        let signs = self.pick(&[&UNARY[..], &BINARY]);
        let position = self.random.usize(FIXED..signs.len());
        let [a, b] = [(); 2].map(|()| self.pick(&signs[..position]));
        let body = match self.random.u8(..6) {
            0 => format!(r"{}\{a}\else\{b}\fi", self.template(&TESTS)),
            1 if signs == UNARY => format!(r"\{a}\{b}"),
            2 => format!(r"\mathord{{\{a}}}"),
            _ => format!(r"\{a}"),
        };
        let template = self.template(&DEFINITIONS);
        template.replace("«N»", signs[position]).replace("«M»", b).replace("«B»", &body)
    }

    fn frame_definition(&mut self) -> String {
        let position = self.random.usize(..FRAMES.len());
        let body = self.formula(2, &["#1", "#1", "p"], position);
        let heads = [r"\def\«N»#1", r"\gdef\«N»#1", r"\renewcommand{\«N»}[1]", r"\edef\«N»#1"];
        format!("{}{{{body}}}", self.pick(&heads).replace("«N»", FRAMES[position]))
    }

    fn action_definition(&mut self, place: Place) -> String {
        let actions = self.random.usize(..place.actions);
        let template = match ACTIONS.get(actions) {
            Some(name) => {
                format!("\\{}\\{name}{{«S»}}", self.pick(&["def", "gdef", "renewcommand"]))
            }
            None => r"\renewenvironment{own}{«S»}{«S»}".into(),
        };
        self.around(&template, Place { actions, may_print: true, is_in_macro: true, ..place })
    }

    /// It may have the first `frames` of [`FRAMES`].
    fn formula(&mut self, depth: usize, atoms: &[&str], frames: usize) -> String {
        if depth == 0 {
            return self.pick(atoms).into();
        }
        let [a, b] = [(); 2].map(|()| self.formula(depth - 1, atoms, frames));
        match self.random.u8(..6) {
            0 | 1 => format!("({a}\\{} {b})", self.pick(&BINARY)),
            2 => format!("{{{a}\\{} {b}}}", self.pick(&BINARY)),
            3 if frames > 0 => format!("\\{}{{{a}}}", self.pick(&FRAMES[..frames])),
            _ => format!("\\{} {a}", self.pick(&UNARY)),
        }
    }

    /// A sentence with one formula.
    fn print(&mut self, templates: &[&str]) -> String {
        self.formulas += 1;
        let definition =
            if self.random.u8(..6) == 0 { self.sign_definition() } else { String::new() };
        let depth = self.random.usize(1..3);
        let formula = self.formula(depth, &["p", "q"], FRAMES.len());
        let formula = format!(r"r_{{{}}}\wedge {definition}({formula})", self.formulas);
        format!("So {}. ", self.pick(templates).replace("«B»", &formula))
    }
}
