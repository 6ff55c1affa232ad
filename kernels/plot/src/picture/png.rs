//! Pictures as pixels. They are painted finer than they are stored, so that edges are smooth and faces show no seam.

use super::scan::Scanner;
use super::{Mark, Pen, Picture, Point, WIDTH};
use crate::palette::Rgb;

const PIXELS_PER_UNIT: usize = 2;
/// Along each side of a pixel.
const SAMPLES: usize = 2;

struct Raster {
    scanner: Scanner,
    samples: Vec<u32>,
}

impl Raster {
    fn fill<L: AsRef<[Point]>>(&mut self, loops: &[L], colour: Rgb) {
        let columns = self.scanner.columns;
        self.scanner.spans(loops, |row, span| self.samples[row * columns..][span].fill(colour.0));
    }

    fn stroke(&mut self, line: &[Point], pen: &Pen) {
        let pattern = pen.dash.pattern();
        let (mut rank, mut left) = (0, pattern.first().copied().unwrap_or(f64::INFINITY));
        for ends in line.windows(2) {
            let step = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
            let length = step[0].hypot(step[1]);
            let [x, y] = step.map(|x| x / length);
            // A whole number of samples across keeps a thin line even.
            let sample = x.abs().max(y.abs()) / self.scanner.scale;
            let half = (pen.width / sample).round().max(1.0) * sample / 2.0;
            let place =
                |along: f64, aside: f64| [ends[0][0] + along * x - aside * y, ends[0][1] + along * y + aside * x];
            let mut start = 0.0;
            while start < length {
                let end = length.min(start + left);
                if rank % 2 == 0 {
                    // Pointed ends fill the joints.
                    let body = [(start, half), (start - half, 0.0), (start, -half)];
                    let head = [(end, -half), (end + half, 0.0), (end, half)];
                    let corners = [body, head].map(|three| three.map(|(along, aside)| place(along, aside)));
                    self.fill(&[corners.as_flattened()], pen.colour);
                }
                left -= end - start;
                start = end;
                if left < 1e-9 {
                    rank += 1;
                    left = pattern[rank % pattern.len()];
                }
            }
        }
    }

    /// Rows of pixels as PNG stores them: a filter byte, then the difference from the pixel on the left.
    fn filtered_rows(&self) -> Vec<u8> {
        const FILTER_SUB: u8 = 1;
        const COUNT: u32 = (SAMPLES * SAMPLES) as u32;
        let columns = self.scanner.columns;
        let mut bytes = Vec::with_capacity(self.samples.len());
        for rows in self.samples.chunks_exact(columns * SAMPLES) {
            bytes.push(FILTER_SUB);
            let mut before = [0u8; 3];
            for column in (0..columns).step_by(SAMPLES) {
                let (mut red_and_blue, mut green) = (0, 0);
                for row in 0..SAMPLES {
                    for sample in &rows[row * columns + column..][..SAMPLES] {
                        red_and_blue += sample & 0xff00ff;
                        green += sample & 0xff00;
                    }
                }
                let pixel = [red_and_blue >> 16, green >> 8, red_and_blue & 0xffff].map(|sum| (sum / COUNT) as u8);
                bytes.extend([0, 1, 2].map(|rank| pixel[rank].wrapping_sub(before[rank])));
                before = pixel;
            }
        }
        bytes
    }
}

impl Picture {
    fn raster(&self) -> Raster {
        let scanner = Scanner::new(WIDTH, self.height, (PIXELS_PER_UNIT * SAMPLES) as f64);
        let mut raster = Raster { samples: vec![Rgb::WHITE.0; scanner.columns * scanner.rows], scanner };
        for mark in &self.marks {
            match mark {
                Mark::Fill(loops, colour) => raster.fill(loops, *colour),
                Mark::Stroke(lines, pen) => lines.iter().for_each(|line| raster.stroke(line, pen)),
                Mark::Text(text) => raster.fill(&text.outlines(), text.colour),
            }
        }
        raster
    }

    pub fn to_png(&self) -> Vec<u8> {
        const EIGHT_BIT_RGB: [u8; 5] = [8, 2, 0, 0, 0];
        const QUICK_COMPRESSION: u8 = 2;
        let raster = self.raster();
        let size = [raster.scanner.columns, raster.scanner.rows].map(|count| ((count / SAMPLES) as u32).to_be_bytes());
        let header = [size.as_flattened(), &EIGHT_BIT_RGB].concat();
        let pixels = miniz_oxide::deflate::compress_to_vec_zlib(&raster.filtered_rows(), QUICK_COMPRESSION);
        let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
        for (name, content) in [(b"IHDR", header), (b"IDAT", pixels), (b"IEND", Vec::new())] {
            let named = [name, &content[..]].concat();
            file.extend((content.len() as u32).to_be_bytes());
            file.extend(&named);
            file.extend(crc32fast::hash(&named).to_be_bytes());
        }
        file
    }

    #[cfg(test)]
    pub(crate) fn painted_area(&self) -> impl Fn(Rgb) -> f64 {
        let Raster { scanner, samples } = self.raster();
        move |colour| samples.iter().filter(|&&sample| sample == colour.0).count() as f64 / scanner.scale.powi(2)
    }
}
