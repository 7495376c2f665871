# Alt-I explains the line at the prompt, and Alt-K inserts the code of a colour.
# Where Alt types a character, as on a Mac, press Ctrl-X and then i or k.


__aequo_explain() {
    local line word words definition known=()
    IFS=$' \t\n|&;()`' read -r -d '' -a words <<<"$READLINE_LINE"
    for word in "${words[@]}"; do
        [[ $word ]] || continue
        definition=${BASH_ALIASES[$word]-}
        if [[ $definition ]]; then
            known+=(--alias="$word=$definition")
        elif declare -F -- "$word" >/dev/null 2>&1; then
            known+=(--function="$word")
        fi
    done
    line=$(aequo-tui --pick --shell bash "${known[@]}" --line="$READLINE_LINE") || return 0
    READLINE_LINE=$line
    READLINE_POINT=${#line}
}

__aequo_color() {
    local code
    code=$(aequo-tui --pick --pane colors) || return 0
    READLINE_LINE=${READLINE_LINE:0:READLINE_POINT}$code${READLINE_LINE:READLINE_POINT}
    READLINE_POINT=$((READLINE_POINT + ${#code}))
}

if [[ $- == *i* ]] && ((BASH_VERSINFO[0] < 4)); then
    __aequo_too_old() {
        echo "aequo-tui: bash $BASH_VERSION cannot hand over its line; use bash 4 or later, zsh or fish," >&2
        echo "or run: aequo-tui explain 'YOUR LINE'" >&2
    }
    bind -x '"\ei": __aequo_too_old'
    bind -x '"\ek": __aequo_too_old'
    bind -x '"\C-xi": __aequo_too_old'
    bind -x '"\C-xk": __aequo_too_old'
elif [[ $- == *i* ]]; then
    bind -x '"\ei": __aequo_explain'
    bind -x '"\ek": __aequo_color'
    bind -x '"\C-xi": __aequo_explain'
    bind -x '"\C-xk": __aequo_color'
fi
