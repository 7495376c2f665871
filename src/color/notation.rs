//! A style, spelt in the language of whoever will read it.

use super::{Attribute, Basic, Code, Color, Layer, Rgb, Style};
use crate::choice::choices;
use crate::quote;

choices! {
    /// A spelling of a [`Style`].
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Notation("notation") {
        /// `\e[38;5;208m`
        #[default]
        Escape = "e" | "\\e" | "bash" | "escape",
        /// `\033[38;5;208m`
        Octal = "033" | "\\033" | "octal" | "c",
        /// `\x1b[38;5;208m`
        HexEscape = "x1b" | "\\x1b" | "rust" | "python",
        /// `\u001b[38;5;208m`
        Unicode = "u001b" | "\\u001b" | "unicode" | "json",
        /// `` `e[38;5;208m ``
        PowerShell = "powershell" | "pwsh",
        /// `\[\e[38;5;208m\]`
        BashPrompt = "ps1" | "bash-prompt",
        /// `%F{208}`, for a prompt in single quotes.
        ZshPrompt = "zsh" | "zsh-prompt",
        /// `$(tput setaf 208)`. A true colour becomes its nearest palette entry.
        Tput = "tput",
        /// `#[fg=colour208]`
        Tmux = "tmux",
        /// `38;5;208`
        Sgr = "sgr" | "ls-colors",
        /// `#ff8700`: the main colour alone.
        Hex = "hex",
        /// `color: rgb(255, 135, 0);`. CSS has no reverse: the colours change places.
        Css = "css",
        /// `Style::new().fg(Color::Indexed(208))`
        Ratatui = "ratatui",
        /// The sequence itself, with its escape byte.
        Raw = "raw",
    }
}

impl Notation {
    /// Where this spelling works.
    pub const fn works_in(self) -> &'static str {
        match self {
            Self::Escape => "bash, zsh, Ruby, Elixir",
            Self::Octal => "C, POSIX printf, Go",
            Self::HexEscape => "Rust, Python, JS",
            Self::Unicode => "JSON, Java, TOML",
            Self::PowerShell => "PowerShell, from 6 on",
            Self::BashPrompt => "bash PS1",
            Self::ZshPrompt => "zsh prompt",
            Self::Tput => "tput, in 256 colours",
            Self::Tmux => "tmux",
            Self::Sgr => "LS_COLORS, GREP_COLORS",
            Self::Hex => "hex, for themes",
            Self::Css => "CSS",
            Self::Ratatui => "ratatui",
            Self::Raw => "raw byte, to print",
        }
    }

    /// The code that turns `style` on.
    pub fn sequence(self, style: Style) -> String {
        match self {
            Self::Escape => sgr_sequence(r"\e", style),
            Self::Octal => sgr_sequence(r"\033", style),
            Self::HexEscape => sgr_sequence(r"\x1b", style),
            Self::Unicode => sgr_sequence(r"\u001b", style),
            Self::PowerShell => sgr_sequence("`e", style),
            Self::Raw => sgr_sequence("\x1b", style),
            Self::BashPrompt => format!(r"\[{}\]", sgr_sequence(r"\e", style)),
            Self::ZshPrompt => codes(style).map(zsh).collect(),
            Self::Tput => codes(style)
                .map(|code| format!("$(tput {})", tput(code)))
                .collect(),
            Self::Tmux => format!(
                "#[{}]",
                codes(style).map(tmux).collect::<Vec<_>>().join(",")
            ),
            Self::Sgr => style.sgr(),
            Self::Hex => style
                .main_color()
                .map(|(_, c)| c.rgb().to_string())
                .unwrap_or_default(),
            Self::Css => css(style),
            Self::Ratatui => style
                .codes()
                .fold("Style::new()".into(), |s, c| s + &ratatui(c)),
        }
    }

    /// Code that shows `text` in `style` and then resets. The text is quoted to stay text.
    /// [`Sgr`](Self::Sgr) and [`Hex`](Self::Hex) have no place for text, and give the sequence.
    pub fn snippet(self, style: Style, text: &str) -> String {
        let (on, off) = (self.sequence(style), self.sequence(Style::default()));
        match self {
            Self::Escape | Self::Octal => format!(r"printf '{on}%s{off}\n' {}", quote::shell(text)),
            Self::HexEscape => format!("\"{on}{}{off}\"", quote::escaped(text, "\\\"", "\\")),
            Self::Unicode => quote::json(&Self::Raw.snippet(style, text)),
            Self::PowerShell => format!("\"{on}{}{off}\"", quote::escaped(text, "`$\"“”„", "`")),
            Self::BashPrompt => {
                // bash reads a prompt twice: for its own escapes, and then as if in double quotes.
                let text = quote::escaped(text, "\\$`", "\\").replace('\\', r"\\");
                format!("PS1={}", quote::shell(&format!("{on}{text}{off}")))
            }
            Self::ZshPrompt => {
                let off = if on.contains("%{") {
                    off.as_str()
                } else {
                    ZSH_RESET
                };
                // Whether these characters need a backslash depends on the user's options, such
                // as PROMPT_SUBST. What `psvar` holds is shown as it is under all of them.
                if text.contains(['$', '`', '\\', '!']) {
                    return format!("psvar[9]={}; PROMPT='{on}%9v{off}'", quote::shell(text));
                }
                let text = text.replace('\'', r"'\''").replace('%', "%%");
                format!("PROMPT='{on}{text}{off}'")
            }
            Self::Tput => format!(r#"printf '%s%s%s\n' "{on}" {} "{off}""#, quote::shell(text)),
            Self::Tmux => format!("{on}{}{off}", text.replace('#', "##").replace('%', "%%")),
            Self::Css => {
                let text = text.replace('&', "&amp;").replace('<', "&lt;");
                format!("<span style=\"{on}\">{text}</span>")
            }
            Self::Ratatui => format!("Span::styled({text:?}, {on})"),
            Self::Raw => format!("{on}{text}{off}"),
            Self::Sgr | Self::Hex => on,
        }
    }
}

/// The sequence that sets `style`, with `escape` as the spelling of its first byte.
fn sgr_sequence(escape: &str, style: Style) -> String {
    format!("{escape}[{}m", style.sgr())
}

/// The instructions of a style, where the default style is a reset.
fn codes(style: Style) -> impl Iterator<Item = Code> {
    let reset = if style == Style::default() {
        Some(Code::Reset)
    } else {
        None
    };
    style.codes().chain(reset)
}

fn pick<T>(layer: Layer, foreground: T, background: T) -> T {
    if layer == Layer::Foreground {
        foreground
    } else {
        background
    }
}

/// Ends all that zsh has escapes of its own for.
const ZSH_RESET: &str = "%f%k%b%u";

fn zsh(code: Code) -> String {
    match code {
        Code::Color(layer, color) => {
            let color = color
                .index()
                .map_or_else(|| color.rgb().to_string(), |i| i.to_string());
            format!("%{}{{{color}}}", pick(layer, 'F', 'K'))
        }
        Code::Attribute(Attribute::Bold) => "%B".into(),
        Code::Attribute(Attribute::Underline) => "%U".into(),
        // zsh has no escape of its own for the rest. `%S` is standout, which may be italic.
        // A prompt does not read `\e`, so its single quotes are left for a `$'…'` that does.
        Code::Attribute(_) => format!(r"%{{'$'\e[{code}m''%}}"),
        Code::Reset => format!(r"{ZSH_RESET}%{{'$'\e[0m''%}}"),
    }
}

pub(super) const fn capability(attribute: Attribute) -> &'static str {
    match attribute {
        Attribute::Bold => "bold",
        Attribute::Dim => "dim",
        Attribute::Italic => "sitm",
        Attribute::Underline => "smul",
        Attribute::Reverse => "rev",
        Attribute::Strikethrough => "smxx",
    }
}

fn tput(code: Code) -> String {
    match code {
        Code::Color(layer, color) => {
            let index = color.index().unwrap_or_else(|| color.rgb().nearest_256());
            format!("{} {index}", pick(layer, "setaf", "setab"))
        }
        Code::Attribute(attribute) => capability(attribute).into(),
        Code::Reset => "sgr0".into(),
    }
}

fn tmux(code: Code) -> String {
    match code {
        Code::Color(layer, color) => {
            let color = match color {
                Color::Basic(basic) => basic.name().replace('_', ""),
                Color::Indexed(index) => format!("colour{index}"),
                Color::Rgb(rgb) => rgb.to_string(),
            };
            format!("{}={color}", pick(layer, "fg", "bg"))
        }
        Code::Attribute(Attribute::Italic) => "italics".into(),
        Code::Attribute(Attribute::Underline) => "underscore".into(),
        Code::Attribute(attribute) => attribute.name().into(),
        Code::Reset => "default".into(),
    }
}

fn css(style: Style) -> String {
    let reversed = style.has(Attribute::Reverse);
    let mut declarations = Vec::new();
    let mut lines = Vec::new();
    for code in style.codes() {
        match code {
            Code::Color(layer, color) => {
                let layer = if reversed { layer.other() } else { layer };
                let (property, Rgb { r, g, b }) =
                    (pick(layer, "color", "background-color"), color.rgb());
                declarations.push(format!("{property}: rgb({r}, {g}, {b});"));
            }
            Code::Attribute(Attribute::Bold) => declarations.push("font-weight: bold;".into()),
            Code::Attribute(Attribute::Dim) => declarations.push("opacity: 0.6;".into()),
            Code::Attribute(Attribute::Italic) => declarations.push("font-style: italic;".into()),
            Code::Attribute(Attribute::Underline) => lines.push("underline"),
            Code::Attribute(Attribute::Strikethrough) => lines.push("line-through"),
            Code::Attribute(Attribute::Reverse) | Code::Reset => {}
        }
    }
    if !lines.is_empty() {
        declarations.push(format!("text-decoration: {};", lines.join(" ")));
    }
    declarations.join(" ")
}

pub(super) fn ratatui_variant(basic: Basic) -> &'static str {
    #[rustfmt::skip]
    const VARIANTS: [&str; 16] = [
        "Black", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "Gray", "DarkGray",
        "LightRed", "LightGreen", "LightYellow", "LightBlue", "LightMagenta", "LightCyan", "White",
    ];
    VARIANTS[usize::from(basic.index())]
}

fn ratatui(code: Code) -> String {
    match code {
        Code::Color(layer, color) => {
            let color = match color {
                Color::Basic(basic) => ratatui_variant(basic).into(),
                Color::Indexed(index) => format!("Indexed({index})"),
                Color::Rgb(Rgb { r, g, b }) => format!("Rgb({r}, {g}, {b})"),
            };
            format!(".{}(Color::{color})", pick(layer, "fg", "bg"))
        }
        Code::Attribute(Attribute::Underline) => ".underlined()".into(),
        Code::Attribute(Attribute::Reverse) => ".reversed()".into(),
        Code::Attribute(Attribute::Strikethrough) => ".crossed_out()".into(),
        Code::Attribute(attribute) => format!(".{attribute}()"),
        Code::Reset => String::new(),
    }
}
