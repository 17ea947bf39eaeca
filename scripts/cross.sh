# Rust for other targets, and in newer versions. It comes from rustup; or, where that cannot download, from
# conda-forge. Source `setup.sh` first.

CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/painterly
CONDA_RUST=$CACHE/rust-1.96

# need_targets TARGET…
need_targets() {
    local target lacking=()
    for target in "$@"; do
        [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]] || lacking+=("$target")
    done
    ((${#lacking[@]})) || return 0
    try_rustup target add "${lacking[@]}" || use_conda_rust "the targets ${lacking[*]}" "$@"
}

# need_rust VERSION: that one, or a later one.
need_rust() {
    printf '%s\n' "$1" "$(rustc --version | cut -d' ' -f2)" | sort --version-sort --check=quiet && return 0
    if [[ $(rustup toolchain list 2>/dev/null) == *"$1"* ]] ||
        try_rustup toolchain install "$1" --profile minimal --no-self-update; then
        export RUSTUP_TOOLCHAIN=$1
        rustup --quiet component add clippy rustfmt >&2
    else
        use_conda_rust "Rust $1"
    fi
}

# Where rustup has failed before, it is not tried again.
try_rustup() { [[ ! -d $CONDA_RUST ]] && RUSTUP_MAX_RETRIES=0 rustup "$@" >&2; }

# use_conda_rust WHAT_IS_MISSING TARGET…
use_conda_rust() {
    if ! command -v micromamba >/dev/null; then
        echo "Install $1, then run this again." >&2
        exit 1
    fi
    local target conda=(--yes --quiet --prefix "$CONDA_RUST" --channel conda-forge rust=1.96)
    [[ -d $CONDA_RUST ]] || micromamba create "${conda[@]}" >&2
    for target in "${@:2}"; do
        [[ -d $CONDA_RUST/lib/rustlib/$target ]] || micromamba install "${conda[@]}" "rust-std-$target" >&2
    done
    PATH=$CONDA_RUST/bin:$PATH
    # conda-forge's Rust would look for conda-forge's C compiler.
    export "CARGO_TARGET_$(rustc --print host-tuple | tr a-z- A-Z_)_LINKER=cc"
}
