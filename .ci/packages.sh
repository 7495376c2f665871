# Installs those of the given Debian packages that are missing.
need_packages() {
    local package missing=() as_root=()
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

# Brings back the manual pages of these packages, which small images leave out.
need_manuals() {
    local package page missing=() as_root=()
    for package; do
        page=$(dpkg-query -L "$package" | grep '^/usr/share/man/man1/.*\.gz$' | tail -n 1)
        [ -e "$page" ] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --reinstall \
        -o 'Dpkg::Options::=--path-include=/usr/share/man/*' "${missing[@]}"
}


# Puts a program that Debian lacks on the PATH, from conda-forge unless it is there already.
need_program() {
    local prefix=${CARGO_TARGET_DIR:-$PWD/target}/programs/$1
    PATH=$PATH:$prefix/bin
    command -v "$1" >/dev/null && return
    if ! command -v micromamba >/dev/null; then
        echo "Install $1, or micromamba so that it can be installed for you." >&2
        return 1
    fi
    micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "$1"
}
