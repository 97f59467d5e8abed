//! A page to read and scroll: the help, or a whole working.

use std::cell::{Cell, Ref, RefCell};

use super::Reply;
use crate::notation::spelling::Signs;
use crate::render::block::{Block, Scroll};
use crate::render::line::Line;
use crate::render::page::page;
use crate::tui::key::{Direction, Key};
use crate::working::Working;

const PAGE_ROWS: isize = 16;
const STRIDE_COLUMNS: isize = 12;

pub struct Pager {
    pub title: String,
    /// The view keeps this within the page, whose size only it knows.
    pub scroll: Cell<Scroll>,
    working: Option<(Working, Signs)>,
    /// The page, and the width that it was made for.
    page: RefCell<(Block, Option<usize>)>,
}

impl Pager {
    pub fn of_lines(title: String, lines: Vec<Line>) -> Self {
        Self {
            title,
            scroll: Cell::default(),
            working: None,
            page: RefCell::new((Block::of(lines), None)),
        }
    }

    pub fn of_working(title: String, working: Working, signs: Signs) -> Self {
        Self { working: Some((working, signs)), ..Self::of_lines(title, Vec::new()) }
    }

    pub fn page(&self, width: usize) -> Ref<'_, Block> {
        if let Some((working, signs)) =
            self.working.as_ref().filter(|_| self.page.borrow().1 != Some(width))
        {
            self.page.replace((Block::of(page(working, Some(width), *signs)), Some(width)));
        }
        Ref::map(self.page.borrow(), |(block, _)| block)
    }

    pub fn press(&mut self, key: Key) -> Reply {
        let Scroll { down, right } = self.scroll.get_mut();
        match key.as_arrow() {
            Key::Esc | Key::Enter | Key::Char('q' | '?' | 'w') => return Reply::Close(None),
            Key::Arrow(direction) | Key::ShiftArrow(direction) => match direction {
                Direction::Up => *down -= 1,
                Direction::Down => *down += 1,
                Direction::Left => *right -= STRIDE_COLUMNS,
                Direction::Right => *right += STRIDE_COLUMNS,
            },
            Key::PageUp => *down -= PAGE_ROWS,
            Key::PageDown | Key::Char(' ') => *down += PAGE_ROWS,
            Key::Home => *down = 0,
            Key::End => *down = isize::MAX / 2,
            _ => {}
        }
        (*down, *right) = ((*down).max(0), (*right).max(0));
        Reply::Stay(None)
    }
}
