# Alt-I explains the line at the prompt, and Alt-K inserts the code of a colour.

function __aequo_explain
    set -l typed (commandline | string collect)
    if set -l line (aequo-tui --pick --line="$typed" | string collect)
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
