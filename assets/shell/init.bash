# Alt-I explains the line at the prompt, and Alt-K inserts the code of a colour.

__aequo_explain() {
    local line
    line=$(aequo-tui --pick --line="$READLINE_LINE") || return 0
    READLINE_LINE=$line
    READLINE_POINT=${#line}
}

__aequo_color() {
    local code
    code=$(aequo-tui --pick --pane colors) || return 0
    READLINE_LINE=${READLINE_LINE:0:READLINE_POINT}$code${READLINE_LINE:READLINE_POINT}
    READLINE_POINT=$((READLINE_POINT + ${#code}))
}

if [[ $- == *i* ]]; then
    bind -x '"\ei": __aequo_explain'
    bind -x '"\ek": __aequo_color'
fi
