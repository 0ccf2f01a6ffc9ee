# The second program of the proof, which shares no code with udg, gives the same values of f(n) up to n = 20.

source=docs/proofs/recheck.cpp
# The program must compile without the flags and the headers of udg.
own_flags=(-std=c++20 -Wall -Wextra -Wpedantic -Werror)
recheck=$outside/recheck
g++ "${own_flags[@]}" -O3 -march=native $source -o "$recheck"
clang-tidy-19 --quiet --config-file=.clang-tidy $source -- "${own_flags[@]}"

echo "== the table, alone and in two parts"
awk -F, 'NR > 1 && $1 <= 20 { print $1, $2 }' docs/proofs/moser/table.csv >"$outside/table"
"$recheck" moser 20 | diff "$outside/table" -
"$recheck" moser 20 --part 1 2 | diff "$outside/table" -
"$recheck" moser 20 --part 2 2 | diff "$outside/table" -

# The beam search finds these values by itself, so the table would not show a walk that loses graphs. The counts would.
# They come from udg and from a breadth-first program.
echo "== the numbers of connected graphs"
"$recheck" moser 7 --count 9 | grep -x 8765
"$recheck" moser 12 --count 23 | grep -x 27337
"$recheck" moser 17 --count 41 | grep -x 1178
"$recheck" sqrt2 15 --count 33 | grep -x 40126

echo "== the parts together find each graph once"
for part in 1 2 3; do "$recheck" moser 12 --count 23 --part $part 3; done | awk '{ sum += $1 } END { print sum }' | grep -x 27337

echo "== bad arguments"
for arguments in '' 'square 5' 'moser 0' 'moser 5x' 'moser 5 --part 3 2' 'moser 5 --count'; do
  status=0
  "$recheck" $arguments 2>"$outside/message" || status=$?
  ((status == 2))
  grep -m1 '^recheck: ' "$outside/message"
done
