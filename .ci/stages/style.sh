# The code is formatted, the Python code is typed, and the folders include each other in order.

git ls-files -z '*.[chi]pp' | xargs -0 clang-format-19 --dry-run --Werror
mypy=("$work/venv/bin/mypy" --strict --cache-dir "$work/mypy")
"${mypy[@]}" python/udg benchmarks/*.py docs/records/check.py
"${mypy[@]}" benchmarks/gpu/*.py
"${mypy[@]}" tools/colour-book
MYPYPATH=python "${mypy[@]}" examples/*.py
"$work/venv/bin/ruff" check --no-cache . tools/{colour-book,make-images}
"$work/venv/bin/ruff" format --no-cache --check . tools/{colour-book,make-images}
.ci/check-layers
