//! A parsing table: a grid, `M[A, a] = A -> α` lines, or `A -> α under a, b` lines.

use std::collections::BTreeSet;
use std::ops::Range;

use super::labelled::content;
use super::{Member, is_nothing, key, members, plain, yes_or_no};
use crate::notation::automaton::fields::{Part, Separator, split};
use crate::notation::clean::Cleaned;
use crate::notation::lines::Piece;
use crate::notation::report::Span;
use crate::notation::spelling::{count, excerpt};

#[derive(Default)]
pub struct ParsingTable {
    /// A row, a column and what is written there. A cell may come more than once.
    pub cells: Vec<(usize, usize, String)>,
    /// Whether it says that the table has no conflict.
    pub verdict: Option<bool>,
}

struct Reader<'a> {
    rows: Vec<String>,
    columns: &'a [&'a str],
    grid: Option<Header>,
    /// The row that a line with no name goes on with.
    last_row: Option<usize>,
    table: ParsingTable,
}

struct Header {
    separator: Option<char>,
    /// Each column, and the characters of the line that its title covers.
    titles: Vec<(usize, Range<usize>)>,
}

/// The stretches of a line between gaps of this many spaces, with the characters that they cover.
fn stretches(line: &str, gap: usize) -> Vec<(&str, Range<usize>)> {
    let (mut found, mut rest) = (Vec::new(), line.trim_start());
    while !rest.is_empty() {
        let text = rest.split(&" ".repeat(gap)).next().unwrap_or(rest).trim_end();
        let start = line[..line.len() - rest.len()].chars().count();
        found.push((text, start..start + text.chars().count()));
        rest = rest[text.len()..].trim_start();
    }
    found
}

fn fields(line: &str, separator: char) -> Vec<String> {
    let fields = split(Piece { text: line, start: 0 }, Separator::Strict(separator), Part::Header);
    fields.into_iter().map(|field| field.text.replace("<br>", "; ")).collect()
}

impl Reader<'_> {
    fn row(&self, name: &str) -> Result<usize, String> {
        self.rows
            .iter()
            .position(|row| *row == key(name))
            .ok_or(format!("`{}` is not a row of this table", excerpt(name.trim())))
    }

    fn column(&self, name: &str) -> Result<usize, String> {
        match members(name, self.columns, true)[..] {
            [Member::Known(column)] => Ok(column),
            _ => Err(format!(
                "`{}` is not a terminal of the grammar, or the end marker",
                excerpt(name.trim())
            )),
        }
    }

    fn header(&self, line: &str) -> Option<Header> {
        let cut = |separator: Option<char>| -> Vec<(String, Range<usize>)> {
            match separator {
                Some(sign) => fields(line, sign).into_iter().map(|title| (title, 0..0)).collect(),
                None => stretches(line, 1)
                    .into_iter()
                    .map(|(title, range)| (title.to_owned(), range))
                    .collect(),
            }
        };
        let is_rule =
            plain(line).contains('→') && !self.columns.iter().any(|name| key(name) == "→");
        let readings = [None, Some(';'), Some(','), Some('|'), Some('\t')]
            .into_iter()
            .filter(|sign| !is_rule && sign.is_none_or(|sign| line.contains(sign)));
        let headers = readings.filter_map(|separator| {
            let titles =
                cut(separator).into_iter().skip_while(|(title, _)| self.column(title).is_err());
            let titles: Vec<_> = titles
                .map(|(title, range)| Some((self.column(&title).ok()?, range)))
                .collect::<Option<_>>()?;
            let is_distinct =
                titles.iter().map(|(column, _)| column).collect::<BTreeSet<_>>().len()
                    == titles.len();
            (is_distinct && !titles.is_empty()).then_some(Header { separator, titles })
        });
        headers.max_by_key(|header| header.titles.len())
    }

    /// The name of a row of the grid, then its cells by column.
    fn grid_row(
        &self,
        header: &Header,
        line: &str,
    ) -> Result<(String, Vec<(usize, String)>), String> {
        let columns = || header.titles.iter().map(|&(column, _)| column);
        if let Some(separator) = header.separator {
            let mut cells = fields(line, separator);
            let name = cells.remove(0);
            // Only a Markdown row is sure to have lost no empty cells at its end.
            return match cells.len() > header.titles.len()
                || separator == '|'
                    && line.trim().starts_with('|')
                    && cells.len() < header.titles.len()
            {
                true => Err(format!(
                    "expected {} after the name of the row, but found {}",
                    count(header.titles.len(), "cell"),
                    cells.len()
                )),
                false => Ok((name, columns().zip(cells).collect())),
            };
        }
        let mut cells = stretches(line, 2);
        let name = match cells.first() {
            Some((name, _)) if self.row(name).is_ok() => cells.remove(0).0,
            _ => "",
        };
        let words = stretches(line, 1);
        let is_single_spaced =
            !line.trim().contains("  ") && !words.iter().any(|(word, _)| plain(word) == "→");
        let is_whole = |word: &str| {
            is_single_spaced || is_nothing(word) || plain(word).trim_matches('→').contains('→')
        };
        if words.len() == header.titles.len() + 1
            && words[1..].iter().all(|(word, _)| is_whole(word))
        {
            return Ok((
                words[0].0.to_owned(),
                columns().zip(words[1..].iter().map(|&(word, _)| word.to_owned())).collect(),
            ));
        }
        if cells.len() == header.titles.len() {
            return Ok((
                name.to_owned(),
                columns().zip(cells.iter().map(|&(cell, _)| cell.to_owned())).collect(),
            ));
        }
        let place = |(cell, range): (&str, Range<usize>)| {
            let below: Vec<_> = header
                .titles
                .iter()
                .filter(|(_, title)| title.start < range.end && range.start < title.end)
                .collect();
            match below[..] {
                [&(column, _)] => Ok((column, cell.to_owned())),
                _ => Err(format!(
                    "`{}` does not stand under one terminal; line it up, or write - in each empty cell",
                    excerpt(cell)
                )),
            }
        };
        Ok((name.to_owned(), cells.into_iter().map(place).collect::<Result<_, _>>()?))
    }

    /// `M[A, a] = …`, whose terminal may be a bracket or a comma.
    fn equation(line: &str) -> Option<(&str, &str, &str)> {
        let (name, rest) = line
            .split_once(['[', '('])
            .filter(|(name, _)| name.trim().chars().all(char::is_alphabetic))?;
        let (row, rest) = rest.split_once(',').filter(|_| name.trim().len() <= "ACTION".len())?;
        let rest = rest.trim_start();
        let mut closers = rest.match_indices([']', ')']).filter(|&(at, _)| at > 0);
        closers.find_map(|(at, _)| {
            Some((row, &rest[..at], rest[at + 1..].trim_start().strip_prefix(['=', ':'])?))
        })
    }

    /// A line may hold several, and `M[A, a] = M[A, b] = …` fills both.
    fn equations(&mut self, mut rest: &str) -> Result<(), String> {
        let (name, mut waiting) =
            (rest.trim_start().split_inclusive(['[', '(']).next().unwrap_or_default(), Vec::new());
        while let Some((row, column, after)) = Self::equation(rest) {
            waiting.push((self.row(row)?, self.column(column)?));
            let is_next = |&(at, _): &(usize, &str)| {
                name.len() > 1
                    && Self::equation(&after[at..]).is_some_and(|(row, ..)| self.row(row).is_ok())
            };
            let cell;
            (cell, rest) = after.split_at(
                after.match_indices(name).find(is_next).map_or(after.len(), |(at, _)| at),
            );
            let cell = cell
                .trim()
                .strip_suffix([',', ';'])
                .filter(|_| !rest.is_empty())
                .unwrap_or(cell.trim());
            if !cell.is_empty() {
                self.table
                    .cells
                    .extend(waiting.drain(..).map(|(row, column)| (row, column, cell.to_owned())));
            }
        }
        Ok(())
    }

    fn line(&mut self, line: &str, is_first: bool) -> Result<(), String> {
        let spoken = line.trim().to_lowercase();
        if Self::equation(line).is_some() {
            self.equations(line)?;
        } else if let Some((rule, columns)) = line.rsplit_once(" under") {
            let row = self.row(plain(rule).split('→').next().unwrap_or_default())?;
            for member in members(columns.trim_start_matches(':'), self.columns, true) {
                let column = match member {
                    Member::Known(column) => column,
                    Member::Stranger(name) => self.column(&name)?,
                };
                self.table.cells.push((row, column, rule.to_owned()));
            }
        } else if spoken.starts_with("conflict") || spoken.contains(") table") {
        } else if let Some((before, after)) =
            ["ll(1)", "lr(0)", "lr(1)"].iter().find_map(|class| spoken.split_once(class))
        {
            let said = yes_or_no(after.trim_start_matches([':', '?']));
            self.table.verdict =
                said.or((!after.trim().ends_with([':', '?'])).then_some(!before.contains("not")));
        } else if let Some(header) = &self.grid {
            let (name, cells) = self.grid_row(header, line)?;
            let row =
                self.last_row.filter(|_| name.is_empty()).map_or_else(|| self.row(&name), Ok)?;
            self.last_row = Some(row);
            self.table.cells.extend(cells.into_iter().map(|(column, cell)| (row, column, cell)));
        } else {
            self.grid = self.header(line);
            if self.grid.is_none() && (!is_first || plain(line).contains(['→', '$'])) {
                return Err("expected a header of terminals, or a line such as M[A, a] = A -> a B"
                    .to_owned());
            }
        }
        Ok(())
    }
}

/// Rows and columns are numbered by their places among these names.
pub fn parsing_table(
    text: &str,
    rows: &[&str],
    columns: &[&str],
) -> Result<ParsingTable, (Span, String)> {
    let cleaned = Cleaned::new(text);
    let rows = rows.iter().map(|name| key(name)).collect();
    let mut reader =
        Reader { rows, columns, grid: None, last_row: None, table: ParsingTable::default() };
    for (index, line) in content(&cleaned.text).enumerate() {
        reader
            .line(line.text, index == 0)
            .map_err(|fault| (cleaned.locate(line.trim().span(), text), fault))?;
    }
    reader.table.cells.retain(|(_, _, cell)| !cell.trim().is_empty());
    Ok(reader.table)
}
