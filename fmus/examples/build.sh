#!/bin/sh
# Builds the example FMUs for this machine (Linux or macOS), for FMI 2.0 and 3.0. It needs a C compiler and zip.
# Usage: sh fmus/examples/build.sh [FOLDER]    By default they go beside the scenario that uses them.
set -eu
sources=$(cd "$(dirname "$0")" && pwd)
if [ -f "$sources/../scenario.yaml" ]; then usual=$sources/..; else usual=$sources/../../scenarios/fmu-controller; fi
out=${1:-$usual}
mkdir -p "$out"
out=$(cd "$out" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

case $(uname -s) in Darwin) system=darwin extension=dylib ;; *) system=linux extension=so ;; esac
case $(uname -m) in arm64 | aarch64) processor=aarch64 ;; *) processor=x86_64 ;; esac
compile() { ${CC:-cc} -std=c99 -O2 -Wall -fPIC -fvisibility=hidden "$@"; }

compile -c "$sources"/*.c
for model in energy_manager battery; do
  compile describe.o $model.o -o describe -lm
  for version in 2 3; do
    platform=$processor-$system
    if [ $version = 2 ] && [ $platform != aarch64-linux ]; then platform=${system}64; fi
    name=$(echo $model | tr _ -)-fmi$version
    mkdir -p "$name/binaries/$platform"
    compile -shared fmi$version.o $model.o -o "$name/binaries/$platform/$model.$extension" -lm
    ./describe $version > "$name/modelDescription.xml"
    (cd "$name" && zip -qr "../$name.fmu" .)
    mv "$name.fmu" "$out/"
    echo "$out/$name.fmu"
  done
done
