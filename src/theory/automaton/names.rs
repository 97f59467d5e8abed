//! The side table of state names.

use std::ops::Index;
use std::sync::Arc;

use super::StateId;
use crate::theory::ids::Id;

/// Shared, since a machine often has the names of the one that it was made from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StateNames(Arc<NameList>);

/// All the names in one string, because there may be millions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NameList {
    text: String,
    ends: Vec<u32>,
}

impl NameList {
    pub fn push(&mut self, name: &str) -> StateId {
        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        StateId::new(self.ends.len() - 1)
    }

    pub fn finish(self) -> StateNames {
        StateNames(Arc::new(self))
    }
}

impl StateNames {
    pub fn numbered(count: usize) -> Self {
        (0..count).map(|number| number.to_string()).collect()
    }

    pub fn lettered(count: usize) -> Self {
        let (mut names, mut name) = (NameList::default(), Vec::new());
        for _ in 0..count {
            // As an odometer counts.
            let turning = name.iter().rposition(|&letter| letter != b'Z');
            name[turning.map_or(0, |place| place + 1)..]
                .iter_mut()
                .for_each(|letter| *letter = b'A');
            match turning {
                Some(place) => name[place] += 1,
                None => name.push(b'A'),
            }
            name.iter().for_each(|&letter| names.text.push(char::from(letter & 0x7F)));
            names.ends.push(names.text.len() as u32);
        }
        names.finish()
    }

    pub fn push(&mut self, name: &str) -> StateId {
        Arc::make_mut(&mut self.0).push(name)
    }

    /// Those of some states, which are in order.
    pub fn of(&self, states: &[StateId]) -> Self {
        if states.len() == self.len() {
            self.clone()
        } else {
            states.iter().map(|&state| &self[state]).collect()
        }
    }

    pub fn len(&self) -> usize {
        self.0.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        StateId::first(self.len()).map(|state| &self[state])
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        self.iter().position(|candidate| candidate == name).map(StateId::new)
    }

    /// `wanted`, with as many primes as make it new.
    pub fn fresh(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.find(&name).is_some() {
            name.push('\'');
        }
        name
    }
}

/// A, B … Z, AA, AB …
pub fn letters(state: StateId) -> String {
    let mut name = String::new();
    let mut rest = state.index() + 1;
    while rest > 0 {
        name.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    name
}

impl Index<StateId> for StateNames {
    type Output = str;

    fn index(&self, state: StateId) -> &str {
        let NameList { text, ends } = &*self.0;
        let start = state.index().checked_sub(1).map_or(0, |previous| ends[previous]);
        &text[start as usize..ends[state.index()] as usize]
    }
}

impl<Name: AsRef<str>> FromIterator<Name> for StateNames {
    fn from_iter<Names: IntoIterator<Item = Name>>(names: Names) -> Self {
        let mut table = NameList::default();
        for name in names {
            table.push(name.as_ref());
        }
        table.finish()
    }
}
