//! Walks over a graph that is given as lists of successors. None of them recurses.

/// The nodes that `root` reaches and that are not yet `seen`, nearest first.
pub(crate) fn breadth_first(next: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut found = Vec::<usize>::new();
    let mut done = 0;
    let mut nodes = &[root][..];
    loop {
        found.extend(nodes.iter().filter(|&&node| !std::mem::replace(&mut seen[node], true)));
        let Some(&node) = found.get(done) else { return found };
        nodes = &next[node];
        done += 1;
    }
}

/// The same nodes in reverse postorder, where only an edge that closes a cycle leads backwards.
pub(crate) fn depth_first(next: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut finished = Vec::new();
    let mut stack = Vec::new();
    if !std::mem::replace(&mut seen[root], true) {
        stack.push((root, next[root].iter()));
    }
    while let Some((node, rest)) = stack.last_mut() {
        if let Some(&child) = rest.find(|&&child| !seen[child]) {
            seen[child] = true;
            stack.push((child, next[child].iter()));
        } else {
            finished.push(*node);
            stack.pop();
        }
    }
    finished.reverse();
    finished
}
