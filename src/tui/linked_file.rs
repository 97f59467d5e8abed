//! A document and the file of its own that it came from.

use std::path::{Path, PathBuf};

use super::tab::Tab;
use crate::store::files::{self, FileError};
use crate::store::recovery::LinkedFile;

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

impl Tab {
    fn differs_from(&self, file: &LinkedFile) -> bool {
        file.text.trim_end() != self.document.source.trim_end()
    }

    pub fn write_to(&mut self, path: PathBuf) -> Result<(), FileError> {
        let source = &self.document.source;
        let text = format!("{}\n", source.strip_suffix('\n').unwrap_or(source));
        files::write(&path, &text)?;
        self.file = Some(LinkedFile { path, text });
        Ok(())
    }

    /// Writes an edited document back to the file that it came from, and says how that went.
    pub fn write_back(&mut self) -> Option<String> {
        let LinkedFile { path, text } = self.file.clone().filter(|file| self.differs_from(file))?;
        let (name, _turn) = (name(&path), files::take_turn(&path));
        Some(if ["csv", "tsv", "md"].contains(&files::extension(&path).as_str()) {
            format!("{name} is unchanged, since it would lose its format; :write saves a copy")
        } else if path.exists() && !files::read(&path).is_ok_and(|now| now.text == text) {
            format!("{name} was changed by something else, and is left so; :write replaces it")
        } else {
            self.write_to(path)
                .map_or_else(|error| format!("{error}"), |()| format!("{name} is updated too"))
        })
    }

    /// Takes in a change to the file unless the document was edited too, and says which.
    pub fn follow_file(&mut self) -> Option<String> {
        let file = self.file.as_ref().filter(|file| self.watcher.has_moved(&file.path))?;
        // Reading a pipe again would wait for ever.
        let text = file.path.is_file().then(|| files::read(&file.path).ok())??.text;
        let name = name(&file.path);
        if text == file.text {
            return None;
        }
        if self.differs_from(file) {
            return Some(format!(
                "{name} was changed by something else. Your edits are still here."
            ));
        }
        self.file = Some(LinkedFile { path: file.path.clone(), text: text.clone() });
        self.replace_source(text);
        Some(format!("Reloaded {name}, which was changed by something else."))
    }
}
