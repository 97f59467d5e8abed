//! CSV in which no cell can become a formula.

/// A spreadsheet takes a cell that starts with an apostrophe as text.
fn inert(cell: &str) -> String {
    let visible = cell.replace(char::is_control, "\u{fffd}");
    let is_formula = |text: &str| {
        text.trim_start_matches(|c: char| c.is_whitespace() || c == '"')
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    };
    // Where the list separator is a semicolon, the quotes round a later cell do not hold it together.
    let pieces = visible
        .split(';')
        .map(|piece| if is_formula(piece) { format!("'{piece}") } else { piece.to_owned() });
    pieces.collect::<Vec<_>>().join(";")
}

pub fn csv(records: impl IntoIterator<Item = Vec<String>>) -> Result<String, csv::Error> {
    let mut bytes = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut bytes);
    records
        .into_iter()
        .try_for_each(|record| writer.write_record(record.iter().map(|cell| inert(cell))))?;
    writer.flush()?;
    drop(writer);
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
