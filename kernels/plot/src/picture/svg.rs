use std::fmt::{self, Write};

use super::{Mark, Picture, Point, Text, WIDTH};
use crate::palette::Rgb;

impl fmt::Display for Rgb {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{:06x}", self.0)
    }
}

/// A length on two decimals. Integers are much quicker to write than reals.
struct Length(f64);

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let hundredths = (self.0.abs() * 100.0).round() as u64;
        write!(formatter, "{}{}.{:02}", if self.0 < 0.0 { "-" } else { "" }, hundredths / 100, hundredths % 100)
    }
}

impl Picture {
    pub fn to_svg(&self) -> String {
        let mut svg = String::new();
        self.write_svg(&mut svg).expect("writing to a string cannot fail");
        svg
    }

    fn write_svg(&self, svg: &mut String) -> fmt::Result {
        let height = self.height.ceil();
        write!(svg, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" "#)?;
        write!(svg, r#"viewBox="0 0 {WIDTH} {height}" font-family="DejaVu Sans,Verdana,sans-serif" "#)?;
        writeln!(svg, r#"stroke-linejoin="round" stroke-linecap="round">"#)?;
        writeln!(svg, r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#)?;
        for mark in &self.marks {
            match mark {
                Mark::Fill(loops, colour) => {
                    // The thin stroke hides the seams that viewers leave between neighbours.
                    write!(svg, r#"<path fill="{colour}" stroke="{colour}" stroke-width="0.5""#)?;
                    end_path(svg, loops, "Z")?;
                }
                Mark::Stroke(lines, pen) => {
                    write!(svg, r#"<path fill="none" stroke="{}" stroke-width="{}""#, pen.colour, Length(pen.width))?;
                    let pattern: Vec<_> = pen.dash.pattern().iter().map(f64::to_string).collect();
                    if !pattern.is_empty() {
                        write!(svg, r#" stroke-dasharray="{}""#, pattern.join(" "))?;
                    }
                    end_path(svg, lines, "")?;
                }
                Mark::Text(text) => write_text(svg, text)?,
            }
        }
        writeln!(svg, "</svg>")
    }
}

fn end_path(svg: &mut String, lines: &[Vec<Point>], end: &str) -> fmt::Result {
    svg.push_str(" d=\"");
    for line in lines {
        for (rank, &[x, y]) in line.iter().enumerate() {
            write!(svg, "{}{},{}", if rank == 0 { 'M' } else { ' ' }, Length(x), Length(y))?;
        }
        svg.push_str(end);
    }
    writeln!(svg, "\"/>")
}

fn write_text(svg: &mut String, text: &Text) -> fmt::Result {
    let [x, y] = text.at.map(Length);
    let (baseline, size) = (Length(text.at[1] + text.drop()), Length(text.size));
    let anchor = ["start", "middle", "end"][(2.0 * text.anchor) as usize];
    write!(svg, r#"<text x="{x}" y="{baseline}" font-size="{size}" fill="{}" text-anchor="{anchor}""#, text.colour)?;
    if text.upright {
        write!(svg, r#" transform="rotate(-90 {x} {y})""#)?;
    }
    svg.push_str(r#" xml:space="preserve">"#);
    let mut rise = 0.0;
    for run in &text.runs {
        let escaped = run.text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        if rise == 0.0 && run.rise == 0.0 {
            svg.push_str(&escaped);
        } else {
            let (shift, size) = (Length((rise - run.rise) * text.size), Length(run.scale * text.size));
            write!(svg, r#"<tspan dy="{shift}" font-size="{size}">{escaped}</tspan>"#)?;
        }
        rise = run.rise;
    }
    writeln!(svg, "</text>")
}
