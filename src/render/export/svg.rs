//! A picture as SVG.

use super::picture::{FONT_SIZE, Mark, Picture, Point};
use crate::notation::markup::xml;

const ARROWHEAD: &str = r#"<defs><marker id="head" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="8" markerHeight="7" orient="auto"><path d="M0 0L10 4L0 8z"/></marker></defs>"#;

pub fn picture(Picture { marks, size }: &Picture) -> String {
    let at = |point: &Point| format!("{:.1} {:.1}", point.x, point.y);
    let (mut strokes, mut labels) = (String::new(), String::new());
    for mark in marks {
        match mark {
            Mark::Ring { centre, radius } => {
                strokes += &format!(
                    "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{radius:.1}\"/>\n",
                    centre.x, centre.y
                )
            }
            Mark::Line([from, to]) => {
                strokes += &format!("<path d=\"M{}L{}\"/>\n", at(from), at(to))
            }
            Mark::Arrow(points) => {
                let path: Vec<String> = points.iter().map(at).collect();
                strokes += &format!(
                    "<path d=\"M{}C{}\" marker-end=\"url(#head)\"/>\n",
                    path[0],
                    path[1..].join(" ")
                );
            }
            Mark::Label { centre, text } => {
                labels += &format!(
                    "<text x=\"{:.1}\" y=\"{:.1}\">{}</text>\n",
                    centre.x,
                    centre.y + FONT_SIZE * 0.35,
                    xml(text)
                )
            }
        }
    }
    let (width, height) = (size.x.ceil(), size.y.ceil());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n{ARROWHEAD}\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<g fill=\"none\" stroke=\"black\" stroke-width=\"1.2\">\n{strokes}</g>\n\
         <g font-family=\"sans-serif\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\">\n{labels}</g>\n</svg>"
    )
}
