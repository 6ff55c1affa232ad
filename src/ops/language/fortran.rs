//! Reals written as Fortran formats write them: `(1PE12.5)`, `(F8.3,2X)`.

use crate::bail;
use crate::error::{Error, Result};

const WIDEST: usize = 512;

/// A format for one real, with the text that stands round it.
#[derive(Clone, Debug)]
pub struct Format {
    before: String,
    field: Field,
    after: String,
}

#[derive(Clone, Copy, Debug)]
struct Field {
    letter: char,
    width: usize,
    decimals: usize,
    exponent_digits: Option<usize>,
    scale: i32,
    shows_plus: bool,
}

/// `1PE` with the given width and decimals.
pub fn scientific(value: f64, width: usize, decimals: usize) -> String {
    Field { letter: 'E', width, decimals, exponent_digits: None, scale: 1, shows_plus: false }.write(value)
}

/// `1PG12.5`
pub fn general(value: f64) -> String {
    Field { letter: 'G', width: 12, decimals: 5, exponent_digits: None, scale: 1, shows_plus: false }.write(value)
}

impl Format {
    pub fn parse(text: &str) -> Result<Self> {
        let invalid = || {
            Error::new(format!("{text} is no Fortran format for a real")).help("write it as in '(1PE12.5)' or '(F8.3)'")
        };
        let mut rest = text.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).ok_or_else(invalid)?;
        let (mut literals, mut field) = ([String::new(), String::new()], None);
        let (mut scale, mut shows_plus) = (0, false);
        loop {
            rest = rest.trim_start_matches([' ', ',', '(', ')']);
            let negative = strip(&mut rest, "-");
            let count = digits(&mut rest)?;
            let literal = &mut literals[usize::from(field.is_some())];
            if rest.is_empty() {
                let [before, after] = literals;
                return Ok(Self { before, field: field.ok_or_else(invalid)?, after });
            } else if let Some(quote) = rest.chars().next().filter(|c| "'\"".contains(*c)) {
                let (inside, after) = rest[1..].split_once(quote).ok_or_else(invalid)?;
                literal.push_str(inside);
                rest = after;
            } else if strip(&mut rest, "P") {
                scale = count.ok_or_else(invalid)? as i32 * if negative { -1 } else { 1 };
            } else if strip(&mut rest, "X") {
                literal.push_str(&" ".repeat(count.unwrap_or(1)));
            } else if strip(&mut rest, "SP") {
                shows_plus = true;
            } else if !rest.starts_with('(') {
                let letters = ["ES", "E", "D", "F", "G"]
                    .into_iter()
                    .find(|letters| strip(&mut rest, letters))
                    .ok_or_else(invalid)?;
                let width = digits(&mut rest)?.filter(|_| strip(&mut rest, ".")).ok_or_else(invalid)?;
                let decimals = digits(&mut rest)?.ok_or_else(invalid)?;
                let exponent_digits = if strip(&mut rest, "E") { digits(&mut rest)? } else { None };
                let (letter, scale) = (letters.as_bytes()[0].into(), if letters == "ES" { 1 } else { scale });
                field.get_or_insert(Field { letter, width, decimals, exponent_digits, scale, shows_plus });
            }
        }
    }

    pub fn write(&self, value: f64) -> String {
        format!("{}{}{}", self.before, self.field.write(value), self.after)
    }
}

fn strip(text: &mut &str, prefix: &str) -> bool {
    let found = text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    if found {
        *text = &text[prefix.len()..];
    }
    found
}

fn digits(text: &mut &str) -> Result<Option<usize>> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    *text = rest;
    match digits.parse() {
        _ if digits.is_empty() => Ok(None),
        Ok(count) if count <= WIDEST => Ok(Some(count)),
        _ => bail!("{digits} is too large for a format, where the limit is {WIDEST}"),
    }
}

/// The leading digits of a magnitude, and the power of ten of the first.
fn significant(magnitude: f64, count: usize) -> (String, i32) {
    let text = format!("{:.*e}", count.max(1) - 1, magnitude);
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    (mantissa.replace('.', ""), exponent.parse().unwrap_or(0))
}

impl Field {
    fn write(self, value: f64) -> String {
        match self.letter {
            'F' => self.fit(value, format!("{:#.*}", self.decimals, value.abs() * 10f64.powi(self.scale))),
            'G' => match usize::try_from(significant(value.abs(), self.decimals).1 + 1) {
                Ok(whole_digits) if whole_digits <= self.decimals => {
                    let blanks = self.exponent_digits.unwrap_or(2) + 2;
                    let (width, decimals) = (self.width.saturating_sub(blanks), self.decimals - whole_digits);
                    Field { letter: 'F', width, decimals, scale: 0, ..self }.write(value) + &" ".repeat(blanks)
                }
                _ => Field { letter: 'E', ..self }.write(value),
            },
            _ => self.fit(value, self.with_exponent(value.abs())),
        }
    }

    fn with_exponent(self, magnitude: f64) -> String {
        let (whole, zeros) = (self.scale.max(0) as usize, self.scale.min(0).unsigned_abs() as usize);
        let (digits, power) = significant(magnitude, (self.decimals + whole.min(1)).saturating_sub(zeros).max(whole));
        let mantissa = match whole {
            0 => format!("0.{}{digits}", "0".repeat(zeros)),
            _ => format!("{}.{}", &digits[..whole], &digits[whole..]),
        };
        let exponent = if magnitude == 0.0 { 0 } else { power + 1 - self.scale };
        match self.exponent_digits {
            None if exponent.abs() > 99 => format!("{mantissa}{exponent:+04}"),
            digits => format!("{mantissa}{}{exponent:+0width$}", self.letter, width = digits.unwrap_or(2) + 1),
        }
    }

    /// Adds the sign and pads. What does not fit loses its leading zero, or else becomes stars.
    fn fit(self, value: f64, mut digits: String) -> String {
        if !digits.contains('.') {
            digits.push('.');
        }
        let sign = if value < 0.0 {
            "-"
        } else if self.shows_plus {
            "+"
        } else {
            ""
        };
        let fits = |digits: &str| self.width == 0 || sign.len() + digits.len() <= self.width;
        match [digits.as_str(), digits.strip_prefix('0').unwrap_or(&digits)].into_iter().find(|digits| fits(digits)) {
            Some(digits) => format!("{:>1$}", format!("{sign}{digits}"), self.width),
            None => "*".repeat(self.width),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_follow_the_fortran_standard() {
        let cases = [
            ("(1PE12.5)", -2.5, "-2.50000E+00"),
            ("(1PE12.4E3)", 0.051429, " 5.1429E-002"),
            ("(E10.3)", 1234.5, " 0.123E+04"),
            ("(e8.3)", 0.5, ".500E+00"),
            ("(1P,D10.2)", 1e-120, "  1.00-120"),
            ("(SP,ES10.2)", 9.999, " +1.00E+01"),
            ("(F5.0)", 12.6, "  13."),
            ("(F4.2)", 123.0, "****"),
            ("(2X,F0.1,' m')", 3.25001, "  3.3 m"),
            ("(1PG12.5)", 0.25, " 0.25000    "),
            ("(1PG12.5)", 0.0, "  0.0000    "),
            ("(1PG12.5)", 99999.9, " 9.99999E+04"),
            ("(1PG12.5)", 0.001, " 1.00000E-03"),
        ];
        for (format, value, expected) in cases {
            assert_eq!(Format::parse(format).unwrap().write(value), expected, "{format}");
        }
        assert!(["(I5)", "F8.3", "(F8)", "(F9999.1)", "()"].iter().all(|format| Format::parse(format).is_err()));
    }
}
