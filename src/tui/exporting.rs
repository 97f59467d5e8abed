//! Writing the working, the machine or the parse tree for another program.

use std::path::Path;

use super::app::{Action, App, Confirmed, Pane};
use super::command::{Command, ShowCommand};
use super::popup::Popup;
use super::popup::picker::{Item, Picker};
use super::popup::prompt::{Prompt, Then};
use super::trace::Trace;
use super::walkthrough::film::{Medium, Studio, script_of};
use crate::notation::document::{DocumentKind, Subject, read};
use crate::notation::report::Detail;
use crate::notation::spelling::excerpt;
use crate::operations::Takes;
use crate::operations::export::{self, Target};
use crate::operations::handout::{Format, handout};
use crate::operations::job::{Failure, Wanted, perform};
use crate::practice::exercise::Given;
use crate::store::session::Document;
use crate::store::{Store, files};
use crate::theory::budget::Budget;
use crate::working::text::{Role, Text, text};

#[derive(Clone, Copy)]
pub enum Export {
    Working(Format),
    Cast,
    Machine(Target),
    Tree(Target),
}

impl Export {
    /// Where two share an extension, the earlier is meant if it is there to export.
    fn all() -> impl Iterator<Item = Self> {
        let trees = Target::ALL.into_iter().filter(|target| target.is_drawing()).map(Self::Tree);
        Format::ALL
            .map(Self::Working)
            .into_iter()
            .chain([Self::Cast])
            .chain(trees)
            .chain(Target::ALL.map(Self::Machine))
    }

    /// Its name, its extension, and what it is.
    fn terms(self) -> (String, &'static str, String) {
        match self {
            Self::Working(format) => (
                format.terms().0.to_owned(),
                format.terms().1,
                format!("The whole working, as .{}", format.terms().1),
            ),
            Self::Cast => (
                "cast".to_owned(),
                "cast",
                "The working played step by step, as an asciicast".to_owned(),
            ),
            Self::Machine(target) => {
                let (name, extension, what) = target.terms();
                (
                    if target == Target::Markdown { "table" } else { name }.to_owned(),
                    extension,
                    format!("The machine, as {what}"),
                )
            }
            Self::Tree(target) => (
                format!("tree-{}", target.terms().0),
                target.terms().1,
                format!("The parse tree, as {}", target.terms().2),
            ),
        }
    }
}

impl App {
    fn can_export(&self, export: Export) -> bool {
        let solution = self
            .tab()
            .trace
            .as_ref()
            .and_then(Trace::solution)
            .filter(|_| self.practice().is_none());
        let subject = self.tab().reading.subject.as_ref();
        match export {
            Export::Working(_) | Export::Cast => solution.is_some(),
            Export::Tree(_) => {
                solution.is_some_and(|solution| export::tree_of(&solution.working).is_some())
            }
            Export::Machine(Target::Jff) if matches!(subject, Some(Subject::Grammar(_))) => true,
            Export::Machine(_) => subject.is_some_and(|subject| {
                subject.kind() == DocumentKind::Lexer
                    || Takes::Machine.refusal(subject.kind(), Some(subject)).is_none()
            }),
        }
    }

    /// `FORMAT PATH`, or either alone.
    pub fn export(&mut self, typed: Option<&str>) {
        self.settle();
        let command = Command::Show(ShowCommand::Export);
        let fault = self.tab().reading.report.errors().next().map(|fault| fault.message.clone());
        if let Some(fault) = fault {
            return self.complain(format!("export needs a fault mended first: {fault}"));
        }
        let Some(typed) = typed else {
            let item = |(label, _, detail): (String, &str, String)| Item {
                action: Action::Command(command, Some(label.clone())),
                label,
                detail,
            };
            let items: Vec<Item> = Export::all()
                .filter(|&export| self.can_export(export))
                .map(Export::terms)
                .map(item)
                .collect();
            return match items.is_empty() {
                true => self.complain("There is nothing to export: no machine, and no working."),
                false => self.popup = Some(Popup::Picker(Picker::new("Export", items))),
            };
        };
        let (name, rest) =
            typed.split_once(' ').map_or((typed, ""), |(name, rest)| (name, rest.trim()));
        let by_extension = || {
            Export::all()
                .filter(|&export| self.can_export(export))
                .find(|export| export.terms().1 == files::extension(Path::new(typed)))
        };
        let name =
            if name == "markdown" && !self.can_export(Export::Cast) { "table" } else { name };
        let named =
            Export::all().find(|export| export.terms().0 == name).map(|export| (export, rest));
        match named.or_else(|| Some((by_extension()?, typed))) {
            None => self.complain(format!(
                "`{}` is no format that this can be exported in. :export lists them.",
                excerpt(typed)
            )),
            Some((export, _)) if !self.can_export(export) => {
                self.complain(format!("There is nothing to export as {name}."))
            }
            Some((export, "")) => {
                let prompt = Prompt::new(
                    format!("Export {name} to"),
                    export.terms().2,
                    Then::Prefixed(command, format!("{name} ")),
                );
                self.popup = Some(Popup::Prompt(prompt.suggesting(&format!(
                    "{}.{}",
                    self.tab().document.name,
                    export.terms().1
                ))));
            }
            Some((export, path)) => match self.store.resolve(path) {
                path if path.exists() => {
                    self.confirm_overwrite(&path, Confirmed::Export(export, path.clone()))
                }
                path => self.write_export(export, &path),
            },
        }
    }

    pub fn write_export(&mut self, export: Export, path: &Path) {
        match self.exported(export) {
            Ok(text) => self.report_written(path, files::write(path, &(text + "\n"))),
            Err(failure) => self.complain(format!("Not written: {failure}.")),
        }
    }

    /// With the focus on the trace, the machine is the one that it has built, if it has built one.
    fn exported(&self, export: Export) -> Result<String, Failure> {
        let (tab, signs, budget) = (self.tab(), self.signs, Budget::unasked());
        let missing = || Failure::Refused("there is nothing to export".to_owned());
        let trace = || tab.trace.as_ref().ok_or_else(missing);
        match export {
            Export::Machine(target) => {
                let built = tab.trace.as_ref().and_then(|trace| trace.result().ok()).filter(
                    |&(kind, _)| {
                        matches!(kind, DocumentKind::Automaton | DocumentKind::Pushdown)
                            && self.focus != Pane::Editor
                    },
                );
                let built =
                    built.and_then(|(kind, source)| read(kind, source, Detail::Faults).subject);
                Ok(export::document(
                    built.as_ref().or(tab.reading.subject.as_ref()).ok_or_else(missing)?,
                    target,
                    signs,
                    &budget,
                )?
                .0)
            }
            Export::Tree(target) => export::tree(
                trace()?
                    .solution()
                    .and_then(|solution| export::tree_of(&solution.working))
                    .ok_or_else(missing)?,
                target,
                signs,
            ),
            Export::Working(format) => {
                let invocation = &trace()?.invocation;
                let other = invocation
                    .other
                    .as_deref()
                    .map(|name| self.other_subject(name))
                    .transpose()
                    .map_err(Failure::Refused)?;
                let inputs: Vec<&Subject> =
                    tab.reading.subject.iter().chain(&other).take(invocation.inputs()).collect();
                let working = handout(
                    &inputs,
                    perform(invocation, &inputs, Wanted::Working, &budget)?,
                    signs,
                );
                Ok(format.print(
                    &text!(
                        "{}: {}",
                        invocation.operation.name,
                        Text::new(Role::Verbatim, &tab.document.name)
                    ),
                    &working,
                    signs,
                ))
            }
            Export::Cast => {
                let invocation = &trace()?.invocation;
                let other = invocation
                    .other
                    .as_deref()
                    .map(|name| self.other_source(name))
                    .transpose()
                    .map_err(Failure::Refused)?;
                let other = other
                    .map(|Given { kind, source }| Document::new("other".to_owned(), kind, source));
                let script = script_of(
                    invocation,
                    [tab.document.clone()].into_iter().chain(other).collect(),
                );
                let studio = Studio {
                    store: Store::sealed(None),
                    theme: self.theme.clone(),
                    signs,
                    size: None,
                };
                studio
                    .film(&script, Medium::Cast)
                    .map_err(|mistake| Failure::Refused(mistake.message))
            }
        }
    }
}
