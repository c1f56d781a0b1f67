# Builds the environments that the set-up, test and CI scripts run in. Source it from bash.
# Each builder does nothing if its environment is current, and may be called by several processes.

REPO=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
CACHE=${STABILITY_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/stability-wb}
CHROOTS=${STABILITY_CHROOT:-/var/cache/stability-wb}
declare -A DEBIAN_RELEASE=([1.0]=trixie [1.1]=forky) # that has this version of FreeCAD
FREECAD_PYTHONPATH=/usr/lib/freecad/lib:/usr/lib/freecad/Ext

# Small arrays gain nothing from threads, and several runs may share the machine.
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

HOST_PACKAGES=(freecad python3-scipy python3-matplotlib fonts-dejavu-core)
SCREEN_PACKAGES=(xvfb xauth xdotool libgl1-mesa-dri)
QT6_PACKAGES=(libegl1 libgl1 libglib2.0-0 libxkbcommon0 libdbus-1-3 libfontconfig1 fonts-dejavu-core)
TEST_PACKAGES=(poppler-utils fonts-wqy-microhei) # the font has Chinese and Korean
CHROOT_PACKAGES=(
    "${HOST_PACKAGES[@]}" xdotool libgl1-mesa-dri "${TEST_PACKAGES[@]}"
    python3-{shapely,trimesh,openpyxl,docx,pytest,hypothesis,pypdf,pip} git
)
TEST_WHEELS=(pytest hypothesis pypdf trimesh)
FORMAT_WHEELS=(lxml networkx pycollada rhino3dm) # for 3MF, COLLADA and Rhino files
SIMULATION_WHEELS=(numba distributed capytaine) # on one host: the others show that none is needed

fail() {
    echo "$*" >&2
    exit 2
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# locked NAME COMMAND...
locked() {
    mkdir -p "$CACHE"
    (
        flock 9
        "${@:2}" 9>&-
    ) 9>"$CACHE/$1.lock"
}

# once NAME RECIPE COMMAND...: run COMMAND unless it last succeeded with the same RECIPE.
once() {
    local stamp=$CACHE/$1.built
    [[ -f $stamp && $(<"$stamp") == "$2" ]] && return
    rm -f "$stamp"
    "${@:3}"
    echo "$2" >"$stamp"
}

install_packages() {
    local name missing=()
    for name; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed ]] ||
            missing+=("$name")
    done
    ((${#missing[@]} == 0)) || locked apt apt_install "${missing[@]}"
}

apt_update() {
    as_root apt-get update -qq || echo "Some package sources failed; going on with the others." >&2
}

apt_install() {
    command -v apt-get >/dev/null || fail "This script needs Debian or Ubuntu. See README.md."
    echo "Installing $*"
    apt_update
    if [[ " $* " == *" freecad "* && -z $(apt-cache madison freecad) ]]; then
        fail "This release has no freecad package. Install FreeCAD as docs/development.md says."
    fi
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 "$@" >/dev/null
}

new_venv() {
    /usr/bin/python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
        fail "Python 3.11 or later is needed, and this system has $(/usr/bin/python3 -V)."
    /usr/bin/python3 -m venv --clear "$@"
}

# add_optional NAME WHEEL...: packages that the product can do without. A rebuild gets them anew.
add_optional() {
    local built
    built=$(stat -c %Y "$CACHE/$1.built")
    locked "$1" once "$1-optional" "$built ${*:2}" "$CACHE/$1/bin/python" -m pip install -q "${@:2}"
}

# The distribution's FreeCAD, with its own numpy, scipy, matplotlib and Qt.
build_system() {
    install_packages "${HOST_PACKAGES[@]}" python3-venv
    local numpy wheels
    # pip must not bring a newer numpy than the distribution's scipy was compiled for.
    numpy=$(dpkg-query -W -f '${source:Upstream-Version}' python3-numpy)
    wheels=("numpy==${numpy%%[+~]*}" "shapely>=2" openpyxl python-docx "${TEST_WHEELS[@]}")
    [[ -x $CACHE/system/bin/python ]] || rm -f "$CACHE/system.built"
    locked system once system "$(/usr/bin/python3 -V) ${wheels[*]}" make_system "${wheels[@]}"
    add_optional system "${wheels[0]}" "${FORMAT_WHEELS[@]}" "${SIMULATION_WHEELS[@]}"
}

make_system() {
    echo "Building $CACHE/system"
    new_venv --system-site-packages "$CACHE/system"
    "$CACHE/system/bin/python" -m pip install -q "$@"
}

# The newest release of every package, with PySide6 and the linters, and without FreeCAD.
build_newest() {
    install_packages python3-venv "${QT6_PACKAGES[@]}"
    local wheels=(
        numpy scipy shapely matplotlib PySide6-Essentials openpyxl python-docx
        "${TEST_WHEELS[@]}" ruff mypy build
    )
    [[ -x $CACHE/newest/bin/python ]] || rm -f "$CACHE/newest.built"
    locked newest once newest "$(date +%G-%V) ${wheels[*]}" make_newest "${wheels[@]}"
    add_optional newest "${FORMAT_WHEELS[@]}"
}

make_newest() {
    echo "Building $CACHE/newest"
    new_venv "$CACHE/newest"
    "$CACHE/newest/bin/python" -m pip install -q "$@"
}

# build_chroot VERSION: the later release of Debian that has FreeCAD 1.0 or 1.1.
build_chroot() {
    local release=${DEBIAN_RELEASE[$1]}
    install_packages debootstrap debian-archive-keyring
    [[ -x $CHROOTS/$release/usr/bin/freecadcmd ]] || rm -f "$CACHE/$release.built"
    locked "$release" once "$release" "$CHROOTS ${CHROOT_PACKAGES[*]}" make_chroot "$release"
}

debian_mirror() {
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Created-By: Packages' | sed -n 1p
}

make_chroot() {
    local root=$CHROOTS/$1
    echo "Building $root"
    if [[ ! -e $root/usr/sbin/policy-rc.d ]]; then
        [[ -n $(debian_mirror) ]] || locked apt apt_update
        local mirror=${STABILITY_DEBIAN_MIRROR:-$(debian_mirror)}
        [[ -n $mirror ]] || fail "apt knows no Debian mirror. Set STABILITY_DEBIAN_MIRROR to one."
        as_root mkdir -p "$root"
        # An old debootstrap does not know a new release by name. All use the script of sid.
        as_root debootstrap --variant=minbase "$1" "$root" "$mirror" sid >/dev/null
        # The mirror is this machine's, so apt judges its dates as this machine does.
        apt-config dump Acquire::Check-Valid-Until Acquire::Check-Date |
            as_root install -m 644 /dev/stdin "$root/etc/apt/apt.conf.d/50dates"
        # No package may start a service here.
        printf '#!/bin/sh\nexit 101\n' | as_root install /dev/stdin "$root/usr/sbin/policy-rc.d"
    fi
    as_root chroot "$root" env DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8 sh -ec '
        apt-get update -qq
        apt-get install -y -qq --no-install-recommends -o Dpkg::Use-Pty=0 \
            -o Dpkg::Options::=--force-unsafe-io "$@" >/dev/null
        apt-get clean' sh "${CHROOT_PACKAGES[@]}"
}

# in_chroot VERSION COMMAND...: run at the checkout's own path, with /tmp and the hull files too.
# The mounts are private to the command, so nothing is left to undo.
in_chroot() {
    local name settings=(PATH=/usr/bin HOME=/var/tmp LANG=C.UTF-8)
    for name in DISPLAY XAUTHORITY CI $(compgen -e | grep -E '^(STABILITY|OMP|OPENBLAS|PYTEST)_'); do
        [[ -v $name ]] && settings+=("$name=${!name}")
    done
    as_root unshare --mount bash -ec '
        root=$1 repo=$2 user=$3
        mount -t proc proc "$root/proc"
        for folder in /tmp "$repo" "${repo%/*}/shared"; do
            [[ -d $folder ]] || continue
            mkdir -p "$root$folder"
            mount --bind "$folder" "$root$folder"
        done
        exec chroot --userspec="$user" "$root" env -i -C "$repo" "${@:4}"
    ' bash "$CHROOTS/${DEBIAN_RELEASE[$1]}" "$REPO" "$(id -u):$(id -g)" "${settings[@]}" "${@:2}"
}
