//! The logics. Each is a family with some of the axioms d, t, b, 4 and 5.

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

/// Defines [`Logic`] from a table: each name, with its family and its axioms.
macro_rules! logics {
    ($($(#[$attribute:meta])* $name:ident: $family:ident $axioms:literal,)*) => {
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

            const DEFINITIONS: &'static [(Family, [bool; 5])] =
                &[$((Family::$family, flags($axioms)),)*];
        }
    };
}

logics! {
    IK: Intuitionistic b"-----",
    ID: Intuitionistic b"d----",
    IT: Intuitionistic b"-t---",
    IKB: Intuitionistic b"--b--",
    IDB: Intuitionistic b"d-b--",
    ITB: Intuitionistic b"-tb--",
    IK4: Intuitionistic b"---4-",
    ID4: Intuitionistic b"d--4-",
    #[default]
    IS4: Intuitionistic b"-t-4-",
    IK5: Intuitionistic b"----5",
    ID5: Intuitionistic b"d---5",
    IK45: Intuitionistic b"---45",
    ID45: Intuitionistic b"d--45",
    IKB5: Intuitionistic b"--b45",
    IS5: Intuitionistic b"-tb45",
    K: Classical b"-----",
    D: Classical b"d----",
    T: Classical b"-t---",
    KB: Classical b"--b--",
    DB: Classical b"d-b--",
    TB: Classical b"-tb--",
    K4: Classical b"---4-",
    D4: Classical b"d--4-",
    S4: Classical b"-t-4-",
    K5: Classical b"----5",
    D5: Classical b"d---5",
    K45: Classical b"---45",
    D45: Classical b"d--45",
    KB5: Classical b"--b45",
    S5: Classical b"-tb45",
    CK: Constructive b"-----",
    CD: Constructive b"d----",
    CT: Constructive b"-t---",
    CS4: Constructive b"-t-4-",
    WK: Wijesekera b"-----",
    WD: Wijesekera b"d----",
    WT: Wijesekera b"-t---",
    WS4: Wijesekera b"-t-4-",
}

/// Which of d, t, b, 4 and 5 a row of the table has.
const fn flags(row: &[u8; 5]) -> [bool; 5] {
    [row[0] == b'd', row[1] == b't', row[2] == b'b', row[3] == b'4', row[4] == b'5']
}

impl Logic {
    /// The fifteen intuitionistic logics.
    pub const ALL: &'static [Self] = Self::EVERY.split_at(15).0;

    /// Its family.
    pub const fn family(self) -> Family {
        Self::DEFINITIONS[self as usize].0
    }

    /// The axioms that define the logic, and none that only follows from them.
    const fn axioms(self) -> [bool; 5] {
        Self::DEFINITIONS[self as usize].1
    }

    /// Whether it has the excluded middle: ≤ is equality.
    pub const fn is_classical(self) -> bool {
        matches!(self.family(), Family::Classical)
    }

    /// Whether it lacks k3 and k4. Wijesekera's logics are constructive in this sense.
    pub const fn is_constructive(self) -> bool {
        matches!(self.family(), Family::Constructive | Family::Wijesekera)
    }

    /// Whether it lacks k5, so that ⊥ may hold at one world of a model.
    pub const fn has_fallible_world(self) -> bool {
        matches!(self.family(), Family::Constructive)
    }

    /// Whether d is one of its axioms: R is serial.
    pub const fn has_d(self) -> bool {
        self.axioms()[0]
    }

    /// Whether t is one of its axioms: R is reflexive.
    pub const fn has_t(self) -> bool {
        self.axioms()[1]
    }

    /// Whether b is one of its axioms: R is symmetric.
    pub const fn has_b(self) -> bool {
        self.axioms()[2]
    }

    /// Whether 4 is one of its axioms: R is transitive.
    pub const fn has_4(self) -> bool {
        self.axioms()[3]
    }

    /// Whether 5 is one of its axioms: R is Euclidean.
    pub const fn has_5(self) -> bool {
        self.axioms()[4]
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
