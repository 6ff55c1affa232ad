//! What the operators on lists share.

use crate::ops::prelude::*;

/// The first list. A LISTENTI comes last, since beside another list it holds positions.
pub fn visible_list(args: &mut Args) -> Option<Object> {
    let other = args.take_where(|object| object.as_list().is_some() && object.kind() != Kind::Integers);
    other.or_else(|| args.take_where(|object| object.kind() == Kind::Integers))
}

/// Numbers that compare as the entries of the lists do, which are all of numbers or all of words.
pub fn sort_keys<const N: usize>(lists: [&Object; N], ignore_case: bool) -> Result<[Vec<f64>; N]> {
    if lists.iter().all(|list| matches!(list, Object::Reals(_) | Object::Integers(_))) {
        return Ok(lists.map(|list| list.reals().unwrap_or_default()));
    }
    if lists.iter().any(|list| list.kind() != Kind::Words) {
        let kinds = lists.map(|list| list.kind().with_article());
        bail!("only lists of numbers, or lists of words, can be compared; found {}", kinds.join(" and "));
    }
    let folded = |name: Name| if ignore_case { Name::new(&name.as_str().to_uppercase()) } else { name };
    let words = lists.map(|list| {
        list.get::<List<Name>>().into_iter().flat_map(|list| list.to_vec()).map(folded).collect::<Vec<_>>()
    });
    let mut dictionary = words.concat();
    dictionary.sort_unstable();
    Ok(words.map(|words| words.iter().map(|word| dictionary.partition_point(|known| known < word) as f64).collect()))
}
