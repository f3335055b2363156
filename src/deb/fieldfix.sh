#!/bin/sh
# Starts the installed fieldfix. JAVA_OPTS adds JVM flags, and JAVA_HOME chooses the JVM.
# The units set FIELDFIX_JVM, which replaces the default flags, and FIELDFIX_REALTIME, a priority.
set -efu
prefix=$(dirname "$(dirname "$(readlink -f "$0")")")
root=${prefix%/usr}

case ${1:-} in
  node) flags="-Xms16m -Xmx64m -XX:+UseSerialGC -XX:TieredStopAtLevel=1" ;;
  gateway) flags="-Xms32m -Xmx128m -XX:+UseSerialGC" ;;
  *) flags="-XX:+UseSerialGC -XX:MaxRAMPercentage=60" ;;
esac
flags=${FIELDFIX_JVM:-$flags}

# The performance counters are a mapped file, and writing it to a card can stall the JVM.
flags="$flags -XX:-UsePerfData -Xlog:disable -Xlog:all=error:stderr"
case ${1:-} in
  node | gateway) flags="$flags -XX:+ExitOnOutOfMemoryError" ;;
esac

# shellcheck disable=SC2086
set -- $flags ${JAVA_OPTS:-} -jar "$prefix/share/fieldfix/fieldfix.jar" "$@"

# The JVM ignores an archive of classes that was made for another JVM or jar.
archive=$root/var/cache/fieldfix/classes.jsa
if [ -r "$archive" ]; then
  set -- "-XX:SharedArchiveFile=$archive" "$@"
fi

# A service has no home in which JNA could unpack its library.
if [ ! -w "${HOME:-/nonexistent}" ]; then
  set -- -Djna.tmpdir=/tmp "$@"
fi

set -- "${JAVA_HOME:+$JAVA_HOME/bin/}java" "$@"
if [ -n "${FIELDFIX_REALTIME:-}" ]; then
  if chrt --rr "$FIELDFIX_REALTIME" true 2>/dev/null; then
    set -- chrt --rr "$FIELDFIX_REALTIME" "$@"
  else
    echo "real-time priority is not allowed here; running without it" >&2
  fi
fi
exec "$@"
