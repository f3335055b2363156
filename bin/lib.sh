# shellcheck shell=bash
# What the scripts in this folder share. They set `root` to the project's folder first.

say() { printf '%s\n' "$*" >&2; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  local missing=() package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if command -v apt-get >/dev/null; then
    say "installing ${missing[*]}"
    as_root apt-get update -qq >&2 </dev/null || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
      "${missing[@]}" >&2 </dev/null && return 0
  fi
  say "error: cannot install ${missing[*]}; install them, or their like on this system, and try again"
  return 1
}

java_home_tool() { printf '%s' "${JAVA_HOME:+$JAVA_HOME/bin/}$1"; }

has_jdk() {
  local version
  version=$("$(java_home_tool javac)" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  [ "${version:-0}" -ge 17 ]
}

need_build_tools() {
  has_jdk || install_packages default-jdk-headless
  has_jdk || { say "error: a JDK of version 17 or later is needed; install one, or set JAVA_HOME"; return 1; }
  command -v mvn >/dev/null || install_packages maven
}

maven() { (cd "${root:?}" && mvn --batch-mode --no-transfer-progress -Dstyle.color=never "$@"); }
