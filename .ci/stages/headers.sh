# No file of the library lacks an include.
#
# Compiling several hundred headers one by one would take half an hour. Instead, each header becomes a module of Clang's.
# One run then parses them all, and lets each see only the headers of ours that it includes itself.

check_includes_of() {
  local file
  {
    echo 'module udg {'
    for file in "$@"; do echo "  module \"$file\" { header \"$(realpath "$file")\" export * }"; done
    echo '}'
  } >"$outside/udg.modulemap"
  {
    # Other people's headers are no modules, so they come first, where every file sees them.
    git grep -hE '^#include <([a-z_]+|fmt/.*|nlohmann/.*|thrust/device_vector.h)>' include src | sort -u
    for file in "$@"; do echo "#include \"$(realpath "$file")\""; done
  } | clang++-19 "${flags[@]}" -Wall -Wextra -Werror -fsyntax-only -x c++ - \
    -Xclang -fmodules-local-submodule-visibility -fmodule-map-file="$outside/udg.modulemap" -fmodule-name=udg
}

check_includes_of $(git ls-files 'include/*.hpp') $(git ls-files 'include/*.ipp') $(git ls-files 'src/*.hpp')

# The check must be able to fail.
echo 'udg::error lacks_its_include();' >"$outside/planted.hpp"
if check_includes_of include/udg/error.hpp "$outside/planted.hpp" 2>"$outside/refusal"; then exit 1; fi
grep -m1 -o "must be imported.*" "$outside/refusal"

# The build compiles the files of src/ together, but each must also compile alone.
git ls-files 'src/*/*.cpp' | xargs clang++-19 "${flags[@]}" -Wall -Wextra -Werror -fsyntax-only
