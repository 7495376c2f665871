//! Finding an Elixir item's docs.

use aequo::read_doc::Sources;
use fastrand::Rng;

use crate::support::{Sandbox, jumble};

const MODULE: &str = r##"
defmodule My.Module do
  @moduledoc """
  A heredoc, with \"quotes\".

      indented
  end
  """

  @typedoc "A type."
  @type t :: %{end: 1}

  @doc "A callback."
  @callback handle(term) :: :ok

  defmodule Inner do
    @moduledoc ~S"""
    A sigil keeps #{this} and \n.
    """
    @doc ~s(In the inner one.)
    def run, do: ?"
  end

  # @doc "A comment."
  @doc "One argument."
  @spec valid?(term) :: boolean
  def valid?(x) when x in [1, 2], do: "#{inspect(%{a: "}"})}"

  @doc since: "1.0"
  @doc "Two or three."
  def valid?(%{a: 1, b: 2}, y, z \\ []) do
    Enum.map(z, fn a -> a end)
  end

  @doc "A macro."
  defmacro do!(block), do: block

  @doc false
  def hidden, do: nil

  @doc "Version #{@version}"
  def computed, do: nil
end
"##;

#[test]
fn modules_functions_types_macros_and_callbacks_are_found() {
    let sandbox = Sandbox::new();
    let mut sources = Sources::new(sandbox.write("lib/any_name.ex", MODULE).path(""));
    let cases = [
        (
            "My.Module",
            Ok("A heredoc, with \"quotes\".\n\n    indented\nend"),
        ),
        ("My.Module.Inner", Ok(r"A sigil keeps #{this} and \n.")),
        ("My.Module.Inner.run/0", Ok("In the inner one.")),
        ("My.Module.valid?", Ok("One argument.")),
        ("My.Module.valid?/2", Ok("Two or three.")),
        ("My.Module.valid?/3", Ok("Two or three.")),
        ("My.Module.do!", Ok("A macro.")),
        ("My.Module.t", Ok("A type.")),
        ("c:My.Module.handle/1", Ok("A callback.")),
        ("My.Module.hidden", Err("has no documentation")),
        ("My.Module.computed", Err("are computed")),
        ("My.Modul.valid?", Err("did you mean `My.Module.valid?`?")),
    ];
    for (name, expected) in cases {
        match (sources.docs(name), expected) {
            (Err(error), Err(part)) => assert!(error.to_string().contains(part), "{name}: {error}"),
            (found, _) => assert_eq!(found.ok().as_deref(), expected.ok(), "{name}"),
        }
    }
}

#[test]
fn a_file_that_does_not_parse_is_named_and_spoils_no_other() {
    let pieces = [
        "\"", "\"\"\"\n", "~s", "(", ")", "#{", "}", "\\", "?", "é", "\n", " do ", " end ",
        "@doc ", "def ",
    ];
    let sandbox = Sandbox::new();
    sandbox.write(
        "lib/good.ex",
        "defmodule Good do\n@moduledoc \"Good.\"\nend",
    );
    sandbox.write("lib/bad.ex", "defmodule Bad do\n  @moduledoc \"open\nend");
    let error = Sources::new(sandbox.path(""))
        .docs("Bad")
        .unwrap_err()
        .to_string();
    assert!(
        error.ends_with("bad.ex:2 does not parse: a string is never closed"),
        "{error}"
    );
    for seed in 0..2000 {
        sandbox.write("lib/bad.ex", jumble(&mut Rng::with_seed(seed), &pieces, 12));
        assert_eq!(
            Sources::new(sandbox.path("")).docs("Good").unwrap(),
            "Good.",
            "seed {seed}"
        );
    }
}
