# shellcheck shell=bash
# Finds PostgreSQL, and installs the Debian or Ubuntu packages that are missing.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

extension_version() { sed -n "s/^default_version = '\(.*\)'/\1/p" "$ROOT/summaries.control"; }
# The extension's version, and a number for releases that change no SQL.
release_version() { sed -n 's/^  "version": "\(.*\)",/\1/p' "$ROOT/META.json"; }

die() {
  echo "summaries: $*" >&2
  exit 1
}

as_root() {
  if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

update_package_lists() {
  [[ -z ${lists_updated:-} ]] || return 0
  as_root apt-get update -qq
  lists_updated=yes
}

require_root_for() {
  [[ $EUID -eq 0 ]] || command -v sudo >/dev/null ||
    die "packages are missing and there is no sudo. As root, run: apt-get install $*"
}

# Elsewhere than on Debian or Ubuntu it does nothing, and the build says what it lacks.
need_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package missing=()
  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  require_root_for "${missing[@]}"
  echo "Installing missing packages: ${missing[*]}"
  update_package_lists
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends --no-upgrade "${missing[@]}" >/dev/null
}

# The newest server that is installed, or else the one that the distribution offers.
postgres_major() {
  local major
  major=$(find /usr/lib/postgresql -maxdepth 3 -name initdb 2>/dev/null | cut -d/ -f5 | sort -n | tail -1)
  if [[ ${major:-0} -lt 15 ]]; then
    require_root_for postgresql postgresql-server-dev-all
    update_package_lists >&2
    major=$(apt-cache search --names-only '^postgresql-server-dev-[0-9]+$' | grep -oE '^[^ ]+' |
      grep -oE '[0-9]+$' | sort -n | tail -1)
  fi
  [[ ${major:-0} -ge 15 ]] ||
    die "PostgreSQL 15 or later is needed. Install it, or set PG_CONFIG to its pg_config."
  echo "$major"
}

# Installs what the build needs, with any further packages named, and sets PG_CONFIG and PG_MAJOR.
# In a package's name, @ stands for the major version. A PG_CONFIG that is set already is used as is.
need_build_packages() {
  local packages=(make g++ libxxhash-dev "$@")
  if [[ -n ${PG_CONFIG:-} ]]; then
    PG_MAJOR=$("$PG_CONFIG" --version | grep -oE '[0-9]+' | head -1)
  elif command -v dpkg-query >/dev/null; then
    PG_MAJOR=$(postgres_major)
    PG_CONFIG=/usr/lib/postgresql/$PG_MAJOR/bin/pg_config
    packages+=(postgresql-@ postgresql-server-dev-@)
  else
    PG_CONFIG=$(command -v pg_config) || die "pg_config is not in PATH. Set PG_CONFIG."
  fi
  need_packages "${packages[@]//@/${PG_MAJOR:-}}"
  export PG_CONFIG PG_MAJOR
}
