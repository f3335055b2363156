#!/bin/sh
# Makes the generated parts of the package. Arguments: the java program, and the build's folder.
set -eu
java=$1
jar=$2/fieldfix.jar
out=$2/deb

rm -rf "$out"
"$java" -cp "$jar" dev.fieldfix.cli.Manual "$out"

# A short run of a simulated node lists the classes to share. Its radio talks only to itself, on
# loopback.
"$java" -jar "$jar" keygen "$out/training.key" 2>"$out/training.log"
cat >"$out/training.toml" <<TOML
board = "simulated"
[radio]
link = "udp"
bind = "127.0.0.1"
port = 47069
peers = ["127.0.0.1:47069"]
key_file = "training.key"
TOML
"$java" "-XX:DumpLoadedClassList=$out/classes.list" -jar "$jar" \
  node --config "$out/training.toml" --duration 2 >>"$out/training.log" 2>&1 ||
  echo "the list of classes to share may be short; see $out/training.log" >&2
