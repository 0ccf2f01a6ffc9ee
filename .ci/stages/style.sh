# The code is formatted, the Python code is typed and documented, and the folders include each other in order.

git ls-files -z '*.[chi]pp' | xargs -0 clang-format-19 --dry-run --Werror
mypy=("$work/venv/bin/mypy" --strict --cache-dir "$work/mypy")
"${mypy[@]}" python/udg benchmarks/*.py docs/records/check.py
"${mypy[@]}" benchmarks/gpu/*.py
"${mypy[@]}" tools/colour-book
"${mypy[@]}" tools/python-reference
MYPYPATH=python "${mypy[@]}" examples/*.py
"$work/venv/bin/ruff" check --no-cache . tools/{colour-book,make-images,python-reference}
"$work/venv/bin/ruff" format --no-cache --check . tools/{colour-book,make-images,python-reference}
tools/python-reference --check
.ci/check-layers
