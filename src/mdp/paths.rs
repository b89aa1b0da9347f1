//! Where the pairs of one step can lead, whatever the probabilities. Computed visits cannot tell,
//! since they carry rounding.

use super::transitions::Transitions;

pub const NO_PATH: u32 = u32::MAX;

/// The graph of the pairs that are `allowed`.
#[derive(Clone, Copy)]
pub struct Paths<'a> {
    pub transitions: &'a Transitions,
    pub actions: usize,
    pub allowed: &'a [bool],
}

impl Paths<'_> {
    fn states(&self) -> usize {
        self.allowed.len() / self.actions
    }

    fn pairs_of(&self, state: usize) -> impl Iterator<Item = usize> + Clone {
        (state * self.actions..(state + 1) * self.actions).filter(|&pair| self.allowed[pair])
    }

    fn successors(&self, state: usize) -> impl Iterator<Item = usize> {
        let rows = self.pairs_of(state).flat_map(|pair| self.transitions.row(pair).0);
        rows.map(|&next| next as usize)
    }

    /// The fewest steps to each state from one that has weight.
    pub fn distances_from(&self, weights: &[f64]) -> Vec<u32> {
        let mut distances = vec![NO_PATH; self.states()];
        let mut queue: Vec<usize> = (0..self.states()).filter(|&s| weights[s] > 0.0).collect();
        queue.iter().for_each(|&state| distances[state] = 0);
        let mut front = 0;
        while let Some(&state) = queue.get(front).filter(|_| queue.len() < self.states()) {
            self.successors(state).for_each(|next| {
                if distances[next] == NO_PATH {
                    distances[next] = distances[state] + 1;
                    queue.push(next);
                }
            });
            front += 1;
        }
        distances
    }

    pub fn reached_from(&self, weights: &[f64]) -> Vec<bool> {
        self.distances_from(weights).into_iter().map(|distance| distance != NO_PATH).collect()
    }

    /// The fewest steps from each state to a target.
    pub fn distances_to(&self, targets: &[bool]) -> Vec<u32> {
        let predecessors = self.transitions.predecessors(self.states());
        let mut distances: Vec<u32> =
            targets.iter().map(|&is| if is { 0 } else { NO_PATH }).collect();
        let mut queue: Vec<usize> = (0..self.states()).filter(|&state| targets[state]).collect();
        let mut front = 0;
        while let Some(&state) = queue.get(front) {
            for &pair in predecessors.get(state).iter().filter(|&&pair| self.allowed[pair as usize])
            {
                let from = pair as usize / self.actions;
                if distances[from] == NO_PATH {
                    distances[from] = distances[state] + 1;
                    queue.push(from);
                }
            }
            front += 1;
        }
        distances
    }

    /// The targets, and the states that can reach one.
    pub fn leading_to(&self, targets: &[bool]) -> Vec<bool> {
        self.distances_to(targets).into_iter().map(|distance| distance != NO_PATH).collect()
    }

    /// For each state, the allowed action that can get nearer to a target and leaves the least
    /// distance on average, or any allowed action if none can.
    pub fn shortest_ways(&self, targets: &[bool]) -> Vec<u32> {
        let distances = self.distances_to(targets);
        let remaining = |pair: usize| {
            let (next, chances) = self.transitions.row(pair);
            let onward = next.iter().map(|&next| distances[next as usize]);
            let gets_nearer = onward.clone().any(|left| left < distances[pair / self.actions]);
            let mean: f64 = onward.zip(chances).map(|(left, p)| f64::from(left) * p).sum();
            if gets_nearer { mean } else { f64::INFINITY }
        };
        let best =
            |state| self.pairs_of(state).min_by(|&a, &b| remaining(a).total_cmp(&remaining(b)));
        (0..self.states())
            .map(|state| best(state).map_or(0, |pair| (pair % self.actions) as u32))
            .collect()
    }

    /// A number for each state, the same for two states if each can reach the other (Tarjan, 1972).
    pub fn components(&self) -> Vec<u32> {
        const UNSEEN: u32 = u32::MAX;
        let mut component = vec![UNSEEN; self.states()];
        let mut lowest = vec![UNSEEN; self.states()];
        let mut open = Vec::new();
        let mut seen = 0;
        for root in 0..self.states() {
            let mut trail = Vec::new();
            let mut entering = (lowest[root] == UNSEEN).then_some(root);
            loop {
                if let Some(state) = entering.take() {
                    lowest[state] = seen;
                    trail.push((state, seen, self.successors(state)));
                    open.push(state);
                    seen += 1;
                }
                let Some((state, rank, successors)) = trail.last_mut() else { break };
                let (state, rank) = (*state, *rank);
                let met = match successors.next() {
                    Some(next) if lowest[next] == UNSEEN => {
                        entering = Some(next);
                        continue;
                    }
                    Some(next) => next,
                    None => {
                        trail.pop();
                        while lowest[state] == rank && component[state] == UNSEEN {
                            open.pop().into_iter().for_each(|member| component[member] = rank);
                        }
                        state
                    }
                };
                if let Some(&(parent, ..)) = trail.last().filter(|_| component[met] == UNSEEN) {
                    lowest[parent] = lowest[parent].min(lowest[met]);
                }
            }
        }
        component
    }

    /// By pair: it is allowed, and after it some policy can keep to allowed pairs for ever.
    pub fn without_dead_ends(&self) -> Vec<bool> {
        let predecessors = self.transitions.predecessors(self.states());
        let mut kept = self.allowed.to_vec();
        let is_dead = |kept: &[bool], state: usize| {
            !kept[state * self.actions..][..self.actions].contains(&true)
        };
        let mut dead: Vec<usize> = (0..self.states()).filter(|&s| is_dead(&kept, s)).collect();
        while let Some(state) = dead.pop() {
            for &pair in predecessors.get(state) {
                let from = pair as usize / self.actions;
                if std::mem::take(&mut kept[pair as usize]) && is_dead(&kept, from) {
                    dead.push(from);
                }
            }
        }
        kept
    }

    /// By pair: it is allowed, and after it some policy reaches a target with probability 1.
    pub fn surely_leading_to(&self, targets: &[bool]) -> Vec<bool> {
        self.prune(|paths| {
            let leads = paths.leading_to(targets);
            (0..self.allowed.len()).map(|pair| leads[pair / self.actions]).collect()
        })
    }

    /// By pair: it is in an end component, so some policy can take it again and again for ever.
    pub fn repeatable(&self) -> Vec<bool> {
        self.prune(|paths| {
            let component = paths.components();
            let stays = |pair: usize| {
                let own = component[pair / self.actions];
                self.transitions.row(pair).0.iter().all(|&next| component[next as usize] == own)
            };
            (0..self.allowed.len()).map(stays).collect()
        })
    }

    /// Removes the pairs that fail a `test` of the remaining graph, and the dead ends that this
    /// leaves, until all pass.
    fn prune(&self, test: impl Fn(Paths) -> Vec<bool>) -> Vec<bool> {
        let mut kept = self.without_dead_ends();
        loop {
            let mut passed = test(Paths { allowed: &kept, ..*self });
            passed.iter_mut().zip(&kept).for_each(|(passed, kept)| *passed &= kept);
            if passed == kept {
                return kept;
            }
            kept = Paths { allowed: &passed, ..*self }.without_dead_ends();
        }
    }
}
