//! The fifteen logics of the cube. Each is IK with some of the axioms d, t, b, 4 and 5.

use std::fmt;
use std::str::FromStr;

/// A logic of the intuitionistic modal cube.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Logic {
    IK,
    ID,
    IT,
    IKB,
    IDB,
    ITB,
    IK4,
    ID4,
    #[default]
    IS4,
    IK5,
    ID5,
    IK45,
    ID45,
    IKB5,
    IS5,
}

impl Logic {
    /// Every logic.
    #[rustfmt::skip]
    pub const ALL: &'static [Self] = &[
        Self::IK, Self::ID, Self::IT, Self::IKB, Self::IDB, Self::ITB, Self::IK4, Self::ID4,
        Self::IS4, Self::IK5, Self::ID5, Self::IK45, Self::ID45, Self::IKB5, Self::IS5,
    ];

    /// The axioms that define the logic, and none that only follows from them.
    const fn axioms(self) -> [bool; 5] {
        let (d, t, b, four, five, no) = (true, true, true, true, true, false);
        match self {
            Self::IK => [no, no, no, no, no],
            Self::ID => [d, no, no, no, no],
            Self::IT => [no, t, no, no, no],
            Self::IKB => [no, no, b, no, no],
            Self::IDB => [d, no, b, no, no],
            Self::ITB => [no, t, b, no, no],
            Self::IK4 => [no, no, no, four, no],
            Self::ID4 => [d, no, no, four, no],
            Self::IS4 => [no, t, no, four, no],
            Self::IK5 => [no, no, no, no, five],
            Self::ID5 => [d, no, no, no, five],
            Self::IK45 => [no, no, no, four, five],
            Self::ID45 => [d, no, no, four, five],
            Self::IKB5 => [no, no, b, four, five],
            Self::IS5 => [no, t, b, four, five],
        }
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

    /// The version of the formats in which its certificates and archives are written.
    pub fn version(self) -> u32 {
        if self == Self::IS4 { 1 } else { 2 }
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, out)
    }
}

/// Reads a name in any letter case. The error lists the names.
impl FromStr for Logic {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names: Vec<String> = Self::ALL.iter().map(Self::to_string).collect();
        let position = names.iter().position(|known| known.eq_ignore_ascii_case(name));
        position
            .map(|position| Self::ALL[position])
            .ok_or_else(|| format!("the logics are {}", names.join(", ")))
    }
}
