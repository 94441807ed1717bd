# The debug adapter under VS Code's own test client, and the coverage under lcov's own reader.
source .ci/common.sh
programs=tests/debug/dap
command -v npm >/dev/null || tools/need-packages npm
cp $programs/package.json "$scratch"
npm install --prefix "$scratch" --ignore-scripts --no-audit --no-fund --no-package-lock

python3 -B tests/debug/line_hunks.py $programs/two_hunks.s "$scratch/assembled"
m68k-linux-gnu-gcc -m68000 -g -Og -ffreestanding -nostdlib -static -Wl,--emit-relocs,--entry=main \
    $programs/kinds.c -o "$scratch/compiled"

for program in assembled compiled; do
    # Each ends with a return code of its own.
    build/lorraine --headless --quiet --rom builtin --coverage "$scratch/$program.info" "$scratch/$program" || true
done
genhtml --output-directory "$scratch/html" "$scratch"/*.info 2>&1 | tee "$scratch/genhtml"
counted=$(awk -F: '$1 == "LH" { hit += $2 } $1 == "LF" { all += $2 } END { print hit " of " all }' "$scratch"/*.info)
grep -qF "($counted lines)" "$scratch/genhtml" || fail "genhtml does not count $counted lines"
! grep -qi warning "$scratch/genhtml" || fail "genhtml has given a warning"

NODE_PATH=$scratch/node_modules node $programs/client.js build/lorraine "$scratch/assembled" "$scratch/compiled"
