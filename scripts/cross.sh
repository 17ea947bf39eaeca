# Rust for other targets. Source `setup.sh` first.

CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/painterly

# need_targets TARGET…: from rustup; or, where that cannot download, from conda-forge with a compiler to match.
need_targets() {
    local target lacking=()
    for target in "$@"; do
        [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]] || lacking+=("$target")
    done
    ((${#lacking[@]})) || return 0
    local toolchain=$CACHE/rust-1.96
    if [[ ! -d $toolchain ]] && RUSTUP_MAX_RETRIES=0 rustup target add "${lacking[@]}" >&2; then return 0; fi
    if ! command -v micromamba >/dev/null; then
        echo "Add these targets to your Rust toolchain, then run this again: ${lacking[*]}" >&2
        exit 1
    fi
    for target in "$@"; do
        [[ -d $toolchain/lib/rustlib/$target ]] && continue
        echo "Installing Rust for $target from conda-forge, in $toolchain" >&2
        micromamba "$([[ -d $toolchain ]] && echo install || echo create)" --yes --quiet --prefix "$toolchain" \
            --channel conda-forge rust=1.96 "rust-std-$target" >&2
    done
    PATH=$toolchain/bin:$PATH
    # conda-forge's Rust would look for conda-forge's C compiler.
    export "CARGO_TARGET_$(rustc --print host-tuple | tr a-z- A-Z_)_LINKER=cc"
}
