//! The names of the logics and their families. `kernel/logic.rs` says what each name means.

use std::fmt;
use std::str::FromStr;

/// What a logic holds of ⊃ and ◇, whichever of d, t, b, 4 and 5 it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The axioms k1 and k2.
    Constructive,
    /// Those, and k5.
    Wijesekera,
    /// The axioms k1 to k5.
    Intuitionistic,
    /// Those, and the excluded middle.
    Classical,
}

/// Defines [`Logic`] and its list from one list of names.
macro_rules! logics {
    ($($(#[$attribute:meta])* $name:ident)*) => {
        /// A modal logic: one of the intuitionistic cube, of the classical cube, or a constructive one.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum Logic {
            $($(#[$attribute])* $name,)*
        }

        impl Logic {
            /// The logics of all families.
            pub const EVERY: &'static [Self] = &[$(Self::$name,)*];
        }
    };
}

logics! {
    IK ID IT IKB IDB ITB IK4 ID4 #[default] IS4 IK5 ID5 IK45 ID45 IKB5 IS5
    K D T KB DB TB K4 D4 S4 K5 D5 K45 D45 KB5 S5
    CK CD CT CS4
    WK WD WT WS4
}

impl Logic {
    /// The fifteen intuitionistic logics.
    pub const ALL: &'static [Self] = Self::EVERY.split_at(15).0;

    /// Whether d is one of its axioms: R is serial.
    pub const fn has_d(self) -> bool {
        self.has('d')
    }

    /// Whether t is one of its axioms: R is reflexive.
    pub const fn has_t(self) -> bool {
        self.has('t')
    }

    /// Whether b is one of its axioms: R is symmetric.
    pub const fn has_b(self) -> bool {
        self.has('b')
    }

    /// Whether 4 is one of its axioms: R is transitive.
    pub const fn has_4(self) -> bool {
        self.has('4')
    }

    /// Whether 5 is one of its axioms: R is Euclidean.
    pub const fn has_5(self) -> bool {
        self.has('5')
    }

    /// Whether it has the excluded middle: ≤ is equality.
    pub const fn is_classical(self) -> bool {
        matches!(self.family(), Family::Classical)
    }

    /// Whether it lacks k5, so that ⊥ may hold at one world of a model.
    pub const fn has_fallible_world(self) -> bool {
        matches!(self.family(), Family::Constructive)
    }

    /// The version of the formats in which its certificates and archives are written, unless they
    /// have axioms.
    pub fn version(self) -> u32 {
        match self.family() {
            Family::Intuitionistic if self == Self::IS4 => 1,
            Family::Intuitionistic => 2,
            _ => 3,
        }
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, out)
    }
}

/// Other names of the classical logics. Each may follow the letter of another family.
const ALIASES: [(&str, &str); 16] = [
    ("KD", "D"),
    ("KT", "T"),
    ("M", "T"),
    ("KDB", "DB"),
    ("KTB", "TB"),
    ("B", "TB"),
    ("KD4", "D4"),
    ("KT4", "S4"),
    ("KD5", "D5"),
    ("KD45", "D45"),
    ("KB4", "KB5"),
    ("KB45", "KB5"),
    ("K4B", "KB5"),
    ("KT5", "S5"),
    ("KT45", "S5"),
    ("KTB4", "S5"),
];

/// Reads a name or a usual alias, in any letter case. The error lists the names.
impl FromStr for Logic {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = name.to_ascii_uppercase();
        let stem = name.strip_prefix(['I', 'C', 'W']).unwrap_or(&name);
        let family = &name[..name.len() - stem.len()];
        let alias = ALIASES.iter().find(|(alias, _)| *alias == stem);
        let wanted = format!("{family}{}", alias.map_or(stem, |(_, usual)| usual));
        let found = Self::EVERY.iter().find(|logic| logic.to_string() == wanted);
        found.copied().ok_or_else(|| {
            let names: Vec<String> = Self::EVERY.iter().map(Self::to_string).collect();
            format!("the logics are {}", names.join(", "))
        })
    }
}
