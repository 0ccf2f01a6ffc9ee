# The Python package builds from its sdist, and passes its tests in a clean environment.

SKBUILD_CMAKE_DEFINE=UDG_WERROR=ON CMAKE_BUILD_PARALLEL_LEVEL=2 "$work/venv/bin/python" -m build --outdir "$outside" .
/usr/bin/python3 -m venv "$outside/venv"
"$outside/venv/bin/pip" install -q "$outside"/*.whl pytest networkx sympy scipy
build_program
"$outside/venv/bin/pytest" -q -p no:cacheprovider --ignore python/tests/bare python/tests

# It also installs from its git URL, on a machine that has only a compiler. This build is not optimized, as only a few
# tests use it.
export PKG_CONFIG_LIBDIR=/nonexistent SKBUILD_CMAKE_BUILD_TYPE=None CXXFLAGS=-DUDG_ONE_VECTOR_PATH CMAKE_BUILD_PARALLEL_LEVEL=1
export SKBUILD_CMAKE_DEFINE='UDG_WERROR=ON;CMAKE_DISABLE_FIND_PACKAGE_CLI11=ON;UDG_FAST_FLOAT_INCLUDE_DIR=OFF;UDG_CADICAL_LIBRARY=OFF;CMAKE_IGNORE_PATH=/usr/lib/x86_64-linux-gnu'
"$outside/venv/bin/pip" install -q --force-reinstall --no-deps "git+file://$PWD@$(git rev-parse HEAD)"
"$outside/venv/bin/pytest" -q -p no:cacheprovider python/tests/bare
