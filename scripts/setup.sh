# The set-up that the scripts share. Each `need_…` notes what is missing, and `install_missing` gets it.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin:/sbin:/usr/sbin
missing=()

# Without it, Mesa complains whenever a test or an example starts.
export XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-/nonexistent}

is_linux() { [[ $(uname) == Linux ]]; }

has_display() { ! is_linux || [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; }

# need_command COMMAND PACKAGE
need_command() { command -v "$1" >/dev/null || missing+=("$2"); }

# need_library LIBRARY PACKAGE
need_library() { ! is_linux || [[ $(ldconfig -p 2>/dev/null) == *"$1"* ]] || missing+=("$2"); }

need_compiler() {
    need_command cc build-essential
    command -v cargo >/dev/null || need_command curl curl
}

need_gpu_driver() {
    is_linux || return 0
    need_library libvulkan.so.1 libvulkan1
    local folder
    for folder in /usr/share /usr/local/share /etc; do
        compgen -G "$folder/vulkan/icd.d/*.json" >/dev/null && return 0
    done
    [[ -n ${VK_DRIVER_FILES:-}${VK_ICD_FILENAMES:-} ]] || missing+=(mesa-vulkan-drivers)
}

need_window_libraries() {
    need_library libxkbcommon-x11.so libxkbcommon-x11-0
    need_library libX11-xcb.so libx11-xcb1
    need_library libXcursor.so libxcursor1
    need_library libXi.so libxi6
    need_library libXrandr.so libxrandr2
}

need_virtual_display() {
    is_linux || return 0
    need_window_libraries
    need_command Xvfb xvfb
    need_command xauth xauth
    need_command xdotool xdotool
}

need_python() { python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv); }

install_missing() {
    if ((${#missing[@]})); then
        if ! command -v apt-get >/dev/null; then
            echo "Install these first (the names are Debian's), then run this again: ${missing[*]}" >&2
            exit 1
        fi
        echo "Installing with apt-get: ${missing[*]}" >&2
        local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
        ((EUID == 0)) || apt=(sudo "${apt[@]}")
        "${apt[@]}" update >&2
        "${apt[@]}" install -y --no-install-recommends ca-certificates "${missing[@]}" >&2
        missing=()
    fi
    if ! command -v cargo >/dev/null; then
        echo "Installing Rust for this user, with rustup (https://rustup.rs)" >&2
        curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path >&2
    fi
}

target_folder() { echo "${CARGO_TARGET_DIR:-$ROOT/target}"; }

# Builds the program, and sets PAINTERLY to it. A PAINTERLY that is already set is used as it is.
build_release() {
    if [[ -z ${PAINTERLY:-} ]]; then
        cargo build --release --locked --manifest-path "$ROOT/Cargo.toml" --target-dir "$(target_folder)"
        PAINTERLY=$(cd "$(target_folder)" && pwd)/release/painterly
    fi
}
