//! Where a run spends its time, by operator and by procedure.

use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

/// Lines past this many are left out of each table.
const SHOWN: usize = 25;

#[derive(Default)]
pub struct Profile {
    operators: FxHashMap<String, Account>,
    procedures: FxHashMap<String, Account>,
    /// For each thing that is running: when it began, and the time spent in what it has called.
    running: Vec<(Instant, Duration)>,
}

#[derive(Default)]
struct Account {
    calls: u64,
    total: Duration,
    own: Duration,
}

impl Profile {
    pub fn enter(&mut self) {
        self.running.push((Instant::now(), Duration::ZERO));
    }

    pub fn leave(&mut self, name: &str, is_procedure: bool) {
        let Some((start, inner)) = self.running.pop() else { return };
        let total = start.elapsed();
        self.running.last_mut().into_iter().for_each(|caller| caller.1 += total);
        let accounts = if is_procedure { &mut self.procedures } else { &mut self.operators };
        let account = accounts.entry(name.into()).or_default();
        *account =
            Account { calls: account.calls + 1, total: account.total + total, own: account.own + (total - inner) };
    }

    /// The own time of a procedure is that of its statements, without the operators and procedures that they call.
    pub fn report(&self) -> String {
        let table = |title: &str, accounts: &FxHashMap<String, Account>| {
            let mut sorted: Vec<_> = accounts.iter().collect();
            sorted.sort_by_key(|(_, account)| std::cmp::Reverse(account.total));
            let line = |(name, account): (&String, &Account)| {
                format!(
                    "{name:28}{:>12}{:>12.3}{:>12.3}\n",
                    account.calls,
                    account.total.as_secs_f64(),
                    account.own.as_secs_f64()
                )
            };
            let lines: String = sorted.into_iter().take(SHOWN).map(line).collect();
            format!("{title:28}{:>12}{:>12}{:>12}\n{lines}", "calls", "total s", "own s")
        };
        format!("{}\n{}", table("Operator", &self.operators), table("Procedure", &self.procedures))
    }
}
