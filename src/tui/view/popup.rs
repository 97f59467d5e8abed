//! The pop-ups, over the panes.

use ratatui::layout::Rect;

use super::canvas::{Canvas, first_visible, padded};
use crate::render::block::{Hidden, Scroll};
use crate::render::line::{Line, Tone};
use crate::tui::editor::line_input::LineInput;
use crate::tui::popup::Popup;
use crate::tui::popup::confirm::Confirm;
use crate::tui::popup::pager::Pager;
use crate::tui::popup::palette::{Match, Palette, Standing};
use crate::tui::popup::picker::Picker;

const WIDEST: u16 = 96;
const LIST_ROWS: usize = 12;
const NAME_COLUMN: usize = 22;
const KEY_COLUMN: usize = 9;

/// What hides the paths in a text, in presenter mode.
type Veil<'a> = &'a dyn Fn(&str) -> String;

pub fn draw(popup: &Popup, canvas: &mut Canvas, area: Rect, veiled: Veil) {
    let width = usize::from(area.width.min(WIDEST).saturating_sub(4));
    let rows = LIST_ROWS
        .max(usize::from(area.height) / 2)
        .min(usize::from(area.height).saturating_sub(6).max(1));
    let (title, lines) = match popup {
        Popup::Pager(pager) => return page(pager, canvas, area),
        Popup::Palette(open) => ("Commands", palette(open, width, rows, veiled)),
        Popup::Picker(open) => (open.title.as_str(), picker(open, width, rows + 2, veiled)),
        Popup::Confirm(open) => (open.title, confirm(open, width, veiled)),
        Popup::Prompt(prompt) => {
            let advice = Line::new(veiled(&prompt.advice), Tone::Faint)
                .wrap(width, 0)
                .into_iter()
                .filter(|line| line.width() > 0);
            (
                prompt.title.as_str(),
                [query("> ", &prompt.input, width, veiled)].into_iter().chain(advice).collect(),
            )
        }
    };
    // A prompt stands low, so that the document it asks about stays in view.
    let (box_width, height) = (area.width.min(WIDEST), (lines.len() as u16 + 2).min(area.height));
    let y = if matches!(popup, Popup::Prompt(_) | Popup::Confirm(_)) {
        area.bottom() - height
    } else {
        area.y
    };
    let place = Rect::new(area.x + (area.width - box_width) / 2, y, box_width, height);
    canvas.clear(place);
    let inside = canvas.frame(place, &Line::new(title, Tone::Heading), true);
    canvas.lines(padded(inside), &lines);
    if let Popup::Picker(open) = popup {
        let (count, room) = (open.matches().len(), lines.len() - 1);
        let above = first_visible(open.search.selected, count, room);
        canvas.overflow(
            place,
            Hidden {
                above,
                below: count.saturating_sub(above + room) * usize::from(room > 0),
                ..Hidden::default()
            },
            [""; 4],
        );
    }
}

fn query(sign: &str, input: &LineInput, width: usize, veiled: Veil) -> Line {
    let shown = Some(veiled(input.text()))
        .filter(|shown| shown != input.text())
        .map(|shown| LineInput::new(&shown));
    Line::new(sign, Tone::Accent)
        .then(&shown.as_ref().unwrap_or(input).draw_within(width.saturating_sub(2)))
}

/// Exactly `rows` lines, with the selected one marked and in view.
fn list(items: Vec<Line>, selected: usize, width: usize, rows: usize) -> Vec<Line> {
    let first = first_visible(selected, items.len(), rows);
    let draw = |(index, item): (usize, &Line)| match index == selected {
        true => Line::new("▸ ", Tone::Plain).then(item).padded(width).toned(Tone::Selected),
        false => Line::new("  ", Tone::Plain).then(item),
    };
    let mut lines: Vec<Line> = items.iter().enumerate().skip(first).take(rows).map(draw).collect();
    lines.extend(items.is_empty().then(|| Line::new("  Nothing matches.", Tone::Faint)));
    lines.resize(rows, Line::default());
    lines
}

fn palette(palette: &Palette, width: usize, rows: usize, veiled: Veil) -> Vec<Line> {
    let matches = palette.matches();
    let room = width.saturating_sub(2);
    let row = |Match { entry, .. }: &Match| {
        let (name, summary) = match &entry.standing {
            Standing::Ready => (Tone::Plain, Line::new(entry.summary, Tone::Plain)),
            Standing::Moot(reason) => (Tone::Faint, Line::new(format!("· {reason}"), Tone::Faint)),
            Standing::Refused(reason) => {
                (Tone::Faint, Line::new(format!("✗ {reason}"), Tone::Faint))
            }
        };
        let name = Line::new(&entry.name, name)
            .with(format!(" {}", entry.argument.unwrap_or_default()), Tone::Faint);
        let key = entry.key.as_deref().unwrap_or_default();
        let left = name
            .padded(NAME_COLUMN)
            .then(&summary)
            .clipped(room.saturating_sub(if key.is_empty() { 0 } else { key.chars().count() + 1 }));
        left.padded(room.saturating_sub(key.chars().count().min(KEY_COLUMN)))
            .with(key, Tone::Accent)
    };
    let mut lines = vec![query(": ", &palette.search.input, width, veiled)];
    // Until something is typed, the entries stand under their topics.
    let (mut items, mut selected, mut topic) = (Vec::new(), 0, None);
    for (index, found) in matches.iter().enumerate() {
        let own = if matches!(found.entry.standing, Standing::Refused(_)) {
            "Not now"
        } else {
            found.entry.topic
        };
        if palette.search.input.text().is_empty() && topic.replace(own) != Some(own) {
            items.push(
                Line::new(format!("── {own} "), Tone::Heading)
                    .with("─".repeat(room.saturating_sub(own.len() + 4)), Tone::Faint),
            );
        }
        if index == palette.search.selected {
            selected = items.len();
        }
        items.push(row(found));
    }
    lines.extend(list(items, selected, width, rows));
    let detail = matches.get(palette.search.selected).map(|chosen| match chosen.obstacle() {
        Some(obstacle) => Line::new(format!("✗ {obstacle}"), Tone::Bad),
        None => Line::new(
            format!("{} {}", chosen.entry.name, veiled(chosen.arguments)).trim_end(),
            Tone::Accent,
        )
        .with(format!(": {}", chosen.entry.summary), Tone::Faint),
    });
    lines.push(Line::new("─".repeat(width), Tone::Faint));
    lines.extend(detail.unwrap_or_default().wrap(width, 2).into_iter().take(2));
    lines
}

fn picker(picker: &Picker, width: usize, rows: usize, veiled: Veil) -> Vec<Line> {
    let items = picker.matches();
    let labels: Vec<Line> = items
        .iter()
        .map(|item| Line::new(veiled(&item.label), Tone::Plain).clipped(width * 2 / 3))
        .collect();
    let column = labels.iter().map(Line::width).max().unwrap_or_default().max(14) + 2;
    let draw = labels.into_iter().zip(&items).map(|(label, item)| {
        label.padded(column).with(&item.detail, Tone::Faint).clipped(width.saturating_sub(2))
    });
    let mut lines = vec![query("> ", &picker.search.input, width, veiled)];
    if picker.size() == 0 {
        return lines;
    }
    lines.extend(list(
        draw.collect(),
        picker.search.selected,
        width,
        rows.min(picker.size().max(1)),
    ));
    lines
}

fn confirm(confirm: &Confirm, width: usize, veiled: Veil) -> Vec<Line> {
    let choices = confirm
        .choices
        .iter()
        .map(|(letters, name, _)| (letters.get(..1).unwrap_or_default(), *name))
        .chain([("Esc", "go back")]);
    let keys = choices.fold(Line::default(), |line, (key, name)| {
        line.with(key, Tone::Accent).with(format!(" {name}   "), Tone::Plain)
    });
    [Line::new(veiled(&confirm.question), Tone::Plain), keys]
        .iter()
        .flat_map(|line| line.wrap(width, 0))
        .collect()
}

fn page(pager: &Pager, canvas: &mut Canvas, area: Rect) {
    canvas.clear(area);
    let inside = padded(canvas.frame(area, &Line::new(&pager.title, Tone::Heading), true));
    let (lines, hidden) = pager.page(inside.width.into()).window(
        inside.width.into(),
        inside.height.into(),
        pager.scroll.get(),
    );
    pager.scroll.set(Scroll { down: hidden.above.cast_signed(), right: hidden.left.cast_signed() });
    canvas.lines(inside, &lines);
    canvas.overflow(area, hidden, [""; 4]);
}
