//! The picture of a tour, or of a master route.

use anyhow::Result;
use apriori_cli::svg::{BLUE, Canvas, FONT, GREY, ORANGE, picture, text};
use apriori_tsp::{Instance, MasterRoute, Tour};
use plotters::prelude::*;

use crate::summary::length;

/// Up to this many customers each gets its id, and up to that many a dot.
const LABELLED: usize = 60;
const DOTTED: usize = 100_000;
const MARGIN: f64 = 30.0;

type Pixel = (i32, i32);

/// The customers' pixels, at one scale for both axes, and the size that they take.
fn pixels(positions: &[[f64; 2]], side: f64, label_room: f64) -> (Vec<Pixel>, [f64; 2]) {
    let range = |axis: usize| positions.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], at| [low.min(at[axis]), high.max(at[axis])]);
    let ([left, right], [bottom, top]) = (range(0), range(1));
    let scale = side / (right - left).max(top - bottom).max(1e-300);
    let width = ((right - left) * scale).max(0.9 * side);
    let indent = MARGIN + (width - (right - left) * scale) / 2.0;
    let pixel = |at: &[f64; 2]| (((at[0] - left) * scale + indent).round() as i32, ((top - at[1]) * scale + MARGIN).round() as i32);
    (positions.iter().map(pixel).collect(), [width + 2.0 * MARGIN + label_room, (top - bottom) * scale + 2.0 * MARGIN])
}

pub fn draw(instance: &Instance, tour: &Tour, cost: f64, master: Option<&MasterRoute>) -> Result<String> {
    let (n, (positions, is_approximate)) = (instance.ids().len(), instance.layout());
    // The library draws on whole pixels, so a large instance gets a larger canvas.
    let side = (22.0 * (n as f64).sqrt()).clamp(900.0, 20_000.0);
    let (at, [width, height]) = pixels(&positions, side, if n <= LABELLED { 110.0 } else { 0.0 });
    let spacing = (side / (n as f64).sqrt()).min(45.0);
    let stroke = if spacing > 35.0 { 2 } else { 1 } + u32::from(side > 1500.0);
    let what = master.map_or("tour".into(), |route| format!("master route with {} members", route.members.len()));
    let title = format!("{}: {what}, expected cost {}", instance.name(), length(master.map_or(cost, |route| route.cost)));
    let legend = [
        (master.is_some(), "Blue: master tour. Grey: attachments. "),
        (true, "A larger dot is a likelier customer. "),
        (instance.depot().is_some(), "Square: depot. "),
        (is_approximate, "Positions are worked out from the distances."),
    ];
    let legend: String = legend.into_iter().filter_map(|(applies, sentence)| applies.then_some(sentence)).collect();
    picture([width, height], side / 900.0, [&title, legend.trim_end()], |canvas| {
        for (v, &member) in master.iter().flat_map(|route| route.attached_to.iter().enumerate()).filter(|(v, member)| v != *member) {
            canvas.draw(&PathElement::new([at[v], at[member]], GREY.stroke_width(1)))?;
        }
        let cycle = master.map_or(tour.order(), |route| &route.members);
        let line: Vec<Pixel> = cycle.iter().chain(cycle.first()).map(|&v| at[v]).collect();
        canvas.draw(&PathElement::new(line, BLUE.stroke_width(stroke + u32::from(master.is_some()))))?;
        customers(canvas, instance, &at, spacing, side / 900.0)
    })
}

fn customers(canvas: &Canvas, instance: &Instance, at: &[Pixel], spacing: f64, zoom: f64) -> Result<()> {
    for (v, (&(x, y), p)) in at.iter().zip(instance.probabilities()).enumerate().filter(|_| at.len() <= DOTTED) {
        // The area grows with the probability.
        let radius = (1.0 + 0.2 * spacing * p.sqrt()).round() as i32;
        canvas.draw(&Circle::new((x, y), radius, BLACK.mix(0.7).filled()))?;
        if at.len() <= LABELLED {
            let id: String = instance.ids()[v].chars().take(20).collect();
            canvas.draw_text(&text(&id), &(FONT, 15).into_text_style(canvas), (x + radius + 3, y - radius - 8))?;
        }
    }
    if let Some((x, y)) = instance.depot().map(|depot| at[depot]) {
        let half = (10.0 * zoom) as i32;
        canvas.draw(&Rectangle::new([(x - half, y - half), (x + half, y + half)], ORANGE.filled()))?;
    }
    Ok(())
}
