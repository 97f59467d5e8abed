//! An animated SVG with no script and nothing to fetch: the frames are a strip, which a style sheet slides.

use std::time::Duration;

use indexmap::IndexSet;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::film::Reel;
use crate::notation::markup::xml;
use crate::tui::terminal::painter::colour_of;

/// Of a cell, for type 15 points high.
const WIDTH: usize = 9;
const HEIGHT: usize = 18;
const BASELINE: usize = 14;
const MARGIN: usize = 10;
/// Where a theme leaves the colours to the terminal.
const PAPER: &str = "#1c1c22";
const INK: &str = "#d8d8d8";
const BASIC: [&str; 8] =
    ["#1c1c22", "#f07178", "#9ece6a", "#e0af68", "#7aa2f7", "#c099ff", "#5fd7d7", "#d8d8d8"];

pub struct Animation {
    area: Rect,
    title: String,
    /// Most rows stay from frame to frame, so each is drawn once.
    rows: IndexSet<String>,
    frames: Vec<(Duration, Vec<usize>)>,
    background: Option<String>,
}

fn hex(colour: Color, usual: &str) -> String {
    match colour_of(colour) {
        None => usual.to_owned(),
        Some(anstyle::Color::Ansi256(anstyle::Ansi256Color(index @ ..16))) => {
            BASIC[usize::from(index % 8)].to_owned()
        }
        Some(colour) => {
            let anstyle::RgbColor(red, green, blue) =
                anstyle_lossy::color_to_rgb(colour, anstyle_lossy::palette::VGA);
            format!("#{red:02x}{green:02x}{blue:02x}")
        }
    }
}

/// The ink, then the paper.
fn colours(cell: &Cell) -> (String, String) {
    let (ink, paper) = (hex(cell.fg, INK), hex(cell.bg, PAPER));
    if cell.modifier.contains(Modifier::REVERSED) { (paper, ink) } else { (ink, paper) }
}

impl Animation {
    pub fn new(area: Rect, title: &str) -> Self {
        Self {
            area,
            title: title.to_owned(),
            rows: IndexSet::new(),
            frames: Vec::new(),
            background: None,
        }
    }

    fn row(cells: &[Cell], background: &str) -> String {
        // A sign may come from another font, so it is placed by itself, or with its like.
        let joins = |left: &Cell, right: &Cell| {
            left.style() == right.style()
                && (left.symbol().is_ascii() && right.symbol().is_ascii()
                    || left.symbol() == right.symbol() && left.symbol().width() == 1)
        };
        let (mut papers, mut inks, mut column) = (String::new(), String::new(), 0);
        for run in cells.chunk_by(joins) {
            let ((ink, paper), text) =
                (colours(&run[0]), run.iter().map(Cell::symbol).collect::<String>());
            if paper != background {
                papers += &format!(
                    "<rect x=\"{}\" width=\"{}\" height=\"{HEIGHT}\" fill=\"{paper}\"/>",
                    column * WIDTH,
                    text.width().max(run.len()) * WIDTH
                );
            }
            let effects = [
                (Modifier::BOLD, "b"),
                (Modifier::DIM, "d"),
                (Modifier::ITALIC, "i"),
                (Modifier::UNDERLINED, "u"),
            ];
            let classes: Vec<&str> = effects
                .iter()
                .filter(|(effect, _)| run[0].modifier.contains(*effect))
                .map(|&(_, class)| class)
                .collect();
            let (shown, indent) = (text.trim(), text.len() - text.trim_start().len());
            if !shown.is_empty() {
                let class = if classes.is_empty() {
                    String::new()
                } else {
                    format!(" class=\"{}\"", classes.join(" "))
                };
                let length = if shown.width() > 1 {
                    format!(" textLength=\"{}\"", shown.width() * WIDTH)
                } else {
                    String::new()
                };
                inks += &format!(
                    "<text x=\"{}\" y=\"{BASELINE}\" fill=\"{ink}\"{class}{length}>{}</text>",
                    (column + text[..indent].chars().count()) * WIDTH,
                    xml(shown)
                );
            }
            column += run.len();
        }
        papers + &inks
    }
}

impl Reel for Animation {
    fn frame(&mut self, at: Duration, screen: &Buffer) {
        let background = self.background.get_or_insert_with(|| {
            hex(screen.content.first().map_or(Color::Reset, |cell| cell.bg), PAPER)
        });
        let rows = screen
            .content
            .chunks(self.area.width.into())
            .map(|cells| self.rows.insert_full(Self::row(cells, background)).0)
            .collect();
        self.frames.push((at, rows));
    }

    /// A picture has nowhere to put one.
    fn chapter(&mut self, _: Duration, _: &str) {}

    fn finish(&mut self, end: Duration) -> String {
        let (width, height) = (
            usize::from(self.area.width) * WIDTH + 2 * MARGIN,
            usize::from(self.area.height) * HEIGHT + 2 * MARGIN,
        );
        let rows: String = self
            .rows
            .iter()
            .enumerate()
            .map(|(id, row)| format!("<g id=\"r{id}\">{row}</g>\n"))
            .collect();
        let (mut keyframes, mut strip) = (String::new(), String::new());
        for (index, (at, ids)) in self.frames.iter().enumerate() {
            keyframes += &format!(
                "{:.4}%{{transform:translateX(-{}px)}}",
                100.0 * at.div_duration_f64(end),
                index * width
            );
            let used: String = ids
                .iter()
                .enumerate()
                .map(|(row, id)| format!("<use href=\"#r{id}\" y=\"{}\"/>", row * HEIGHT))
                .collect();
            strip += &format!(
                "<g transform=\"translate({} {MARGIN})\">{used}</g>\n",
                index * width + MARGIN
            );
        }
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" xml:space=\"preserve\">\n<title>{}</title>\n\
             <style>text{{font:15px 'DejaVu Sans Mono',Menlo,Consolas,monospace;white-space:pre}}.b{{font-weight:bold}}.d{{opacity:.6}}.i{{font-style:italic}}.u{{text-decoration:underline}}\n\
             #strip{{animation:play {:.3}s step-end infinite}}@keyframes play{{{keyframes}}}</style>\n\
             <rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"{}\"/>\n<defs>\n{rows}</defs>\n<svg width=\"{width}\" height=\"{height}\"><g id=\"strip\">\n{strip}</g></svg>\n</svg>",
            xml(&self.title),
            end.as_secs_f64(),
            self.background.as_deref().unwrap_or(PAPER),
        )
    }
}
