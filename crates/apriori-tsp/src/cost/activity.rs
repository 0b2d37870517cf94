//! How many customers are active. Nothing here subtracts from 1, so tiny probabilities keep their
//! precision.

/// The probability that one of two independent events happens.
pub fn either(a: f64, b: f64) -> f64 {
    a + b * (1.0 - a)
}

/// The probabilities of 0, 1, …, `most` − 1 active customers, and last of `most` or more.
pub fn counts(p: &[f64], most: usize) -> Vec<f64> {
    let mut counts = vec![0.0; most + 1];
    counts[0] = 1.0;
    for p in p {
        for k in (0..most).rev() {
            counts[k + 1] += counts[k] * p;
            counts[k] *= 1.0 - p;
        }
    }
    counts
}

/// For each customer, the probability that it is active and not alone.
pub fn in_company(p: &[f64]) -> Vec<f64> {
    let (mut others, mut before, mut after) = (Vec::new(), 0.0, 0.0);
    for &p in p {
        others.push(before);
        before = either(before, p);
    }
    for (others, &p) in others.iter_mut().zip(p).rev() {
        *others = p * either(*others, after);
        after = either(after, p);
    }
    others
}
