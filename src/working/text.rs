//! Text that knows which of it is ours and which is the user's.

/// Our own words and signs may be respelled for a terminal or a format. A user's may only be escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Here a tab is a place to align or break a line, and a line feed ends one.
    Ours,
    /// An operator or a constant of a regex.
    RegexSign,
    State,
    Symbol,
    Nonterminal,
    /// Any other text of the user's.
    Verbatim,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    string: String,
    /// Where each run ends.
    runs: Vec<(u32, Role)>,
}

impl Text {
    /// Control characters in a user's text become visible, so that none reaches a terminal.
    pub fn new(role: Role, string: &str) -> Self {
        let mut text = Self::default();
        match role {
            Role::Ours => text.push(role, string),
            _ => text.push(role, &string.replace(char::is_control, "\u{fffd}")),
        }
        text
    }

    fn push(&mut self, role: Role, string: &str) {
        if string.is_empty() {
            return;
        }
        self.string.push_str(string);
        self.runs.pop_if(|&mut (_, last)| last == role);
        self.runs.push((self.string.len() as u32, role));
    }

    pub fn append(&mut self, more: &(impl ToText + ?Sized)) {
        more.append_to(self);
    }

    pub fn runs(&self) -> impl Iterator<Item = (&str, Role)> {
        let starts = [0].into_iter().chain(self.runs.iter().map(|&(end, _)| end));
        starts
            .zip(&self.runs)
            .map(|(start, &(end, role))| (&self.string[start as usize..end as usize], role))
    }

    /// As we spell it in Unicode.
    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// The pieces between our own tabs, or line feeds.
    pub fn split(&self, separator: char) -> Vec<Self> {
        let (mut pieces, mut piece) = (Vec::new(), Self::default());
        for (run, role) in self.runs() {
            for (index, stretch) in run.split(separator).enumerate() {
                pieces.extend((index > 0).then(|| std::mem::take(&mut piece)));
                piece.push(role, stretch);
            }
        }
        pieces.push(piece);
        pieces
    }

    pub fn is_empty(&self) -> bool {
        self.string.is_empty()
    }

    /// Roughly the bytes that it holds.
    pub fn weight(&self) -> usize {
        self.string.len() + size_of_val(self.runs.as_slice())
    }

    pub fn join(items: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut text = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            text.append(if index == 0 { "" } else { separator });
            text.append(&item);
        }
        text
    }

    /// `{a, b}`, or `∅`.
    pub fn set(members: impl IntoIterator<Item = Self>) -> Self {
        let legible =
            |member: Self| if member.as_str() == "," { text!("'{}'", member) } else { member };
        let members = Self::join(members.into_iter().map(legible), ", ");
        if members.is_empty() { text!("∅") } else { text!("{{}}", members) }
    }

    /// `a, b and c`, with the last word given.
    pub fn series(items: impl IntoIterator<Item = Self>, conjunction: &str) -> Self {
        let mut items: Vec<Self> = items.into_iter().collect();
        match items.pop() {
            Some(last) if !items.is_empty() => {
                text!("{} {} {}", Self::join(items, ", "), conjunction, last)
            }
            last => last.unwrap_or_default(),
        }
    }

    /// Use `text!`, which checks the number of values.
    pub fn fill(template: &str, values: &[&dyn ToText]) -> Self {
        let mut text = Self::default();
        let mut values = values.iter();
        for literal in template.split("{}") {
            text.push(Role::Ours, literal);
            if let Some(value) = values.next() {
                value.append_to(&mut text);
            }
        }
        text
    }
}

pub const fn count_holes(template: &str) -> usize {
    let (mut bytes, mut holes) = (template.as_bytes(), 0);
    while let [first, rest @ ..] = bytes {
        holes += (*first == b'{' && matches!(rest.first(), Some(b'}'))) as usize;
        bytes = rest;
    }
    holes
}

/// Our words, with a value in place of each `{}`.
macro_rules! text {
    ($template:literal $(, $value:expr)* $(,)?) => {{
        const { assert!($crate::working::text::count_holes($template) == <[&str]>::len(&[$(stringify!($value)),*])) };
        $crate::working::text::Text::fill($template, &[$(&$value),*])
    }};
}
pub(crate) use text;

/// A plain string is taken as ours. A user's must be wrapped by `Text::new`.
pub trait ToText {
    fn append_to(&self, text: &mut Text);
}

impl ToText for Text {
    fn append_to(&self, text: &mut Text) {
        self.runs().for_each(|(string, role)| text.push(role, string));
    }
}

impl ToText for str {
    fn append_to(&self, text: &mut Text) {
        text.push(Role::Ours, self);
    }
}

impl ToText for String {
    fn append_to(&self, text: &mut Text) {
        text.push(Role::Ours, self);
    }
}

impl ToText for usize {
    fn append_to(&self, text: &mut Text) {
        text.push(Role::Ours, &self.to_string());
    }
}

impl<T: ToText + ?Sized> ToText for &T {
    fn append_to(&self, text: &mut Text) {
        (**self).append_to(text);
    }
}
