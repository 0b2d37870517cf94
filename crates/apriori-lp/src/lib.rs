//! The two linear programs of Blauth, Neuwohner, Puhlmann and Vygen (arXiv:2309.10663).
//!
//! Both have a variable B(k) ≥ 0 for each bucket k = 0…N, the cost of skipping about k buckets of
//! an optimal tour, and minimise that tour's expected cost Σ e^(−(k+½)β)·B(k).
//!
//! - The [`SamplingLp`] requires that the sampling algorithm's cost, a concave function of B, is
//!   at least 1, and that B(i+j) ≤ B(i) + B(j).
//! - The [`MasterRouteLp`] requires that each master route through equidistant customers costs at
//!   least 1.
//!
//! The reciprocal of either optimum bounds the ratio. Coefficients are enclosed with MPFR, on
//! purpose apart from the checker's own arithmetic. This crate also writes the programs as the
//! paper prints them ([`Printed`], [`Export`]) and encloses the paper's [`lower_bound`]s.

mod enclosure;
mod export;
pub mod lower_bound;
mod master_route;
mod printed;
mod sampling;

pub use export::{Export, Format};
pub use master_route::{MasterRouteLp, Offsets};
pub use printed::Printed;
pub use sampling::{Coefficients, SamplingLp};

/// Why a program could not be made or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The checker refuses the parameters or the certificate.
    #[error(transparent)]
    Check(#[from] apriori_check::Failure),
    /// A value is outside what this crate takes; the text names it and the range.
    #[error("{0}")]
    OutOfRange(String),
    /// The program has too many matrix entries to be written out.
    #[error("the LP as printed has {entries} matrix entries, about {} GB as a file; the limit is {limit}",
        entries / 40_000_000)]
    #[expect(missing_docs, reason = "the message says it")]
    TooLarge { entries: u64, limit: u64 },
    /// The certificate is true, but not for coefficients of the exported length.
    #[error("the certificate has too little slack for the rounded coefficients, at {0}")]
    TooLittleSlack(String),
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
