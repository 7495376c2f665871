//! Which way up a photograph is, as its EXIF data says.

use super::Pixels;

const ORIENTATION_TAG: u16 = 0x0112;

/// EXIF data, from its TIFF header on.
struct Tiff<'a>(&'a [u8]);

impl Tiff<'_> {
    /// The number of `length` bytes at an offset, in the byte order that the header names.
    fn number(&self, at: usize, length: usize) -> Option<usize> {
        let mut bytes = self.0.get(at..at.checked_add(length)?)?.to_vec();
        let is_big_endian = self.0.starts_with(b"MM");
        if !is_big_endian {
            bytes.reverse();
        }
        Some(
            bytes
                .iter()
                .fold(0, |number, &byte| number << 8 | usize::from(byte)),
        )
    }
}

/// One of the eight ways in which a picture can be stored, by EXIF's number for it.
#[derive(Clone, Copy)]
pub struct Orientation(u16);

impl Orientation {
    /// `exif` starts with its TIFF header.
    pub fn of(exif: &[u8]) -> Option<Self> {
        let tiff = Tiff(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif));
        let directory = tiff.number(4, 4)?;
        let mut entries = (0..tiff.number(directory, 2)?).map(|index| directory + 2 + 12 * index);
        let entry = entries.find(|&entry| tiff.number(entry, 2) == Some(ORIENTATION_TAG.into()))?;
        match tiff.number(entry + 8, 2)? {
            value @ 2..=8 => Some(Self(value as u16)),
            _ => None,
        }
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
