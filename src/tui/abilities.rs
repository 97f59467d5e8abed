//! What the environment says that the terminal can show.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    None,
    Sixteen,
    Indexed,
    Direct,
}

#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub has_unicode: bool,
    pub colours: Colours,
}

impl Abilities {
    pub fn of_environment() -> Self {
        let variable = |name: &str| std::env::var(name).unwrap_or_default().to_ascii_lowercase();
        let term = variable("TERM");
        let is_any = |names: &[&str]| names.iter().any(|name| term.contains(name));
        let is_monochrome = is_any(&["dumb", "vt52", "vt1", "vt2", "vt3", "vt4", "mono"]);
        // SSH often passes no locale on, and that says nothing against the terminal.
        let locale =
            ["LC_ALL", "LC_CTYPE", "LANG"].map(variable).into_iter().find(|name| !name.is_empty());
        let is_utf8 = locale.is_none_or(|name| name.replace('-', "").contains("utf8"));
        let colours = if is_monochrome || !variable("NO_COLOR").is_empty() {
            Colours::None
        } else if ["truecolor", "24bit"].contains(&variable("COLORTERM").as_str())
            || is_any(&["direct", "kitty", "alacritty", "foot", "ghostty", "wezterm"])
            || cfg!(windows)
        {
            Colours::Direct
        } else if is_any(&["256"]) {
            Colours::Indexed
        } else {
            Colours::Sixteen
        };
        // The Linux console speaks UTF-8, but its fonts lack most of our signs.
        Self { has_unicode: is_utf8 && !is_monochrome && !term.starts_with("linux"), colours }
    }
}
