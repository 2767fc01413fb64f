//! A tour of the library: formulas, logics, axioms of your own, and models.
//!
//! # Formulas
//!
//! Read a [`Formula`](crate::Formula) from text, or build it. Spelling makes no difference.
//!
//! ```
//! use is4::{Connective, Formula};
//!
//! let p = Formula::atom("p")?;
//! let built = (!p.clone().necessarily()).implies(&(!p).possibly());
//! assert_eq!(built, r"\neg\Box p \to \Diamond\neg p".parse()?);
//!
//! let is_modal = |it: &is4::Subformula| matches!(it.connective(), Connective::Box(_) | Connective::Dia(_));
//! let modal: Vec<String> = built.subformulas().filter(is_modal).map(|it| it.to_string()).collect();
//! assert_eq!(modal, ["[]p", "<>~p"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Is it so constructively, or classically?
//!
//! A [`Question`](crate::Question) is a logic, some axioms and a goal. Each answer has been through the
//! checker. An error says that there is none, for example because a limit was hit.
//!
//! ```
//! use is4::{Logic, Options, Question, Verdict};
//!
//! let mut question = Question::parse("~~[]p -> []~~p", Logic::CK)?;
//! assert_eq!(question.decide(&Options::default())?.verdict, Verdict::Invalid);
//! question.logic = Logic::IK;
//! assert_eq!(question.decide(&Options::default())?.verdict, Verdict::Valid);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Does my axiom give that one?
//!
//! A scheme stands for all its instances. That makes the question undecidable, so set a time limit.
//! [`relate`](crate::relate) asks it for each pair of a list.
//!
//! ```
//! use is4::{Axiom, Logic, Notation, Options, Question};
//!
//! let mut options = Options::default();
//! options.timeout = Some(std::time::Duration::from_secs(60));
//! let question = Question::parse("p | ~p", Logic::IK)?.with(Axiom::scheme("~~a -> a".parse()?)?);
//! let decision = question.decide(&options)?;
//!
//! let (_, instance) = &decision.instances()[0];
//! assert_eq!(instance.text(Notation::Unicode), "¬¬(p ∨ ¬p) ⊃ p ∨ ¬p");
//!
//! // A consequence of an axiom never passes for a theorem.
//! assert!(is4::check_in(&decision.certificate, Logic::IK).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # What holds in the countermodel?
//!
//! ```
//! use is4::{Logic, Options, Question};
//!
//! let decision = Question::parse("p | ~p", Logic::IS4)?.decide(&Options::default())?;
//! let model = decision.countermodel()?;
//! assert_eq!(model.names(), ["w0", "w1"]);
//! assert!(model.is_below(0, 1));
//! assert_eq!(model.forcing(&"p".parse()?), [1]);
//! assert!(model.holds(&"~~p".parse()?, model.root()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Is my model right?
//!
//! ```
//! use is4::{Axiom, KripkeModel, Logic, Question};
//!
//! let wrong = KripkeModel::read("a R b <= c", Logic::IK)?;
//! assert_eq!(wrong.faults(), ["F1 fails: a R b ≤ c, but no world above a reaches c"]);
//!
//! let fork = KripkeModel::read("a:\n b: p\n c:\n a <= b, a <= c", Logic::IK)?;
//! let refutation = fork.refutation(&Axiom::scheme("~p | ~~p".parse()?)?)?;
//! assert_eq!(refutation.map(|it| it.world).as_deref(), Some("a"));
//!
//! let decision = fork.certificate(&Question::parse("~p | ~~p", Logic::IK)?)?;
//! assert!(is4::to_json(&decision.certificate).contains(r#""verdict":"invalid""#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! From a certificate, [`to_xml`](crate::to_xml) and [`to_coq`](crate::to_coq) write the other formats,
//! and [`render`](crate::render()) draws a figure.
