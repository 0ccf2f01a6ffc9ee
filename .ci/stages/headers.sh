# No file of the library lacks an include.
#
# Compiling several hundred files one by one would take half an hour. Instead, each file becomes a module of Clang's.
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
    git grep -hE '^#include <([a-z_]+|fmt/.*|nlohmann/.*|thrust/device_vector.h|[a-z/_]+\.h)>' include src |
      grep -vE 'thrust/[a-z_]+\.h|cuda|neon|nausparse|benchmark' | sort -u
    echo '#include <thrust/device_vector.h>'
    for file in "$@"; do echo "#include \"$(realpath "$file")\""; done
  } | clang++-19 "${flags[@]}" -Wall -Wextra -Werror -fsyntax-only -x c++ - \
    -Xclang -fmodules-local-submodule-visibility -fmodule-map-file="$outside/udg.modulemap" -fmodule-name=udg
}

# The files that the build compiles alone are left out.
check_includes_of $(git ls-files 'include/*.hpp') $(git ls-files 'include/*.ipp') $(git ls-files 'src/*.hpp') \
  $(git ls-files 'src/*/*.cpp' | grep -vE 'isomorphism|engine')

# The check must be able to fail.
echo 'udg::error lacks_its_include();' >"$outside/planted.hpp"
if check_includes_of include/udg/error.hpp "$outside/planted.hpp" 2>"$outside/refusal"; then exit 1; fi
grep -m1 -o "must be imported.*" "$outside/refusal"
