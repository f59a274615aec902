//! A pattern's tree comes in, and the trie of its words goes out, each ranked as a search prefers it.

use super::symbols::Symbols;
use automata_core::internals::{LookSet, Node};

pub(super) const ROOT: usize = 0;

/// A branch of the trie, which comes after its parent.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) parent: usize,
    pub(super) class: usize,
    /// That of the first word that ends here, or `usize::MAX`.
    pub(super) rank: usize,
    /// The innermost group around that word.
    pub(super) group: usize,
}

pub(super) struct Trie {
    pub(super) branches: Vec<Branch>,
    /// Those before every word and those after it, if there is a word.
    pub(super) assertions: Option<(LookSet, LookSet)>,
    /// For each group, the one around it.
    pub(super) outer_groups: Vec<usize>,
    /// A hash table of the branches, by parent and class, with linear probing.
    index: Vec<u32>,
    /// How many more steps it may take. A product of many choices is better off as a DFA.
    fuel: usize,
}

/// One way through a part of the pattern.
#[derive(Clone, Copy, Default)]
struct Path {
    branch: usize,
    before: LookSet,
    after: LookSet,
    group: usize,
    /// Whether it has passed what can come only at the end of a word.
    is_closed: bool,
}

impl Trie {
    /// `None` if the words differ in their assertions, or one is empty or is split by a group.
    pub(super) fn new(node: &Node, symbols: &Symbols, groups: usize) -> Option<Self> {
        let mut trie = Self {
            branches: vec![Branch { parent: ROOT, class: 0, rank: usize::MAX, group: 0 }],
            assertions: None,
            outer_groups: vec![0; u16::try_from(groups).ok()?.into()],
            index: vec![0; 64],
            fuel: 8 * node.expanded_size() as usize + 1000,
        };
        let mut words = Vec::new();
        trie.follow(node, Path::default(), symbols, &mut words)?;
        for (rank, Path { branch, before, after, group, .. }) in words.into_iter().enumerate() {
            if branch == ROOT || *trie.assertions.get_or_insert((before, after)) != (before, after)
            {
                return None;
            }
            let end = &mut trie.branches[branch];
            if end.rank > rank {
                (end.rank, end.group) = (rank, group);
            }
        }
        Some(trie)
    }

    /// Appends each way on from `path` through `node`, the preferred first.
    fn follow(
        &mut self,
        node: &Node,
        mut path: Path,
        symbols: &Symbols,
        ends: &mut Vec<Path>,
    ) -> Option<()> {
        self.fuel = self.fuel.checked_sub(1)?;
        match node {
            Node::EmptyString => ends.push(path),
            Node::Symbol(symbol) => ends.push(self.step(path, symbols.class(*symbol))?),
            Node::Set(set) => {
                for symbol in set.iter() {
                    let class = symbols.class(symbol);
                    if symbols.members[class][0] == symbol {
                        ends.push(self.step(path, class)?);
                    }
                }
            }
            Node::Assert(look) if path.branch == ROOT => {
                ends.push(Path { before: path.before.insert(*look), ..path })
            }
            Node::Assert(look) => {
                ends.push(Path { after: path.after.insert(*look), is_closed: true, ..path })
            }
            Node::Union(branches) => {
                for branch in branches {
                    self.follow(branch, path, symbols, ends)?;
                }
            }
            Node::Concat(parts) => {
                let (mut paths, mut next) = (vec![path], Vec::new());
                for part in parts {
                    if let (Node::Symbol(symbol), [path]) = (part, &mut paths[..]) {
                        *path = self.step(*path, symbols.class(*symbol))?;
                        continue;
                    }
                    for path in paths.drain(..) {
                        self.follow(part, path, symbols, &mut next)?;
                    }
                    std::mem::swap(&mut paths, &mut next);
                }
                ends.append(&mut paths);
            }
            Node::Repeat(inner, optional) => {
                ends.extend((!optional.greedy).then_some(path));
                self.follow(inner, path, symbols, ends)?;
                ends.extend(optional.greedy.then_some(path));
            }
            Node::Group(inner, number) if path.branch == ROOT => {
                self.outer_groups[*number as usize] = path.group;
                path.group = *number as usize;
                let first = ends.len();
                self.follow(inner, path, symbols, ends)?;
                ends[first..].iter_mut().for_each(|end| end.is_closed = true);
            }
            _ => return None,
        }
        Some(())
    }

    fn step(&mut self, mut path: Path, class: usize) -> Option<Path> {
        if path.is_closed || self.fuel == 0 {
            return None;
        }
        self.fuel -= 1;
        let place = self.place(path.branch, class);
        if self.index[place] == 0 {
            self.index[place] = self.branches.len() as u32;
            self.branches.push(Branch { parent: path.branch, class, rank: usize::MAX, group: 0 });
        }
        path.branch = self.index[place] as usize;
        if 2 * self.branches.len() > self.index.len() {
            self.index = vec![0; 4 * self.index.len()];
            for branch in 1..self.branches.len() {
                let place = self.place(self.branches[branch].parent, self.branches[branch].class);
                self.index[place] = branch as u32;
            }
        }
        Some(path)
    }

    pub(super) fn child(&self, parent: usize, class: usize) -> Option<usize> {
        Some(self.index[self.place(parent, class)] as usize).filter(|&child| child != ROOT)
    }

    /// Where a child is in the index, or would be.
    fn place(&self, parent: usize, class: usize) -> usize {
        let (index, branches) = (&self.index[..], &self.branches[..]);
        let key = (parent as u64) << 16 | class as u64;
        let mut place = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 36) as usize;
        loop {
            place = (place + 1) & (index.len() - 1);
            let branch = &branches[index[place] as usize];
            if index[place] == 0 || branch.parent == parent && branch.class == class {
                return place;
            }
        }
    }
}
