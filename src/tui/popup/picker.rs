//! Picking one item of a list.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Reply;
use super::prompt::Then;
use super::search::{Fuzzy, Search};
use crate::tui::app::Action;
use crate::tui::key::Key;

#[derive(Clone)]
pub struct Item {
    pub label: String,
    pub detail: String,
    pub action: Action,
}

pub struct Picker {
    pub title: String,
    pub search: Search,
    items: Vec<Item>,
    /// For some labels, more text in lower case that finds them.
    contents: FxHashMap<String, String>,
    /// What takes the typed text itself, such as a path.
    for_typed: Option<Then>,
    /// If each item takes effect as it is selected, what undoes that.
    on_cancel: Option<Action>,
}

impl Picker {
    pub fn new(title: impl Into<String>, items: Vec<Item>) -> Self {
        Self {
            title: title.into(),
            search: Search::default(),
            items,
            contents: FxHashMap::default(),
            for_typed: None,
            on_cancel: None,
        }
    }

    pub fn starting_at(mut self, label: &str) -> Self {
        self.search.selected =
            self.items.iter().position(|item| item.label == label).unwrap_or_default();
        self
    }

    pub fn or_typed(self, then: Then) -> Self {
        Self { for_typed: Some(then), ..self }
    }

    pub fn searching(self, contents: FxHashMap<String, String>) -> Self {
        Self { contents, ..self }
    }

    pub fn previewing(self, on_cancel: Action) -> Self {
        Self { on_cancel: Some(on_cancel), ..self }
    }

    pub fn size(&self) -> usize {
        self.items.len()
    }

    pub fn matches(&self) -> Vec<Item> {
        let query = self.search.input.text().trim();
        let (mut fuzzy, lower) = (Fuzzy::new(query), query.to_lowercase());
        let mut rank = |item: &Item| {
            let in_detail = item.detail.to_lowercase().contains(&lower).then_some(0);
            let score = fuzzy.score(&item.label).or(in_detail);
            let contents =
                self.contents.get(&item.label).filter(|_| score.is_none() && lower.len() > 2);
            let mentions = contents.map_or(0, |contents| contents.matches(&lower).count());
            (score.is_some() || mentions > 0).then(|| {
                (item.label != query, !item.label.starts_with(query), Reverse((score, mentions)))
            })
        };
        let mut ranked: Vec<_> =
            self.items.iter().filter_map(|item| Some((rank(item)?, item))).collect();
        ranked.sort_by_key(|&(rank, _)| rank);
        let mut matches: Vec<Item> = ranked.into_iter().map(|(_, item)| item.clone()).collect();
        if let Some(then) = self.for_typed.as_ref().filter(|_| !query.is_empty()) {
            let typed = Item {
                label: query.to_owned(),
                detail: "as typed".to_owned(),
                action: then.action(query),
            };
            matches.insert(if query.contains(['/', '.', ':']) { 0 } else { matches.len() }, typed);
        }
        matches
    }

    pub fn press(&mut self, key: Key) -> Reply {
        let chosen = |picker: &Self| {
            picker.matches().into_iter().nth(picker.search.selected).map(|item| item.action)
        };
        match key {
            Key::Esc => Reply::Close(self.on_cancel.take()),
            Key::Enter => {
                chosen(self).map_or(Reply::Stay(None), |action| Reply::Close(Some(action)))
            }
            _ => {
                self.search.press(key, self.matches().len());
                Reply::Stay(self.on_cancel.as_ref().and_then(|_| chosen(self)))
            }
        }
    }
}
