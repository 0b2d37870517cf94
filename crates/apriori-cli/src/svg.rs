//! What all pictures share.

use plotters::coord::Shift;
use plotters::prelude::*;

/// The font of all text.
pub const FONT: &str = "sans-serif";
/// The main colour. It and the next stay apart for colour-blind readers.
pub const BLUE: RGBColor = RGBColor(0, 114, 178);
/// The colour of what is set against the main thing.
pub const ORANGE: RGBColor = RGBColor(213, 94, 0);
/// The colour of what only helps to read the picture.
pub const GREY: RGBColor = RGBColor(130, 130, 130);

/// What is drawn on.
pub type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// An SVG of this size, with `title` above what `draw` puts on the rest.
pub fn picture(
    size: (u32, u32),
    title: [&str; 2],
    draw: impl FnOnce(&Canvas) -> anyhow::Result<()>,
) -> anyhow::Result<String> {
    let mut svg = String::new();
    {
        let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        let (head, body) = root.split_vertically(62);
        for (text, (top, points)) in title.into_iter().zip([(12, 22), (40, 17)]) {
            // The library escapes markup, but not the characters that XML forbids.
            let text = apriori_check::text::printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
            head.draw_text(&text, &(FONT, points).into_text_style(&head), (20, top))?;
        }
        draw(&body)?;
        root.present()?;
    }
    Ok(svg)
}
