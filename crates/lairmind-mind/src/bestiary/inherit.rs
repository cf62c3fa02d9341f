//! `like`: one table laid over another of the same sort.

use lairmind_data::{At, Error, Name, Node, Value, lookup};

/// Lists that a child adds to. It replaces any other.
const ADDED_LISTS: [&str; 2] = ["flags", "without"];
const DEEPEST: usize = 100;

/// Gives each table the keys of its ancestors. `what` is the sort of thing that they describe.
pub(super) fn resolve(what: &str, tables: &[Node]) -> Result<Vec<Node>, Error> {
    let names = tables.iter().map(|table| table.field("name", None)).collect::<Result<Vec<Name>, _>>()?;
    let parents =
        (0..tables.len()).map(|index| parent(what, tables, &names, index)).collect::<Result<Vec<_>, _>>()?;
    let mut resolved: Vec<Option<Node>> = vec![None; tables.len()];
    for start in 0..tables.len() {
        let line: Vec<usize> =
            std::iter::successors(Some(start), |&index| parents[index]).take(DEEPEST).collect();
        if line.len() == DEEPEST {
            return Err(endless(what, tables, &names, &line));
        }
        for &index in line.iter().rev() {
            if resolved[index].is_none() {
                let parent = parents[index].and_then(|parent| resolved[parent].as_ref());
                resolved[index] =
                    Some(parent.map_or_else(|| tables[index].clone(), |it| lay_over(it, &tables[index])));
            }
        }
    }
    Ok(resolved.into_iter().flatten().collect())
}

/// A table may be like an earlier one of its own name, which is how a file adjusts something built in.
fn parent(what: &str, tables: &[Node], names: &[Name], index: usize) -> Result<Option<usize>, Error> {
    let Some(like) = tables[index].field::<Option<At<Name>>>("like", None)? else { return Ok(None) };
    let among = |names: &[Name]| lookup(what, &like, &like.place, names.iter().map(|name| &**name));
    among(&names[..index]).or_else(|_| among(names)).map(Some)
}

fn endless(what: &str, tables: &[Node], names: &[Name], line: &[usize]) -> Error {
    let place = tables[line[0]].get("like").map(|like| like.place.clone()).unwrap_or_default();
    match (1..line.len()).find(|&end| line[..end].contains(&line[end])) {
        Some(end) => {
            let circle: Vec<&str> = line[..=end].iter().map(|&index| &*names[index]).collect();
            place.error(format!("this {what} inherits in a circle: {}", circle.join(" -> ")))
        }
        None => place.error(format!("this {what} has {DEEPEST} or more ancestors")),
    }
}

fn lay_over(parent: &Node, child: &Node) -> Node {
    let mut merged = parent.clone();
    merged.merge(child);
    for key in ADDED_LISTS {
        if let (Some(Node { value: Value::List(old), .. }), Some(Node { value: Value::List(new), place })) =
            (parent.get(key), child.get(key))
        {
            merged.set(key, Node { value: Value::List([&old[..], new].concat()), place: place.clone() });
        }
    }
    merged
}
