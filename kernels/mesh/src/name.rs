use std::fmt;

/// The name of a component or an unknown: at most eight bytes, held inline.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name([u8; 8]);

impl Name {
    /// The component of a field that has only one.
    pub const SCALAR: Name = Name::new("SCAL");

    /// Keeps the first eight bytes of `text`.
    pub const fn new(text: &str) -> Self {
        Self::cut(text, 8)
    }

    const fn cut(text: &str, width: usize) -> Self {
        let source = text.as_bytes();
        let mut length = if source.len() < width { source.len() } else { width };
        while !text.is_char_boundary(length) || (length > 0 && source[length - 1] == b' ') {
            length -= 1;
        }
        let mut bytes = [0; 8];
        while length > 0 {
            length -= 1;
            bytes[length] = source[length];
        }
        Self(bytes)
    }

    /// Several names at once, for tables of constants.
    pub const fn all<const N: usize>(texts: [&str; N]) -> [Name; N] {
        let mut names = [Name([0; 8]); N];
        let mut rank = 0;
        while rank < N {
            names[rank] = Name::new(texts[rank]);
            rank += 1;
        }
        names
    }

    pub fn as_str(&self) -> &str {
        let length = self.0.iter().position(|&byte| byte == 0).unwrap_or(8);
        std::str::from_utf8(&self.0[..length]).unwrap_or_default()
    }

    /// The first four characters, which is all that Cast3M 2019 keeps.
    #[inline]
    pub fn short(self) -> Self {
        if self.0[4] == 0 { self } else { Self::cut(self.as_str(), 4) }
    }

    /// Whether the names are equal, or one is the other cut to four characters.
    #[inline]
    pub fn resembles(self, other: Name) -> bool {
        self.0[0] == other.0[0] && (self == other || self.short() == other || self == other.short())
    }

    /// The rank of this name among `names`: an exact match, else one on four characters.
    pub fn rank_in(self, names: impl Iterator<Item = Name> + Clone) -> Option<usize> {
        names.clone().position(|name| name == self).or_else(|| names.clone().position(|name| name.resembles(self)))
    }

    /// Names separated by blanks, for messages.
    pub fn listed(names: impl IntoIterator<Item = Name>) -> String {
        names.into_iter().map(|name| name.to_string()).collect::<Vec<_>>().join(" ")
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::Name;

    #[test]
    fn lookups_retry_on_four_characters_but_keep_long_names_apart() {
        let names = Name::all(["ALPH", "TEMP1", "TEMP2"]);
        let rank = |text| Name::new(text).rank_in(names.into_iter());
        assert_eq!([rank("ALPHA"), rank("TEMP2"), rank("TEMP3"), rank("ALP")], [Some(0), Some(2), None, None]);
    }
}
