//! What the name of a logic means: a family, and some of the axioms d, t, b, 4 and 5.

use crate::{Family, Logic, Logic::*};

impl Logic {
    /// Its family.
    pub const fn family(self) -> Family {
        match self {
            CK | CD | CT | CS4 => Family::Constructive,
            WK | WD | WT | WS4 => Family::Wijesekera,
            IK | ID | IT | IKB | IDB | ITB | IK4 | ID4 | IS4 => Family::Intuitionistic,
            IK5 | ID5 | IK45 | ID45 | IKB5 | IS5 => Family::Intuitionistic,
            K | D | T | KB | DB | TB | K4 | D4 | S4 => Family::Classical,
            K5 | D5 | K45 | D45 | KB5 | S5 => Family::Classical,
        }
    }

    /// Whether d is one of its axioms: R is serial.
    pub const fn has_d(self) -> bool {
        matches!(self, ID | IDB | ID4 | ID5 | ID45 | D | DB | D4 | D5 | D45 | CD | WD)
    }

    /// Whether t is one of its axioms: R is reflexive.
    pub const fn has_t(self) -> bool {
        matches!(self, IT | ITB | IS4 | IS5 | T | TB | S4 | S5 | CT | CS4 | WT | WS4)
    }

    /// Whether b is one of its axioms: R is symmetric.
    pub const fn has_b(self) -> bool {
        matches!(self, IKB | IDB | ITB | IKB5 | IS5 | KB | DB | TB | KB5 | S5)
    }

    /// Whether 4 is one of its axioms: R is transitive.
    pub const fn has_4(self) -> bool {
        matches!(self, IK4 | ID4 | IS4 | IK45 | ID45 | IKB5 | IS5 | CS4 | WS4)
            || matches!(self, K4 | D4 | S4 | K45 | D45 | KB5 | S5)
    }

    /// Whether 5 is one of its axioms: R is Euclidean.
    pub const fn has_5(self) -> bool {
        matches!(self, IK5 | ID5 | IK45 | ID45 | IKB5 | IS5 | K5 | D5 | K45 | D45 | KB5 | S5)
    }
}
