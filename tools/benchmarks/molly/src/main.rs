//! Answers the requests of reading_speed.py with the crate molly's reader of XTC.

use std::error::Error;
use std::io::{stdin, Seek, SeekFrom};
use std::time::Instant;

use molly::selection::AtomSelection;
use molly::{Frame, XTCReader};

fn main() -> Result<(), Box<dyn Error>> {
    let mut files = Vec::new();
    for path in std::env::args().skip(1) {
        let mut reader = XTCReader::open(path)?;
        let offsets = reader.determine_offsets(None)?;
        files.push((reader, offsets));
    }
    let (mut frame, mut scratch) = (Frame::default(), Vec::new());
    for line in stdin().lines() {
        let request: Vec<usize> = line?.split(' ').map(str::parse).collect::<Result<_, _>>()?;
        let (reader, offsets) = &mut files[request[0]];
        let picks = &request[1..];
        let frames = if picks.is_empty() {
            offsets.len()
        } else {
            picks.len()
        };
        reader.home()?;
        let mut sum = 0.0;
        let start = Instant::now();
        for i in 0..frames {
            if let Some(&ordinal) = picks.get(i) {
                reader.file.seek(SeekFrom::Start(offsets[ordinal]))?;
            }
            reader.read_frame_with_scratch(&mut frame, &mut scratch, &AtomSelection::All)?;
            sum += f64::from(frame.positions.last().ok_or("a frame has no atoms")?.abs());
        }
        println!("{} {sum}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
