//! Which way up a photograph is, as its EXIF data says.

use super::Pixels;

const ORIENTATION_TAG: u16 = 0x0112;

/// One of the eight ways in which a picture can be stored, by EXIF's number for it.
#[derive(Clone, Copy)]
pub struct Orientation(u16);

impl Orientation {
    /// `exif` starts with its TIFF header.
    pub fn of(exif: &[u8]) -> Option<Self> {
        let exif = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
        let is_big_endian = exif.starts_with(b"MM");
        let number = |at: usize, length: usize| {
            let mut bytes = exif.get(at..at.checked_add(length)?)?.to_vec();
            if !is_big_endian {
                bytes.reverse();
            }
            Some(
                bytes
                    .iter()
                    .fold(0, |number, &byte| number << 8 | usize::from(byte)),
            )
        };
        let directory = number(4, 4)?;
        let mut entries = (0..number(directory, 2)?).map(|index| directory + 2 + 12 * index);
        let entry = entries.find(|&entry| number(entry, 2) == Some(ORIENTATION_TAG.into()))?;
        let value = u16::try_from(number(entry + 8, 2)?).ok()?;
        (2..=8).contains(&value).then_some(Self(value))
    }

    /// The picture the right way up. Of a header, only the size changes.
    pub fn upright(self, stored: &Pixels) -> Pixels {
        let is_transposed = self.0 >= 5;
        let (width, height) = if is_transposed {
            (stored.height, stored.width)
        } else {
            (stored.width, stored.height)
        };
        let channels = stored.samples.len() / (width * height);
        let mut samples = Vec::with_capacity(stored.samples.len());
        let count = if channels == 0 { 0 } else { width * height };
        for index in 0..count {
            let (across, down) = (index % width, index / width);
            let (mut x, mut y) = if is_transposed {
                (down, across)
            } else {
                (across, down)
            };
            if matches!(self.0, 2 | 3 | 7 | 8) {
                x = stored.width - 1 - x;
            }
            if matches!(self.0, 3 | 4 | 6 | 7) {
                y = stored.height - 1 - y;
            }
            samples.extend(&stored.samples[(y * stored.width + x) * channels..][..channels]);
        }
        Pixels {
            width,
            height,
            samples,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_orientation_is_turned_upright() {
        let stored = Pixels {
            width: 3,
            height: 2,
            samples: b"abcdef".to_vec(),
        };
        let expected = [
            "cbafed", "fedcba", "defabc", "adbecf", "daebfc", "fcebda", "cfbead",
        ];
        for (number, expected) in (2..).zip(expected) {
            let exif = [
                b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0",
                &[number, 0][..],
            ]
            .concat();
            let upright = Orientation::of(&exif).unwrap().upright(&stored);
            assert_eq!(upright.samples, expected.as_bytes(), "{number}");
            assert_eq!(upright.width, if number < 5 { 3 } else { 2 });
        }
    }
}
