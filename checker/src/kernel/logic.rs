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

    /// Whether it lacks k3 and k4. Wijesekera's logics are constructive in this sense.
    pub const fn is_constructive(self) -> bool {
        matches!(self.family(), Family::Constructive | Family::Wijesekera)
    }

    /// By name, so IS4 lacks d. Here b and 5 come with 4, and t and 5 with b, as `closure` needs.
    pub(crate) const fn has(self, axiom: char) -> bool {
        matches!(
            (axiom, self),
            ('d', ID | IDB | ID4 | ID5 | ID45 | D | DB | D4 | D5 | D45 | CD | WD)
                | ('t', IT | ITB | IS4 | IS5 | T | TB | S4 | S5 | CT | CS4 | WT | WS4)
                | ('b', IKB | IDB | ITB | IKB5 | IS5 | KB | DB | TB | KB5 | S5)
                | ('4', IK4 | ID4 | IS4 | IK45 | ID45 | IKB5 | IS5 | CS4 | WS4)
                | ('4', K4 | D4 | S4 | K45 | D45 | KB5 | S5)
                | ('5', IK5 | ID5 | IK45 | ID45 | IKB5 | IS5 | K5 | D5 | K45 | D45 | KB5 | S5)
        )
    }
}
