use gibi_mesh::CellKind;

/// The local ranks of the nodes of a cell in the order of another format.
///
/// `pattern` gives each node as the digits of the corners that it is the centre of.
pub fn ranks(kind: CellKind, pattern: &str) -> Vec<usize> {
    let rank = |digits: &str| {
        let is_same = |own: &Vec<usize>| {
            own.len() == digits.len() && digits.bytes().all(|d| own.contains(&usize::from(d - b'0')))
        };
        kind.parents().iter().position(is_same)
    };
    pattern.split_whitespace().filter_map(rank).collect()
}
