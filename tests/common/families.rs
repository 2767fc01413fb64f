//! Families of IS4 whose verdicts hold by construction.

/// The name, whether it is valid, and the formula of a size.
pub type Family = (&'static str, bool, fn(usize) -> String);

fn all(size: usize, part: impl Fn(usize) -> String) -> String {
    (0..size).map(|i| format!("({})", part(i))).collect::<Vec<_>>().join(" & ")
}

/// To refute `t{i}`, fix bit i both ways and refute `t{i+1}`. An even bit takes a step along ≤. An odd one
/// takes one along R too, since `c{i}` holds before it and fails after it.
fn bits(size: usize) -> String {
    all(size, |i| {
        let next = i + 1;
        let way = |sign: &str| match i % 2 {
            0 => format!("([]{sign}b{i} -> t{next})"),
            _ => format!("([]{sign}b{i} & c{i} -> [](c{i} | t{next}))"),
        };
        format!("{} | {} -> t{i}", way(""), way("~"))
    })
}

/// These need intuitionistic and modal steps together.
pub const MIXED: [Family; 5] = [
    // Each of the 2ⁿ values of the bits has a world of its own.
    ("counter", false, |n| format!("[]({}) -> t0", bits(n))),
    ("counter_closed", true, |n| {
        format!("[]({}) & []({} -> t{n}) -> t0", bits(n), all(n, |i| format!("b{i} | ~b{i}")))
    }),
    // A counter in unary: each stair is a step along ≤ and one along R, and none can be used twice.
    ("stairs", false, |n| {
        let stairs: String =
            (0..n).map(|i| format!("[]b{i} | ([]b{i} & c{i} -> [](c{i} | ")).collect();
        format!("{stairs}g{}", "))".repeat(n))
    }),
    // Each ¬¬ lifts the whole chain that the diamonds have made so far.
    ("relay", true, |n| {
        format!("[]({}) & a0 -> ~~<>a{n}", all(n, |i| format!("a{i} -> ~~<>a{}", i + 1)))
    }),
    ("relay_open", false, |n| {
        format!("[]({}) & a0 -> <>a{n}", all(n, |i| format!("a{i} -> ~~<>a{}", i + 1)))
    }),
];

fn antecedents(size: usize) -> String {
    (0..size).map(|i| format!("p{i} -> ")).collect()
}

/// These are only deep.
pub const CHAINS: [Family; 12] = [
    ("<>…<>p -> <>p", true, |n| format!("{}p -> <>p", "<>".repeat(n))),
    ("[]p -> []…[]p", true, |n| format!("[]p -> {}p", "[]".repeat(n))),
    ("~~…~~(p -> p)", true, |n| format!("{}(p -> p)", "~~".repeat(n / 2))),
    ("p0 -> p1 -> … -> p0", true, |n| format!("{}p0", antecedents(n))),
    ("p0 -> p1 -> … -> p0 & p1 & …", true, |n| antecedents(n) + &all(n, |i| format!("p{i}"))),
    ("~~…~~~p -> ~p", true, |n| format!("{}~p -> ~p", "~~".repeat(n / 2))),
    ("[]…[](p -> p)", true, |n| format!("{}(p -> p)", "[]".repeat(n))),
    ("[]…[](p & q) -> []…[]p", true, |n| format!("{0}(p & q) -> {0}p", "[]".repeat(n))),
    ("p -> (…((p -> q) -> q) -> …) -> q", true, |n| {
        format!("p -> {}p{}", "((".repeat(n / 2), " -> q) -> q)".repeat(n / 2))
    }),
    ("p0 -> p1 -> … -> q", false, |n| format!("{}q", antecedents(n))),
    ("p -> []…[]p", false, |n| format!("p -> {}p", "[]".repeat(n))),
    ("<>…<>p -> p", false, |n| format!("{}p -> p", "<>".repeat(n))),
];
