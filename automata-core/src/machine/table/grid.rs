//! Lines and a separator come in, and each line goes out as the row that it would be, with the
//! evidence for its being one. The start row cannot be mistaken, so it fixes the width.

use super::cells::{Brackets, Line, Separator, filled, members};
use super::error::Fault;
use super::row::{Arrows, Marks, Row};
use super::spelling::{answer, is_no_move, key};
use crate::typed::declaration::{Role, declarations};
use crate::typed::markup::COMMENT_SIGNS;
use std::collections::HashSet;

/// A line, read as if it were a row.
pub(super) struct Entry<'a> {
    pub(super) line: &'a Line,
    pub(super) row: Result<Row, Fault>,
    /// How many of its cells name states or no move, and how many hold anything else.
    pub(super) hits: usize,
    pub(super) misses: usize,
    /// Whether the cell of some other row leads to it.
    pub(super) is_entered: bool,
    /// Whether it is a comment or a declaration, which may stand anywhere.
    pub(super) is_aside: bool,
}

pub(super) struct Grid<'a> {
    pub(super) separator: Separator,
    pub(super) entries: Vec<Entry<'a>>,
    /// The index of the start row.
    pub(super) start: usize,
    /// The cells of the start row.
    pub(super) width: usize,
    /// The [`key`] of the first name on each line.
    heads: HashSet<String>,
    /// The [`key`] of each name in the cells of a full row.
    pub(super) entered: HashSet<String>,
}

impl Entry<'_> {
    /// Whether it has `width` cells, and nothing in them but states.
    pub(super) fn fits(&self, width: usize) -> bool {
        self.misses == 0 && self.row.as_ref().is_ok_and(|row| row.cells.len() == width)
    }

    pub(super) fn marks(&self) -> Marks {
        self.row.as_ref().map_or(Marks::default(), |row| row.marks)
    }
}

impl<'a> Grid<'a> {
    /// `None` if this separator yields no start row with a cell.
    pub(super) fn new(lines: &'a [Line], separator: Separator, arrows: Arrows) -> Option<Self> {
        let head = |line: &Line| {
            let text = line.text.split(" #").next()?.split(" //").next()?;
            let cells = separator.split(text, Brackets::Group);
            let cells = cells.or_else(|_| separator.split(text, Brackets::Plain)).ok()?;
            Some(key(&Row::new(line.number, cells, arrows).ok()?.name))
        };
        let mut heads: HashSet<_> = lines.iter().filter_map(head).collect();
        // An indented row may be that of a state named `#`.
        heads.extend(lines.iter().filter_map(|l| l.text.split_whitespace().next()).map(key));
        let mut grid = Self {
            separator,
            entries: Vec::new(),
            start: 0,
            width: 0,
            heads,
            entered: HashSet::new(),
        };
        grid.entries = grid.cut(lines, arrows);
        grid.start = grid.marked_start().or_else(|| grid.declared_start())?;
        grid.width = grid.entries[grid.start].row.as_ref().ok()?.cells.len();
        grid.find_entered();
        grid.find_asides();
        Some(grid)
    }

    fn cut(&self, lines: &'a [Line], arrows: Arrows) -> Vec<Entry<'a>> {
        let split =
            |line: &Line| self.separator.split(self.uncommented(&line.text), Brackets::Group);
        let mut cut: Vec<_> = lines.iter().map(|line| (line, split(line))).collect();
        cut.retain(|(_, cells)| !cells.as_ref().is_ok_and(|cells| filled(cells) == 0));

        // Spreadsheets pad lines with empty cells, which count only where some line fills them.
        let is_listing = |cells: &&Vec<String>| cells.iter().any(|cell| cell.ends_with([':', '=']));
        let all_cells = cut.iter().flat_map(|(_, cells)| cells);
        let widest = all_cells.filter(|cells| !is_listing(cells)).map(|c| filled(c)).max();
        let kept = widest.filter(|_| self.separator.has_empty_cells()).unwrap_or(0);
        let entry = |(line, cells): (&'a Line, Result<Vec<String>, Fault>)| {
            let row = cells.and_then(|mut cells| {
                cells.truncate(filled(&cells).max(kept));
                Row::new(line.number, cells, arrows)
            });
            let cells = row.iter().flat_map(|row| &row.cells).filter(|cell| !cell.is_empty());
            let hits = cells.clone().filter(|c| self.is_target(c) || answer(c).is_some()).count();
            let misses = cells.count() - hits;
            Entry { line, row, hits, misses, is_entered: false, is_aside: false }
        };
        cut.into_iter().map(entry).collect()
    }

    /// A line up to the comment after its cells. Signs that lead only to states are names.
    fn uncommented<'t>(&self, line: &'t str) -> &'t str {
        let signs = COMMENT_SIGNS.iter().chain(&["←", "<-"]);
        let begins_word = |&at: &usize| {
            line[..at].ends_with(char::is_whitespace) && line[..at].contains(char::is_alphanumeric)
        };
        let first = signs.filter_map(|sign| line.find(sign).filter(begins_word)).min();
        let is_comment = |&at: &usize| {
            let mut words = line[at..].split(|c: char| c.is_whitespace() || ",;|{}\"".contains(c));
            words.any(|word| !word.is_empty() && !self.is_target(word))
        };
        first.filter(is_comment).map_or(line, |at| &line[..at])
    }

    /// Whether a cell names states that head some line, or no move.
    pub(super) fn is_target(&self, cell: &str) -> bool {
        let is_head = |name: &str| self.heads.contains(&key(unmarked(name)));
        let is_listed = |member: &&str| {
            is_head(member)
                || member.split_whitespace().all(is_head)
                || cell.starts_with('{') && is_no_move(member)
        };
        is_no_move(cell) || is_head(cell) || members(cell).is_ok_and(|m| m.iter().all(is_listed))
    }

    /// A legend such as `→ marks the start` has an arrow too, but no states.
    fn marked_start(&self) -> Option<usize> {
        let has_cells = |entry: &Entry| entry.row.as_ref().is_ok_and(|row| !row.cells.is_empty());
        let marked = self.entries.iter().enumerate();
        let marked = marked.filter(|(_, entry)| entry.marks().is_start && has_cells(entry));
        marked.min_by_key(|(_, entry)| entry.hits < entry.misses).map(|(at, _)| at)
    }

    /// The row of the state that a line such as `Start: q0` names.
    fn declared_start(&self) -> Option<usize> {
        let is_name = |name: &str| self.is_target(name);
        let mut all = self.entries.iter().flat_map(|e| declarations(&e.line.text, &is_name));
        let name = key(all.find(|declaration| declaration.role == Role::Start)?.items[0]);
        let is_named = |row: &Row| key(&row.name) == name && !row.cells.is_empty();
        let named =
            self.entries.iter().enumerate().filter(|(_, e)| e.row.as_ref().is_ok_and(is_named));
        named.max_by_key(|(_, entry)| (entry.misses == 0, entry.hits)).map(|(at, _)| at)
    }

    fn find_entered(&mut self) {
        let entered = &mut self.entered;
        for row in self.entries.iter().flat_map(|entry| &entry.row) {
            for cell in row.cells.iter().filter(|_| row.cells.len() == self.width) {
                let names = members(cell).into_iter().flatten().flat_map(str::split_whitespace);
                entered.extend(names.chain([cell.as_str()]).map(|name| key(unmarked(name))));
            }
        }
        for entry in &mut self.entries {
            entry.is_entered = entry.row.as_ref().is_ok_and(|r| entered.contains(&key(&r.name)));
        }
    }

    fn find_asides(&mut self) {
        let is_aside = |(at, entry): (usize, &Entry)| {
            let is_label = entry.row.as_ref().is_ok_and(|row| row.name.ends_with([':', '=']));
            let is_needed = entry.is_entered || entry.marks().any() && !is_label;
            let text = entry.line.text.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
            let is_comment =
                COMMENT_SIGNS.iter().chain(&["-- "]).any(|sign| text.starts_with(sign));
            // Such as `Q = {p, q}` or `Alphabet: a b`.
            let is_definition = is_label && !is_needed && !entry.marks().any()
                || !is_needed
                    && entry.row.as_ref().is_ok_and(|r| r.cells.first().is_some_and(|c| c == "="));
            at != self.start
                && !(entry.fits(self.width) && is_needed)
                && (is_comment
                    || is_definition
                    || !declarations(text, &|name| self.is_target(name)).is_empty())
        };
        let asides: Vec<_> = self.entries.iter().enumerate().map(is_aside).collect();
        self.entries.iter_mut().zip(asides).for_each(|(entry, is_aside)| entry.is_aside = is_aside);
    }

    /// How much this separator looks like the one that the writer meant, as a rank.
    pub(super) fn likelihood(&self) -> (isize, usize) {
        let start = &self.entries[self.start];
        (start.hits as isize - start.misses as isize, self.width)
    }
}

/// A state in a cell without the markers that some people repeat there.
pub(super) fn unmarked(name: &str) -> &str {
    Marks::default().take(name, Arrows::Usual).unwrap_or(name)
}
