#!/bin/sh
# run.sh file|map [ARGUMENT...]: fuzzes the core under the address and undefined-behaviour sanitizers. Needs clang and
# its runtime. The arguments go to libFuzzer: flags such as -max_total_time=300, and folders of inputs to start from.
set -e
case $1 in
  file) longest=2048 ;;
  map) longest=256 ;;
  *) echo "Name a fuzzer first: file or map." >&2; exit 2 ;;
esac
name=$1
shift
root=$(cd "$(dirname "$0")/../.." && pwd)
build=$root/build/fuzz
mkdir -p "$build/$name-corpus"
flags="-O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all"
cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING -DCIRCLET_TESTS=OFF -DCIRCLET_UNITY=ON \
  -DCMAKE_BUILD_TYPE=Fuzz -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="$flags -fsanitize=fuzzer-no-link"
cmake --build "$build" --parallel "${CIRCLET_JOBS:-2}" --target circlet
clang++ -std=c++20 $flags -fsanitize=fuzzer -I"$root/core/include" -I"$root/core/src" -I"$root/tests/core" \
  "$root/tests/fuzz/$name.cpp" "$build/libcirclet.a" -o "$build/$name"
exec "$build/$name" -max_len=$longest -timeout=60 -artifact_prefix="$build/$name-" "$build/$name-corpus" "$@"
