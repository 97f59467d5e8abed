//! Sending the cells that changed in few bytes, and in colour codes that the terminal knows.
//!
//! crossterm's own drawing repeats what has not changed, and writes even the eight basic colours
//! as `38;5;N`, which a 16-colour terminal misreads.

use std::io::{self, BufWriter, Stdout, Write, stdout};

use anstyle::{Ansi256Color, RgbColor};
use anstyle_lossy::palette::VGA;
use anstyle_lossy::{color_to_ansi, color_to_xterm};
use ratatui::backend::{Backend, ClearType, CrosstermBackend, WindowSize};
use ratatui::buffer::Cell;
use ratatui::layout::{Position, Size};
use ratatui::style::{Color, Modifier};

use crate::tui::abilities::Colours;

const FOREGROUND: u8 = 38;
const BACKGROUND: u8 = 48;
const BASIC: [Color; 8] = [
    Color::Black,
    Color::Red,
    Color::Green,
    Color::Yellow,
    Color::Blue,
    Color::Magenta,
    Color::Cyan,
    Color::Gray,
];
const EFFECTS: [(Modifier, &str); 5] = [
    (Modifier::BOLD, "1"),
    (Modifier::DIM, "2"),
    (Modifier::ITALIC, "3"),
    (Modifier::UNDERLINED, "4"),
    (Modifier::REVERSED, "7"),
];

#[derive(Clone, Copy, Default, PartialEq)]
struct Pen {
    fg: Color,
    bg: Color,
    effects: Modifier,
}

impl Pen {
    /// Whether a space looks the same in both.
    fn blanks_like(self, other: Self) -> bool {
        self.bg == other.bg
            && !(self.effects | other.effects).intersects(Modifier::UNDERLINED | Modifier::REVERSED)
    }
}

/// None for the terminal's own.
pub fn colour_of(colour: Color) -> Option<anstyle::Color> {
    match colour {
        Color::Rgb(red, green, blue) => Some(RgbColor(red, green, blue).into()),
        Color::Indexed(index) => Some(Ansi256Color(index).into()),
        named => (0..)
            .zip(BASIC)
            .find(|&(_, basic)| basic == named)
            .map(|(index, _)| Ansi256Color(index).into()),
    }
}

fn code(layer: u8, colour: Color, colours: Colours) -> String {
    let basic = |index: u8| (layer - 8 + if index < 8 { index } else { 52 + index }).to_string();
    match (colour_of(colour), colours) {
        (None, _) | (_, Colours::None) => (layer + 1).to_string(),
        (Some(anstyle::Color::Ansi256(Ansi256Color(index @ ..16))), _) => basic(index),
        (Some(wanted), Colours::Sixteen) => {
            basic(Ansi256Color::from_ansi(color_to_ansi(wanted, VGA)).0)
        }
        (Some(anstyle::Color::Rgb(RgbColor(red, green, blue))), Colours::Direct) => {
            format!("{layer};2;{red};{green};{blue}")
        }
        (Some(wanted), _) => format!("{layer};5;{}", color_to_xterm(wanted).0),
    }
}

fn change(from: Pen, to: Pen, colours: Colours, out: &mut impl Write) -> io::Result<()> {
    if to == Pen::default() {
        return write!(out, "\x1b[m");
    }
    // Old terminals cannot turn one effect off.
    let is_reset = !to.effects.contains(from.effects);
    let from = if is_reset { Pen::default() } else { from };
    let effects =
        EFFECTS.iter().filter(|(effect, _)| (to.effects - from.effects).contains(*effect));
    let mut codes: Vec<String> = is_reset
        .then_some("0")
        .into_iter()
        .chain(effects.map(|&(_, code)| code))
        .map(str::to_owned)
        .collect();
    codes.extend((to.fg != from.fg).then(|| code(FOREGROUND, to.fg, colours)));
    codes.extend((to.bg != from.bg).then(|| code(BACKGROUND, to.bg, colours)));
    write!(out, "\x1b[{}m", codes.join(";"))
}

pub fn paint<'a>(
    cells: impl Iterator<Item = (u16, u16, &'a Cell)>,
    colours: Colours,
    out: &mut impl Write,
) -> io::Result<()> {
    let (mut pen, mut last) = (Pen::default(), None);
    for (x, y, cell) in cells {
        match last.replace((x, y, cell.symbol().is_ascii())) {
            Some((before, row, _)) if row == y && before + 1 == x => {}
            // After any other character, the terminal may disagree on where the cursor is.
            Some((before, row, true)) if row == y && before < x => {
                write!(out, "\x1b[{}C", x - before - 1)?
            }
            _ => write!(out, "\x1b[{};{}H", y + 1, x + 1)?,
        }
        let wanted = Pen { fg: cell.fg, bg: cell.bg, effects: cell.modifier };
        if wanted != pen && !(cell.symbol() == " " && pen.blanks_like(wanted)) {
            change(std::mem::replace(&mut pen, wanted), wanted, colours, out)?;
        }
        out.write_all(cell.symbol().as_bytes())?;
    }
    change(pen, Pen::default(), colours, out)
}

pub struct Painter {
    inner: CrosstermBackend<BufWriter<Stdout>>,
    colours: Colours,
}

impl Painter {
    pub fn new(colours: Colours) -> Self {
        Self { inner: CrosstermBackend::new(BufWriter::with_capacity(1 << 15, stdout())), colours }
    }
}

impl Backend for Painter {
    type Error = io::Error;

    fn draw<'a, I: Iterator<Item = (u16, u16, &'a Cell)>>(&mut self, cells: I) -> io::Result<()> {
        paint(cells, self.colours, &mut self.inner)
    }

    fn hide_cursor(&mut self) -> io::Result<()> {
        self.inner.hide_cursor()
    }

    fn show_cursor(&mut self) -> io::Result<()> {
        self.inner.show_cursor()
    }

    fn get_cursor_position(&mut self) -> io::Result<Position> {
        self.inner.get_cursor_position()
    }

    fn set_cursor_position<P: Into<Position>>(&mut self, position: P) -> io::Result<()> {
        self.inner.set_cursor_position(position)
    }

    fn clear(&mut self) -> io::Result<()> {
        self.inner.clear()
    }

    fn clear_region(&mut self, region: ClearType) -> io::Result<()> {
        self.inner.clear_region(region)
    }

    fn size(&self) -> io::Result<Size> {
        self.inner.size()
    }

    fn window_size(&mut self) -> io::Result<WindowSize> {
        self.inner.window_size()
    }

    fn flush(&mut self) -> io::Result<()> {
        Backend::flush(&mut self.inner)
    }
}
