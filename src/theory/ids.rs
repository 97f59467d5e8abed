//! Typed ids, and the flat arrays and bit sets that they index.

use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Deref, Index, IndexMut};

use fixedbitset::FixedBitSet;

/// A position in one kind of array. Budgets and the file size limit keep it within 32 bits.
pub trait Id: Copy + Ord + Hash + 'static {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;

    /// The first `count` ids, in order.
    fn first(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone + 'static {
        (0..count).map(Self::new)
    }
}

macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $crate::theory::ids::Id for $name {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id_type;

/// An array that only one type of id can index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    pub fn filled(count: usize, value: T) -> Self
    where
        T: Clone,
    {
        Self(vec![value; count], PhantomData)
    }

    pub fn with_capacity(count: usize) -> Self {
        Self(Vec::with_capacity(count), PhantomData)
    }

    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    /// One to change and another to read, unless they are the same.
    pub fn pair(&mut self, changed: I, read: I) -> Option<(&mut T, &T)> {
        let [changed, read] = self.0.get_disjoint_mut([changed.index(), read.index()]).ok()?;
        Some((changed, read))
    }

    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count);
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        I::first(self.0.len())
    }

    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> + Clone {
        self.ids().zip(&self.0)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Self(items.into_iter().collect(), PhantomData)
    }
}

/// A set of ids that grows as needed and lists its members in order.
#[derive(Clone, Debug)]
pub struct IdSet<I>(FixedBitSet, PhantomData<I>);

impl<I: Id> IdSet<I> {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Whether the id is new.
    pub fn insert(&mut self, id: I) -> bool {
        if id.index() >= self.0.len() {
            self.0.grow((id.index() + 1).next_power_of_two());
        }
        !self.0.put(id.index())
    }

    pub fn remove(&mut self, id: I) {
        if id.index() < self.0.len() {
            self.0.remove(id.index());
        }
    }

    pub fn contains(&self, id: I) -> bool {
        self.0.contains(id.index())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn iter(&self) -> impl Iterator<Item = I> {
        self.0.ones().map(I::new)
    }

    pub fn difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = I> {
        self.0.difference(&other.0).map(I::new)
    }

    pub fn add_all(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }
}

impl<I> Default for IdSet<I> {
    fn default() -> Self {
        Self(FixedBitSet::new(), PhantomData)
    }
}

// Bit sets of different lengths compare unequal even when their members are the same.
impl<I> PartialEq for IdSet<I> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ones().eq(other.0.ones())
    }
}

impl<I: Id> FromIterator<I> for IdSet<I> {
    fn from_iter<Items: IntoIterator<Item = I>>(items: Items) -> Self {
        let mut set = Self::default();
        for id in items {
            set.insert(id);
        }
        set
    }
}

/// Many short lists in one allocation.
#[derive(Clone, Debug, PartialEq)]
pub struct Lists<I, T> {
    items: Vec<T>,
    bounds: Vec<u32>,
    id: PhantomData<I>,
}

impl<I: Id, T: Copy> Lists<I, T> {
    /// Puts each value in the list of its id, keeping their order.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (I, T)> + Clone) -> Self {
        let mut bounds = vec![0u32; count + 1];
        pairs.clone().for_each(|(id, _)| bounds[id.index() + 1] += 1);
        // Each bound starts at the front of the list before it, and moves to that list's end.
        let total =
            bounds.iter_mut().fold(0, |start, bound| start + std::mem::replace(bound, start));
        let mut items =
            pairs.clone().next().map_or(Vec::new(), |(_, any)| vec![any; total as usize]);
        pairs.for_each(|(id, value)| {
            let next = &mut bounds[id.index() + 1];
            items[*next as usize] = value;
            *next += 1;
        });
        Self { items, bounds, id: PhantomData }
    }

    pub fn push(&mut self, list: &[T]) -> I {
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len() as u32);
        I::new(self.count() - 1)
    }

    pub fn push_all(&mut self, list: impl Iterator<Item = T>) {
        list.for_each(|item| self.items.push(item));
        self.bounds.push(self.items.len() as u32);
    }

    /// Cuts the items into `count` lists of one length.
    pub fn of_length(length: usize, count: usize, items: Vec<T>) -> Self {
        Self {
            items,
            bounds: (0..=count).map(|index| (index * length) as u32).collect(),
            id: PhantomData,
        }
    }

    pub fn empty(count: usize) -> Self {
        Self { items: Vec::new(), bounds: vec![0; count + 1], id: PhantomData }
    }

    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn iter(&self) -> impl Iterator<Item = (I, &[T])> + Clone {
        I::first(self.count()).map(|id| (id, &self[id]))
    }
}

impl<I, T> Default for Lists<I, T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], id: PhantomData }
    }
}

impl<I: Id, T> Index<I> for Lists<I, T> {
    type Output = [T];

    fn index(&self, id: I) -> &[T] {
        &self.items[self.bounds[id.index()] as usize..self.bounds[id.index() + 1] as usize]
    }
}
