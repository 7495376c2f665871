# Alt-I explains the line at the prompt, and Alt-K inserts the code of a colour.
# Where Alt types a character, as on a Mac, press Ctrl-O and then i or k. Ctrl-X is fish's copy.


function __aequo_explain
    set -l typed (commandline | string collect)
    set -l known
    for word in (string match --all --regex -- '[^\s|&;()]+' "$typed")
        functions --query -- $word; or continue
        # An alias of fish is a function with this description.
        set -l description (functions --details --verbose -- $word)[5]
        if set -l found (string match --regex -- '^alias [^ =]+[ =](.*)' "$description")
            set --append known --alias="$word=$found[2]"
        else if not string match --quiet -- "$__fish_data_dir/*" (functions --details -- $word)
            set --append known --function="$word"
        end
    end
    if set -l line (aequo-tui --pick --shell fish $known --line="$typed" | string collect)
        commandline --replace -- $line
    end
    commandline --function repaint
end

function __aequo_color
    if set -l code (aequo-tui --pick --pane colors | string collect)
        commandline --insert -- $code
    end
    commandline --function repaint
end

bind \ei __aequo_explain
bind \ek __aequo_color
bind \coi __aequo_explain
bind \cok __aequo_color
