//! A picture as TikZ, which needs no library.

use super::latex_text::escaped;
use super::picture::{Mark, Picture, Point};

/// Of a point of the picture, so that its labels suit ten-point type.
const UNIT: f64 = 0.7;
/// TeX's lengths end at 16,383 points.
const LARGEST: f64 = 8_000.0;

pub fn picture(Picture { marks, size }: &Picture) -> String {
    let shrink = (LARGEST / size.x.max(size.y)).min(1.0);
    let at = |point: &Point| format!("({:.1},{:.1})", point.x * shrink, point.y * shrink);
    let draw = |mark: &Mark| match mark {
        Mark::Ring { centre, radius } => {
            format!("  \\draw {} circle[radius={:.1}];\n", at(centre), radius * shrink)
        }
        Mark::Label { centre, text } => {
            format!("  \\node at {} {{{}}};\n", at(centre), escaped(text))
        }
        Mark::Line([from, to]) => format!("  \\draw {} -- {};\n", at(from), at(to)),
        Mark::Arrow(points) => {
            let piece = |piece: &[Point]| {
                format!(" .. controls {} and {} .. {}", at(&piece[0]), at(&piece[1]), at(&piece[2]))
            };
            format!(
                "  \\draw[->] {}{};\n",
                at(&points[0]),
                points[1..].chunks_exact(3).map(piece).collect::<String>()
            )
        }
    };
    let body: String = marks.iter().map(draw).collect();
    format!(
        "\\begin{{tikzpicture}}[x={UNIT}pt, y=-{UNIT}pt, >=latex, semithick, every node/.style={{scale={shrink:.2}}}]\n{body}\\end{{tikzpicture}}"
    )
}
