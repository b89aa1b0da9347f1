//! The record of one import. Readers enter here what they made of each part of the file, and what
//! they could not use or could not decide.

use super::declared::Declared;
use super::dialect::Dialect;
use super::hints::Hints;
use super::options::ImportOptions;
use super::report::{Doubt, Imported};
use super::topic::Topic;
use crate::error::Error;
use crate::words::{counted, listed, quoted, suggest};

/// A file can have a remark on every line.
const MOST_SENTENCES: usize = 30;
const MOST_QUOTED: usize = 4;
/// With more maps or sheets than this, a question would be of no use.
const MOST_ANSWERS: usize = 64;

/// Why a file gave no problem.
pub enum Stop {
    /// The report has a question.
    Asked,
    Refused(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

pub type Reading<T> = Result<T, Stop>;

/// How well a format fits the whole of a file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Fit {
    /// The user may choose it.
    Allowed,
    /// It is taken unless another is as likely.
    Likely,
}

pub struct Account<'a> {
    pub options: &'a ImportOptions,
    pub report: Imported,
    pub title: Option<String>,
    pub declared: Declared,
    pub hints: Hints,
    /// For the problem to carry into its results.
    pub warnings: Vec<String>,
    offers: Vec<(Dialect, Fit)>,
    unread: Vec<String>,
    unread_count: usize,
}

impl<'a> Account<'a> {
    pub fn new(options: &'a ImportOptions) -> Self {
        Self {
            options,
            report: Imported::default(),
            title: None,
            declared: Declared::default(),
            hints: Hints::default(),
            warnings: Vec::new(),
            offers: Vec::new(),
            unread: Vec::new(),
            unread_count: 0,
        }
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        self.report.note(sentence);
    }

    /// A note of a kind that may come up on every line.
    pub fn note_line(&mut self, sentence: String) {
        match self.report.notes.len() {
            _ if self.report.notes.contains(&sentence) => {}
            ..MOST_SENTENCES => self.note(sentence),
            MOST_SENTENCES => self.note("Further such lines are not listed."),
            _ => {}
        }
    }

    pub fn warn(&mut self, sentence: String) {
        if self.warnings.len() < MOST_SENTENCES {
            self.warnings.push(sentence.clone());
            self.report.warnings.push(sentence);
        }
    }

    /// A warning of another reading, to which the problem's copy adds the `flag` for it.
    pub fn warn_with_flag(&mut self, sentence: String, flag: &str) {
        self.warnings.push(format!("{sentence} If so, use {flag}."));
        self.report.warnings.push(sentence);
    }

    /// Enters a part that may bear on the problem, and that no reader could use.
    pub fn leave(&mut self, part: String) {
        self.unread_count += 1;
        if self.unread.len() < MOST_QUOTED {
            self.unread.push(part);
        }
    }

    /// Goes on only if nothing was left over, or the user agrees to do without it.
    pub fn close(&mut self, is_grid: bool) -> Reading<()> {
        for list in std::mem::take(&mut self.declared.terminals) {
            self.leave(list.cited);
        }
        let warnings = self.hints.warnings(&self.declared, self.options, is_grid);
        let risks: String = warnings.iter().map(|warning| format!("{warning} ")).collect();
        // An open question gives them itself.
        if self.unread.is_empty() || self.has_answer(Topic::Rest) {
            warnings.into_iter().for_each(|warning| self.warn(warning));
        }
        if self.unread.is_empty() {
            return Ok(());
        }
        let more = self.unread_count - self.unread.len();
        let more = (more > 0).then(|| counted(more, "more part"));
        let parts = listed(self.unread.iter().cloned().chain(more));
        let them = if self.unread_count == 1 { "it" } else { "them" };
        let risks = if self.has_answer(Topic::Rest) { "" } else { &risks };
        let question = format!("Nothing could be made of {parts}. {risks}Go on without {them}?");
        self.ask(Topic::Rest, question, &[("skip", format!("Go on without {them}"))])?;
        self.note(format!("The file was read without {parts}."));
        Ok(())
    }

    pub fn is_offered(&self, dialect: Dialect) -> bool {
        self.offers.iter().any(|&(offered, _)| offered == dialect)
    }

    pub fn has_asked(&self, topic: Topic) -> bool {
        self.report.doubts.iter().any(|doubt| doubt.topic == topic.id())
    }

    pub fn has_answer(&self, topic: Topic) -> bool {
        self.options.answers.contains_key(topic.id())
    }

    /// The place of the user's answer among the `answers`, each an id and its words.
    pub fn ask(
        &mut self,
        topic: Topic,
        question: String,
        answers: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> Reading<usize> {
        self.decide(topic, question, answers, None)
    }

    /// As `ask`, but with no answer given it takes the `usual` one. It then ends the `warning` with
    /// the flag for the `other`.
    pub fn presume(
        &mut self,
        topic: Topic,
        question: String,
        answers: &[(impl AsRef<str>, impl AsRef<str>)],
        [usual, other]: [usize; 2],
        warning: &str,
    ) -> Reading<usize> {
        if !self.has_answer(topic) {
            let (topic, other) = (topic.id(), answers[other].0.as_ref());
            self.warnings.push(format!("{warning} If so, use --answer {topic}={other}."));
        }
        self.decide(topic, question, answers, Some(usual))
    }

    fn decide(
        &mut self,
        topic: Topic,
        question: String,
        answers: &[(impl AsRef<str>, impl AsRef<str>)],
        presumed: Option<usize>,
    ) -> Reading<usize> {
        let topic = topic.id();
        if answers.len() > MOST_ANSWERS {
            let reason = format!("has over {MOST_ANSWERS} parts to choose from. Keep one.");
            return Err(Error::new("file", reason).into());
        }
        let ids = || answers.iter().map(|(id, _)| id.as_ref());
        let place = match self.options.answers.get(topic) {
            None => presumed,
            Some(given) => {
                let alike = || ids().position(|id| id.eq_ignore_ascii_case(given));
                Some(ids().position(|id| id == given).or_else(alike).ok_or_else(|| {
                    let reason =
                        format!("{} is not an answer. {}", quoted(given), suggest(given, ids()));
                    Error::new(format!("answers[{}]", quoted(topic)), reason)
                })?)
            }
        };
        if place.is_none() {
            self.report.question = Some(question.clone());
        }
        let taken = place.and_then(|place| ids().nth(place)).map(str::to_owned);
        let answers = answers.iter().map(|(id, name)| (id.as_ref().into(), name.as_ref().into()));
        self.report.doubts.push(Doubt { topic, question, answers: answers.collect(), taken });
        place.ok_or(Stop::Asked)
    }

    /// Enters a reading of the whole file, for `settle` to weigh against the others.
    pub fn offer(&mut self, dialect: Dialect, fit: Fit) {
        match self.offers.iter_mut().find(|(offered, _)| *offered == dialect) {
            Some((_, earlier)) if *earlier < fit => *earlier = fit,
            Some(_) => {}
            None => self.offers.push((dialect, fit)),
        }
    }

    pub fn is_chosen(&self, dialect: Dialect) -> bool {
        self.options.dialect.as_ref().is_some_and(|id| id.eq_ignore_ascii_case(dialect.choice().id))
    }

    /// A warning about another dialect, which a user who has chosen one does not need.
    pub fn warn_of(&mut self, other: Dialect, warning: &str) {
        if self.options.dialect.is_none() {
            self.warn_with_flag(warning.to_owned(), &format!("--dialect {}", other.choice().id));
        }
    }

    /// The user's choice among the offers, or else the only likely one. Several are a question,
    /// which `doubt` begins.
    pub fn settle(&mut self, doubt: &str) -> Reading<Dialect> {
        let offered = || self.offers.iter().map(|&(dialect, _)| dialect);
        self.report.dialects = offered().map(Dialect::choice).collect();
        let likely = self.offers.iter().filter(|(_, fit)| *fit == Fit::Likely);
        let likely: Vec<Dialect> = likely.map(|&(dialect, _)| dialect).collect();
        let dialect = match (&self.options.dialect, &likely[..]) {
            (Some(id), _) => {
                offered().find(|&dialect| self.is_chosen(dialect)).ok_or_else(|| {
                    let advice = suggest(id, self.report.dialects.iter().map(|choice| choice.id));
                    let reason = format!("{} is not a way to read this file. {advice}", quoted(id));
                    Error::new("dialect", reason)
                })?
            }
            (None, &[only]) => only,
            (None, _) => {
                let names = listed(likely.iter().map(|dialect| quoted(dialect.choice().name)));
                self.report.question =
                    Some(format!("{doubt}This file fits {names} alike. Which is it?"));
                return Err(Stop::Asked);
            }
        };
        self.report.dialect = Some(dialect.choice().id);
        Ok(dialect)
    }

    /// For a format that has no symbols, and that the file is sure to be in.
    pub fn settle_on(&mut self, dialect: Dialect) -> Reading<()> {
        self.offer(dialect, Fit::Likely);
        self.settle("")?;
        self.refuse_legend()
    }

    pub fn refuse_legend(&self) -> Reading<()> {
        if self.options.legend.is_empty() {
            return Ok(());
        }
        Err(Error::new("legend", "is for maps, and this file is not one. Leave it out.").into())
    }
}
