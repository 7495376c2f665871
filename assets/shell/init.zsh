# Alt-I explains the line at the prompt, and Alt-K inserts the code of a colour.
# Where Alt types a character, as on a Mac, press Ctrl-X and then i or k.


__aequo_explain() {
    local line word
    local -a known
    for word in ${(z)BUFFER}; do
        if [[ -n ${aliases[$word]-} ]]; then
            known+=(--alias="$word=${aliases[$word]}")
        elif [[ -n ${functions[$word]-} ]]; then
            known+=(--function="$word")
        fi
    done
    if line=$(aequo-tui --pick --shell zsh "${known[@]}" --line="$BUFFER" <"$TTY"); then
        BUFFER=$line
        CURSOR=${#BUFFER}
    fi
    zle reset-prompt
}

__aequo_color() {
    local code
    if code=$(aequo-tui --pick --pane colors <"$TTY"); then
        LBUFFER+=$code
    fi
    zle reset-prompt
}

zle -N __aequo_explain
zle -N __aequo_color
bindkey '\ei' __aequo_explain
bindkey '\ek' __aequo_color
bindkey '^Xi' __aequo_explain
bindkey '^Xk' __aequo_color
