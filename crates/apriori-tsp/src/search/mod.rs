//! Local search on the expected cost itself.
//!
//! A *run* takes a good plain tour of the coarsest `level`, anneals it, and anneals again, cooler,
//! on each finer level. Several runs go side by side, and the best is annealed once more. Moves are
//! judged by approximate changes (`delta`), but a tour replaces the best one only by its exact cost.

mod anneal;
mod budget;
mod cooling;
mod delta;
mod level;

use std::time::Instant;

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use crate::algorithms::with_attached;
use crate::{Instance, Tour, expected_cost, random, tsp};
use budget::Budget;
use cooling::Cooling;
use level::Level;

pub(crate) fn knob(name: &str, default: f64) -> f64 {
    static K: std::sync::LazyLock<Vec<(String, f64)>> = std::sync::LazyLock::new(|| std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("K_")?.to_string(), v.parse().ok()?))).collect());
    K.iter().find(|k| k.0 == name).map_or(default, |k| k.1)
}

/// Up to this many customers a tour is annealed as a whole.
const WHOLE: usize = 3000;
/// Up to this many customers changes are evaluated exactly.
const TINY: usize = 16;
/// The work of one kick of Lin–Kernighan.
const KICK: u64 = 40_000;

/// How hard [`improve`] tries. Start from the default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Effort {
    /// The seed of every random choice.
    pub seed: u64,
    /// Search until then. Without it, the search does a fixed amount of work, and its result is the
    /// same on any number of threads.
    pub deadline: Option<Instant>,
}

/// A tour whose expected cost is at most that of `start`. `on_better` gets each new best cost. Once
/// `stops` returns true, the search ends with the best tour so far.
pub fn improve(
    instance: &Instance,
    start: &Tour,
    effort: &Effort,
    on_better: &(dyn Fn(f64) + Sync),
    stops: &(dyn Fn() -> bool + Sync),
) -> Tour {
    let stops = &|| stops() || effort.deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let possible = instance.possible();
    if possible.len() <= 3 || stops() {
        return start.clone();
    }
    let timer = Instant::now();
    let mut best = (expected_cost(instance, start), start.clone());
    let scoring = timer.elapsed();

    // Customers at one place are visited together, unless there are so few that each can be tried.
    let all = Level::new(instance.space.subset(&possible), possible.iter().map(|&v| instance.p[v]).collect());
    let places = if all.len() <= TINY { (0..all.len()).map(|v| vec![v]).collect() } else { all.space.places() };
    let finest = all.grouped(places);
    let attached_to = instance.space.nearest_member(&possible);
    let mut offer = |order: &[usize]| {
        let members: Vec<usize> = finest.expand(order).into_iter().map(|k| possible[k]).collect();
        let tour = Tour::from_start(instance, with_attached(&instance.space, &members, &attached_to));
        let cost = expected_cost(instance, &tour);
        if cost < best.0 {
            on_better(cost);
            best = (cost, tour);
        }
    };

    let level = &finest.level;
    let budget = match effort.deadline {
        Some(deadline) => Budget::Time(deadline.saturating_duration_since(Instant::now() + 2 * scoring)),
        None => Budget::Work(default_work(level.len())),
    };
    let (search, random, clock) = (Search { stops }, &mut random(effort.seed, &[5]), budget.start());
    let mut order = finest.project(&possible, start.order());
    let mut keep = |order: &mut Vec<usize>, found: Vec<usize>| {
        offer(&found);
        if level.cost(&found) < level.cost(order) {
            *order = found;
        }
    };
    if level.len() <= 3 {
        offer(&order);
    } else if level.len() > WHOLE {
        offer(&search.run(level, budget, random));
    } else {
        // Short runs first, so that there is a good tour to show, and to keep on Ctrl-C.
        let plain = tsp::good_tour(&level.space, random, |_| false);
        keep(&mut order, plain);
        let mut used = 0.0;
        for share in [0.02, knob("MAIN", 0.88)] {
            keep(&mut order, search.run(level, clock.rest(used).times(share / (1.0 - used)), random));
            used += share;
        }
        let polished = search.best_of(level, clock.rest(used), random, |budget, random| search.refine(level, &order, budget, random));
        keep(&mut order, polished);
    }
    best.1
}

/// About 10 s on two cores for 1,000 customers; less for fewer, and slowly more for more.
fn default_work(n: usize) -> u64 {
    let size = n as f64 / 1000.0;
    (knob("WORK", 2e10) * if size < 1.0 { size.powf(1.2) } else { size.powf(0.3) }) as u64
}

struct Search<'a> {
    stops: &'a (dyn Fn() -> bool + Sync),
}

impl Search<'_> {
    /// The best that `budget` can do for a level.
    fn run(&self, level: &Level, budget: Budget, random: &mut Pcg64Mcg) -> Vec<usize> {
        if level.len() > WHOLE {
            return self.descend(level, budget, random, &|level, budget, random| self.run(level, budget, random));
        }
        self.best_of(level, budget, random, |budget, random| self.single_run(level, budget, random))
    }

    fn single_run(&self, level: &Level, budget: Budget, random: &mut Pcg64Mcg) -> Vec<usize> {
        self.descend(level, budget, random, &|level, budget, random| self.single_run(level, budget, random))
    }

    /// The best of independent attempts. Past a certain length, more short ones beat fewer long ones.
    fn best_of(
        &self,
        level: &Level,
        budget: Budget,
        random: &mut Pcg64Mcg,
        attempt: impl Fn(Budget, &mut Pcg64Mcg) -> Vec<usize> + Sync,
    ) -> Vec<usize> {
        // Made here, since a thread that waits for them inside an attempt could be handed another.
        std::iter::successors(Some(level), |level| Some(&level.coarser()?.level)).for_each(|level| _ = level.surroundings());
        let long_enough = knob("LONG", 1e4) * (level.len() as f64).powi(2);
        let attempts = budget.width() * ((budget.each_of(budget.width()).work() / long_enough) as usize).clamp(1, 1000);
        let (budget, seed) = (budget.each_of(attempts), random.random());
        let scored = |index: usize| {
            let order = (index == 0 || !(self.stops)()).then(|| attempt(budget, &mut crate::random(seed, &[index as u64])))?;
            Some((level.cost(&order), order))
        };
        let best = (0..attempts).into_par_iter().with_max_len(1).filter_map(scored).min_by(|a, b| a.0.total_cmp(&b.0));
        best.map_or_else(|| (0..level.len()).collect(), |(_, order)| order)
    }

    /// Refines what `solve` finds on the coarser level, or starts afresh if there is none.
    fn descend(
        &self,
        level: &Level,
        budget: Budget,
        random: &mut Pcg64Mcg,
        solve: &dyn Fn(&Level, Budget, &mut Pcg64Mcg) -> Vec<usize>,
    ) -> Vec<usize> {
        let clock = budget.start();
        if let Some(coarser) = level.coarser() {
            let share = knob("SHARE", 0.6);
            let order = coarser.expand(&solve(&coarser.level, budget.times(share), random));
            return self.refine(level, &order, clock.rest(share), random);
        }
        // The more often customers are active, the nearer the plain TSP is to the problem.
        let p = level.mean_p();
        let share = if p > knob("PLAIN", 0.8) { 0.8 } else { 0.02 };
        let kicking = budget.times(share).start();
        let goes_on = |kicks: usize| kicking.spent(kicks as u64 * KICK) < 1.0 && !(self.stops)();
        let order = tsp::good_tour(&level.space, random, goes_on);
        if p > knob("PLAIN", 0.8) && level.len() > TINY {
            let refined = self.refine(level, &order, clock.rest(share), random);
            return if level.cost(&refined) < level.cost(&order) { refined } else { order };
        }
        let cooling = Cooling { hot: knob("HOT", 0.2) * p.powf(knob("HP", 1.0)), cold: knob("COLD", 0.02) * p.powf(knob("CP", 1.0)), exact: level.len() <= TINY };
        cooling.run(level, &order, clock.rest(share), random, self.stops)
    }

    /// An anneal that is cool enough to keep the route.
    fn refine(&self, level: &Level, order: &[usize], budget: Budget, random: &mut Pcg64Mcg) -> Vec<usize> {
        let p = level.mean_p();
        let cooling = Cooling { hot: knob("RHOT", 0.08) * p.powf(knob("HP", 1.0)), cold: knob("RCOLD", 0.005) * p.powf(knob("CP", 1.0)), exact: level.len() <= TINY };
        cooling.run(level, order, budget, random, self.stops)
    }
}
