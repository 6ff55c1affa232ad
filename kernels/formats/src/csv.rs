//! Columns of numbers, for and from spreadsheets.

use std::ops::RangeInclusive;

use crate::error::{FormatError, Result};
use crate::lines::real;

#[derive(Debug)]
pub enum Entry {
    Integer(i64),
    Real(f64),
    Text(String),
}

#[derive(Debug)]
pub struct Column {
    pub title: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub separator: char,
    pub decimals: usize,
    /// Further columns go below, after three empty lines.
    pub most_columns: usize,
}

impl Layout {
    /// A row of titles, then the entries. All cells are equally wide, and each is followed by the separator.
    pub fn write(&self, columns: &[Column]) -> String {
        let block = |columns: &[Column]| {
            let mut text: String = columns.iter().map(|column| self.text_cell(&column.title)).collect();
            for row in 0..columns.iter().map(|column| column.entries.len()).max().unwrap_or(0) {
                text.push('\n');
                text.extend(columns.iter().map(|column| self.cell(column.entries.get(row))));
            }
            text + "\n"
        };
        columns.chunks(self.most_columns).map(block).collect::<Vec<_>>().join("\n\n\n")
    }

    fn width(&self) -> usize {
        self.decimals + 8
    }

    fn cell(&self, entry: Option<&Entry>) -> String {
        let number = match entry {
            None => return self.text_cell(""),
            Some(Entry::Text(text)) => return self.text_cell(text),
            Some(Entry::Integer(value)) => value.to_string(),
            Some(Entry::Real(value)) => {
                let text = format!("{:.*e}", self.decimals, value + 0.0);
                let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
                format!("{mantissa}E{:+04}", exponent.parse::<i32>().unwrap_or(0))
            }
        };
        format!("{number:>0$}{1}", self.width(), self.separator)
    }

    /// Text never reads as a formula, nor as several cells.
    fn text_cell(&self, text: &str) -> String {
        let mut text = text.trim().replace(char::is_control, " ");
        if text.starts_with(['=', '+', '-', '@']) {
            text.insert(0, '\'');
        }
        if text.contains([self.separator, '"']) {
            text = format!("\"{}\"", text.replace('"', "\"\""));
        }
        format!("{text:<0$}{1}", self.width(), self.separator)
    }
}

#[derive(Debug, Default, PartialEq)]
pub struct Sheet {
    /// The last line of text above the numbers.
    pub headings: Vec<String>,
    /// The number of each line, and its cells, which may be empty.
    rows: Vec<(usize, Vec<Option<f64>>)>,
}

fn cells(line: &str, separator: char) -> Vec<String> {
    let (mut cells, mut cell, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut characters = line.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '"' if is_quoted && characters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' => is_quoted = !is_quoted,
            _ if character == separator && !is_quoted => cells.push(std::mem::take(&mut cell)),
            _ => cell.push(character),
        }
    }
    cells.push(cell);
    cells.retain(|cell| separator != ' ' || !cell.is_empty());
    while cells.pop_if(|cell| cell.trim().is_empty()).is_some() {}
    cells.iter().map(|cell| cell.trim().into()).collect()
}

/// The semicolon, unless the lines have none and clearly use something else.
fn likely_separator(lines: &[(usize, &str)]) -> Result<char> {
    let numeric = || {
        lines
            .iter()
            .map(|line| line.1)
            .filter(|line| !line.contains(|c: char| c.is_alphabetic() && !"eEdD".contains(c)))
    };
    match [';', '\t', ','].into_iter().find(|&separator| numeric().any(|line| line.contains(separator))) {
        Some(',') if numeric().all(|line| !line.contains('.') && line.matches(',').count() < 2) => Err(FormatError::Content(
            "its commas may separate columns or mark decimals; say 'SEPA' ',' for the first, or 'SEPA' ';' for the second".into(),
        )),
        found => Ok(found.unwrap_or(';')),
    }
}

impl Sheet {
    /// Reads the lines whose numbers, counted from 1, are in `range`. Empty rows are skipped.
    pub fn read(text: &str, range: RangeInclusive<usize>, separator: Option<char>) -> Result<Self> {
        let text = text.replace("\r\n", "\n");
        let lines: Vec<_> = (1..).zip(text.split(['\n', '\r'])).filter(|(number, _)| range.contains(number)).collect();
        let separator = separator.map_or_else(|| likely_separator(&lines), Ok)?;
        let number = |cell: &str| real(&if separator == ',' { cell.into() } else { cell.replace(',', ".") });
        let mut sheet = Self::default();
        for (line, text) in lines {
            let cells = cells(text, separator);
            let starts_with_number = cells.first().is_some_and(|cell| number(cell).is_some());
            match cells.iter().find(|cell| !cell.is_empty() && number(cell).is_none()) {
                _ if cells.is_empty() => {}
                None => sheet.rows.push((line, cells.iter().map(|cell| number(cell)).collect())),
                Some(_) if sheet.rows.is_empty() && !starts_with_number => sheet.headings = cells,
                Some(cell) => return Err(FormatError::Line { line, problem: format!("{cell:.40} is not a number") }),
            }
        }
        if sheet.rows.is_empty() {
            return Err(FormatError::Content("it holds no line of numbers; are they separated as 'SEPA' says?".into()));
        }
        Ok(sheet)
    }

    pub fn rows(&self) -> Result<Vec<Vec<f64>>> {
        self.rows
            .iter()
            .map(|(line, cells)| cells.iter().copied().collect::<Option<_>>().ok_or_else(|| gap(*line)))
            .collect()
    }

    /// A column may end early, but it has no gap, which would shift its values against those of the others.
    pub fn columns(&self) -> Result<Vec<Vec<f64>>> {
        let mut columns = vec![Vec::new(); self.rows.iter().map(|row| row.1.len()).max().unwrap_or(0)];
        for (rank, (_, cells)) in self.rows.iter().enumerate() {
            for (column, value) in columns.iter_mut().zip(cells).filter_map(|(column, cell)| Some((column, (*cell)?))) {
                if column.len() < rank {
                    return Err(gap(self.rows[column.len()].0));
                }
                column.push(value);
            }
        }
        Ok(columns)
    }
}

fn gap(line: usize) -> FormatError {
    FormatError::Line { line, problem: "a cell is empty, and others follow it".into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<(Vec<String>, Vec<Vec<f64>>)> {
        let sheet = Sheet::read(text, 1..=usize::MAX, None)?;
        Ok((sheet.headings.clone(), sheet.columns()?))
    }

    #[test]
    fn files_as_people_save_them_read_alike() {
        let clean = read("t;F\n1;2.5\n2;1000").unwrap();
        assert_eq!(clean.1, [[1.0, 2.0], [2.5, 1000.0]]);
        for text in [
            "Test 4, May\r\n\r\nt;F;\r\n1;2,5;\r\n;;\r\n2;1D3",
            "\"t\",\"F\"\r1,2.5\r2,1e+003\r",
            "t\tF\n1\t2,5\n2\t1000\n",
        ] {
            assert_eq!(read(text).unwrap(), clean, "{text}");
        }
    }

    #[test]
    fn what_is_ambiguous_is_refused() {
        for (text, cause) in
            [("1,5\n2,5", "SEPA"), ("1;2\n2;\n3;4", "line 2"), ("1;x\n2;3", "line 1"), ("1;2\n3;nan", "line 2")]
        {
            assert!(read(text).unwrap_err().to_string().contains(cause), "{text}");
        }
    }

    #[test]
    fn cells_have_the_width_and_the_exponents_that_scripts_expect() {
        let column = |title: &str, entries| Column { title: title.into(), entries };
        let columns =
            [column("=a;b", vec![Entry::Real(-0.051429), Entry::Real(0.0)]), column("n", vec![Entry::Integer(7)])];
        let expected = "\"'=a;b\"     ;n           ;\n-5.1429E-002;           7;\n 0.0000E+000;            ;\n";
        assert_eq!(Layout { separator: ';', decimals: 4, most_columns: 9 }.write(&columns), expected);
    }
}
