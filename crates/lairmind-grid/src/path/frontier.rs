//! The A* loop and its bookkeeping, whatever makes the successors.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::repeat_n;

use crate::{Dir, Pos};

/// Each search starts with a table this small, so that a short one never pays for a long one before it.
const FIRST_TABLE_SIZE: usize = 256;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub pos: Pos,
    pub cost: u64,
    pub estimate: u64,
    /// The last step on the way here. `None` at the start.
    pub arrival: Option<Dir>,
    parent: u32,
    expanded: bool,
}

pub(super) enum Outcome {
    Arrived,
    Exhausted,
    BudgetSpent,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Frontier {
    nodes: Vec<Node>,
    /// Open addressing by position: one more than an index into `nodes`, or 0. Never iterated.
    table: Vec<u32>,
    /// Total, estimate and index, packed so that one comparison orders them.
    heap: BinaryHeap<Reverse<u128>>,
    /// The node being expanded, or the goal once there.
    current: u32,
}

impl Frontier {
    pub fn start(&mut self, pos: Pos, estimate: u64) {
        self.nodes.clear();
        self.nodes.push(Node { pos, cost: 0, estimate, arrival: None, parent: 0, expanded: false });
        self.rebuild_table(FIRST_TABLE_SIZE);
        self.heap.clear();
        self.enqueue(0);
    }

    /// Expands the most promising node until one has an estimate of 0.
    #[inline]
    pub fn search(&mut self, mut budget: u32, mut expand: impl FnMut(&mut Frontier, Node)) -> Outcome {
        while let Some(Reverse(key)) = self.heap.pop() {
            self.current = key as u32;
            let node = &mut self.nodes[self.current as usize];
            if std::mem::replace(&mut node.expanded, true) {
                continue;
            }
            if node.estimate == 0 {
                return Outcome::Arrived;
            }
            let Some(left) = budget.checked_sub(1) else { return Outcome::BudgetSpent };
            budget = left;
            let node = *node;
            expand(self, node);
        }
        Outcome::Exhausted
    }

    /// Notes a way to `pos` from the node being expanded: diagonal steps first, then straight ones.
    #[inline]
    pub fn offer(&mut self, pos: Pos, arrival: Dir, cost: u64, estimate: impl FnOnce() -> u64) {
        let (arrival, parent) = (Some(arrival), self.current);
        let place = self.place_of(pos);
        if let Some(index) = self.table[place].checked_sub(1) {
            let node = &mut self.nodes[index as usize];
            if cost < node.cost {
                *node = Node { cost, arrival, parent, expanded: false, ..*node };
                self.enqueue(index);
            }
            return;
        }
        self.nodes.push(Node { pos, cost, estimate: estimate(), arrival, parent, expanded: false });
        self.table[place] = self.nodes.len() as u32;
        self.enqueue(self.nodes.len() as u32 - 1);
        if self.nodes.len() * 3 > self.table.len() {
            self.rebuild_table(self.table.len() * 4);
        }
    }

    /// Writes the steps from the start to the goal.
    pub fn trace(&self, steps: &mut Vec<Dir>) {
        steps.clear();
        let mut node = &self.nodes[self.current as usize];
        while let Some(arrival) = node.arrival {
            let parent = &self.nodes[node.parent as usize];
            let (dx, dy) = (node.pos.x.wrapping_sub(parent.pos.x), node.pos.y.wrapping_sub(parent.pos.y));
            let (long, short) = Pos::default().axes(Pos::new(dx, dy));
            steps.extend(repeat_n(arrival, (long - short) as usize));
            steps.extend(repeat_n(Dir::from_delta(dx, dy).unwrap_or(arrival), short as usize));
            node = parent;
        }
        steps.reverse();
    }

    #[inline]
    fn enqueue(&mut self, index: u32) {
        let node = &self.nodes[index as usize];
        let (total, estimate) = (u128::from(node.cost + node.estimate), u128::from(node.estimate));
        // On the largest map a total needs 51 bits and an estimate 39.
        self.heap.push(Reverse(total << 73 | estimate << 32 | u128::from(index)));
    }

    /// Where `pos` is in the table, or where it would go.
    #[inline]
    fn place_of(&self, pos: Pos) -> usize {
        let mask = self.table.len() - 1;
        let hash =
            (pos.x as u32).wrapping_mul(0xc13f_a9a9).wrapping_add((pos.y as u32).wrapping_mul(0x91e1_0da5));
        let mut place = ((u64::from(hash) * self.table.len() as u64) >> 32) as usize;
        while self.table[place] != 0 && self.nodes[self.table[place] as usize - 1].pos != pos {
            place = (place + 1) & mask;
        }
        place
    }

    fn rebuild_table(&mut self, size: usize) {
        self.table.clear();
        self.table.resize(size, 0);
        for index in 0..self.nodes.len() {
            let place = self.place_of(self.nodes[index].pos);
            self.table[place] = index as u32 + 1;
        }
    }
}
