#!/usr/bin/env bash
# Prints llvm-mca's cycles for one turn of each innermost loop of the NEON kernels, and of huff0's decoder.
# It takes every load to hit the cache, and no branch inside a loop to be taken.
set -euo pipefail
cd "$(dirname "$0")/.."

llvm=${LLVM:-19} # older versions model every Neoverse core as a Cortex-A57
cpus=(neoverse-n1 neoverse-v2 apple-m1)
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

GOOS=linux GOARCH=arm64 go build -o "$folder/program" ./instructions
kernels=$(go tool nm "$folder/program" | awk '$3 ~ /(prefixcode.*NEON|huff0.decompress4x_main_loop_arm64)\.abi0$/ { print $3 }' | paste -sd,)

# A loop runs from a branch's target back to that branch. Each goes to a file of its own.
"llvm-objdump-$llvm" --no-show-raw-insn --disassemble-symbols="$kernels" "$folder/program" | awk -v folder="$folder" '
	/^[0-9a-f]+ </ { name = $2; gsub(/.*\/|(NEON|_main).*/, "", name); loops = lines = inner = 0; split("", lineAt); next }
	$1 ~ /^[0-9a-f]+:$/ {
		lineAt["0x" $1] = ++lines
		$1 = ""
		target = match($0, /0x[0-9a-f]+ </) ? substr($0, RSTART, RLENGTH - 2) ":" : ""
		sub(/0x[0-9a-f]+ <.*/, "loop")
		code[lines] = $0
		if (!(target in lineAt) || lineAt[target] <= inner) next
		file = folder "/" name "-" ++loops ".s"
		print "loop:" >file
		for (i = lineAt[target]; i <= lines; i++) print code[i] >file
		close(file)
		inner = lines
	}'

echo "| loop | instructions |$(printf ' %s |' "${cpus[@]}")"
echo "|---|---|$(printf -- '---|%.0s' "${cpus[@]}")"
for loop in "$folder"/*.s; do
	printf '| %s | %d |' "$(basename "$loop" .s)" $(($(wc -l <"$loop") - 1))
	for cpu in "${cpus[@]}"; do
		"llvm-mca-$llvm" -mtriple=aarch64 -mcpu="$cpu" -iterations=200 "$loop" | awk '/^Total Cycles/ { printf " %.1f |", $3 / 200 }'
	done
	echo
done
