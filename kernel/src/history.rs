//! The cells run so far, for `history_request`. It lasts as long as the process.

use std::collections::{HashSet, VecDeque};

use jupyter_protocol::{HistoryEntry, HistoryReply, HistoryRequest};

const SESSION: usize = 1;
/// The oldest cells are forgotten past either bound, so that memory stays flat.
const MOST_CELLS: usize = 1000;
const MOST_BYTES: usize = 4 << 20;

struct Cell {
    number: usize,
    input: String,
    /// The text of its last result, or nothing.
    output: String,
}

impl Cell {
    fn bytes(&self) -> usize {
        self.input.len() + self.output.len()
    }
}

#[derive(Default)]
pub struct History {
    cells: VecDeque<Cell>,
    bytes: usize,
}

impl History {
    pub fn record(&mut self, number: usize, input: &str, output: String) {
        let cell = Cell { number, input: input.to_owned(), output };
        self.bytes += cell.bytes();
        self.cells.push_back(cell);
        while self.cells.len() > MOST_CELLS || self.bytes > MOST_BYTES {
            self.bytes -= self.cells.pop_front().map_or(0, |cell| cell.bytes());
        }
    }

    pub fn reply(&self, request: &HistoryRequest) -> HistoryReply {
        let natural = |number: &i32| usize::try_from(*number).unwrap_or(0);
        let mut cells: Vec<_> = self.cells.iter().collect();
        let (most, with_output) = match request {
            HistoryRequest::Tail { n, output, .. } => (natural(n), *output),
            HistoryRequest::Range { session, start, stop, output, .. } => {
                // Session 0 is the current one. `stop` is not included, and 0 stands for none.
                let is_current = matches!(session.map(usize::try_from), None | Some(Ok(0 | SESSION)));
                let is_in_range = |number| natural(start) <= number && (*stop <= 0 || number < natural(stop));
                cells.retain(|cell| is_current && is_in_range(cell.number));
                (cells.len(), *output)
            }
            HistoryRequest::Search { pattern, unique, n, output, .. } => {
                let pattern: Vec<_> = pattern.chars().collect();
                cells.retain(|cell| matches(&pattern, &cell.input.chars().collect::<Vec<_>>()));
                if *unique {
                    let mut seen = HashSet::new();
                    cells = cells.into_iter().rev().filter(|cell| seen.insert(&cell.input)).collect();
                    cells.reverse();
                }
                (natural(n), *output)
            }
        };
        let entry = |cell: &&Cell| {
            if with_output {
                HistoryEntry::InputOutput(SESSION, cell.number, (cell.input.clone(), cell.output.clone()))
            } else {
                HistoryEntry::Input(SESSION, cell.number, cell.input.clone())
            }
        };
        HistoryReply::new(cells[cells.len().saturating_sub(most)..].iter().map(entry).collect())
    }
}

/// Glob matching with `*` and `?`. Only the latest star is ever retried, so no pattern takes exponential time.
fn matches(pattern: &[char], text: &[char]) -> bool {
    let (mut p, mut t, mut star) = (0, 0, None);
    while t < text.len() {
        match (pattern.get(p), star) {
            (Some('*'), _) => (p, star) = (p + 1, Some((p + 1, t))),
            (Some(&c), _) if c == '?' || c == text[t] => (p, t) = (p + 1, t + 1),
            (_, Some((after, from))) => (p, t, star) = (after, from + 1, Some((after, from + 1))),
            _ => return false,
        }
    }
    pattern[p..].iter().all(|&c| c == '*')
}
