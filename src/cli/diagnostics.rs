//! A reader's diagnostics, as text for standard error.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::notation::report::{Diagnostic, Report, Severity};
use crate::notation::spelling::{Signs, count};
use crate::render::line::line;
use crate::working::text::{Role, Text};

const MAX_FAULTS: usize = 5;

fn message(diagnostic: &Diagnostic, signs: Signs) -> String {
    line(&Text::new(Role::Ours, &diagnostic.message), signs).plain()
}

/// The errors, each with its line and a caret.
pub fn faults(report: &Report, source: &str, label: &str, signs: Signs) -> String {
    let render = |diagnostic: &Diagnostic| {
        // Only the line at fault is passed on, since the file may be huge.
        let at = diagnostic.span.start.min(source.trim_end_matches('\n').len());
        let start = source[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let end = source[at..].find('\n').map_or(source.len(), |newline| at + newline);
        let span = at - start..diagnostic.span.end.clamp(at, end) - start;
        let snippet = Snippet::source(&source[start..end])
            .line_start(source[..start].matches('\n').count() + 1)
            .path(label);
        let title = Level::ERROR.primary_title(message(diagnostic, signs));
        Renderer::plain()
            .render(&[title.element(snippet.annotation(AnnotationKind::Primary.span(span)))])
    };
    let mut parts: Vec<String> = report.errors().take(MAX_FAULTS).map(render).collect();
    let more = report.errors().count().saturating_sub(MAX_FAULTS);
    parts.extend((more > 0).then(|| {
        format!(
            "and {}{}",
            if report.is_full() { "at least " } else { "" },
            count(more, "more error")
        )
    }));
    parts.join("\n")
}

/// The warnings and notes, a line each.
pub fn remarks(
    report: &Report,
    source: &str,
    label: &str,
    signs: Signs,
) -> impl Iterator<Item = String> {
    report.diagnostics.iter().map(move |diagnostic| {
        let (line, column) = diagnostic.span.line_and_column(source);
        let severity = if diagnostic.severity == Severity::Note { "note" } else { "warning" };
        format!("{label}:{line}:{column}: {severity}: {}", message(diagnostic, signs))
    })
}
