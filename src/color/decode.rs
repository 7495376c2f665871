//! Reading a style from whatever text people paste, with an explanation of each part.

use super::dialects::{self, setting};
use super::literal::{Packed, color, literals, unwrapped};
use super::reading::{Decoded, Reading};
use super::{Code, Error, Layer, Rgb, names, sgr};

/// Reads a colour or a style in any spelling, whatever its case and the punctuation around it.
///
/// Up to three digits are a palette index. A bare name is ex_aequo's, or else that of CSS, which
/// `css:` in front forces. `bg_` in front of a colour makes it the background. A whole line of
/// source code or of a config file is read too, if it holds one colour or style.
///
/// ```
/// use aequo::color::{Rgb, decode};
///
/// for text in ["#FF8700;", "255, 135, 0", "Dark Orange", r"'\033[1;38:5:208m'", "%F{208}"] {
///     let color = decode(text)?.style.foreground;
///     assert_eq!(color.map(|color| color.rgb()), Some(Rgb::new(255, 135, 0)));
/// }
/// # Ok::<(), aequo::color::Error>(())
/// ```
pub fn decode(text: &str) -> Result<Decoded, Error> {
    let text = text.to_lowercase();
    let mut reading = read(&text)?;
    name_unread_lines(&text, &mut reading);
    for packed in literals(&text)
        .into_iter()
        .filter_map(|span| Packed::new(&text[span]))
    {
        reading.remark(packed.remark());
    }
    Ok(reading.finish())
}

/// Reads lower-case text in the first way that finds anything in it.
fn read(text: &str) -> Result<Reading, Error> {
    let mut reading = Reading::default();
    dialects::read(text, &mut reading)?;
    if reading.is_empty()
        && let Err(error) = read_bare(text, &mut reading)
    {
        reading = Reading::default();
        setting::read(text, &mut reading)?;
        if reading.is_empty() {
            let is_a_line = setting::is_setting(text);
            return Err(if is_a_line {
                Error::NoColor(text.trim().to_owned())
            } else {
                error
            });
        }
    }
    Ok(reading)
}

/// Adds a note if only one of several lines was read. Most dialects read one line, so this is the
/// case if `whole` holds exactly what the first line with a style gives by itself.
fn name_unread_lines(text: &str, whole: &mut Reading) {
    /// A line without a colour takes long, since the closest name is looked for.
    const MOST_LINES: usize = 100;
    if !text.trim().contains('\n') {
        return;
    }
    let lines = text.lines().take(MOST_LINES);
    let mut styled = lines.filter_map(|line| Some((line.trim(), read(line).ok()?)));
    if let (Some((first, first_alone)), Some((second, _))) = (styled.next(), styled.next())
        && first_alone.parts() == whole.parts()
    {
        whole.remark(format!("Of several lines, only `{first}` was read."));
        whole.leave_out(second);
    }
}

/// Reads a text that is one colour, one attribute or a list of SGR parameters, and nothing else.
fn read_bare(whole: &str, reading: &mut Reading) -> Result<(), Error> {
    let text = unwrapped(whole);
    let parameters = text.strip_suffix('m').unwrap_or(text).replace(' ', "");
    if sgr::is_parameters(&parameters) && (text.contains([';', ':']) || text.ends_with('m')) {
        return match parameters.split(';').collect::<Vec<_>>()[..] {
            // `255;135;0` is not valid SGR, but it clearly means three channels.
            [r, g, b] if !sgr::is_plausible(&[r, g, b]) => {
                let rgb = Rgb::from_channels([r, g, b])?;
                reading.code(Code::Color(Layer::Foreground, rgb.into()));
                Ok(())
            }
            _ => sgr::read(&parameters, reading),
        };
    }
    let code = match (names::instruction(text), names::split_layer(text)) {
        (Some(code), _) => code,
        (None, (Layer::Background, rest)) => Code::Color(Layer::Background, color(rest)?),
        (None, (Layer::Foreground, _)) => Code::Color(Layer::Foreground, color(whole)?),
    };
    reading.code(code);
    Ok(())
}
