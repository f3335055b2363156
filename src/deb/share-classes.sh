#!/bin/sh
# Archives the classes that a node starts with, for this machine's JVM, which shortens the start.
set -eu
share=$(dirname "$(readlink -f "$0")")
cache=${share%/usr/share/fieldfix}/var/cache/fieldfix

mkdir -p "$cache"
rm -f "$cache/classes.jsa"
"${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xshare:dump -Xmx128m -XX:+UseSerialGC \
  -XX:SharedClassListFile="$share/classes.list" -XX:SharedArchiveFile="$cache/classes.new" \
  -cp "$share/fieldfix.jar" >/dev/null
# A power cut must not leave half an archive under the name that the launcher looks for.
chmod 644 "$cache/classes.new"
sync "$cache/classes.new"
mv "$cache/classes.new" "$cache/classes.jsa"
