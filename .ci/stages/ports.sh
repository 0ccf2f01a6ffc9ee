# One short search finds the same records with each other compiler, library and processor.

search=(-std=c++20 -Iinclude -Wall -Wextra -Werror -DFMT_HEADER_ONLY tests/ports/short_search.cpp)
libcxx=(clang++-19 -stdlib=libc++ -isystem "$work/newest/cmeel.prefix/include" -isystem "$work"/newest/nvidia/*/include/cccl)
# The cross compiler must see these headers of /usr/include, and no others.
mkdir "$outside/debian"
ln -s /usr/include/{fmt,thrust,cub} "$outside/debian"

g++ "${search[@]}" -O1 -fopenmp -isystem "$work/cccl2/nvidia/cuda_cccl/include" -o "$outside/on_cccl2"
g++ "${search[@]}" -O2 -mfma -ffp-contract=fast -DUDG_ONE_VECTOR_PATH -o "$outside/with_fma"
"${libcxx[@]}" "${search[@]}" -fopenmp -o "$outside/on_libcxx"
aarch64-linux-gnu-g++ "${search[@]}" -Og -fopenmp -isystem "$outside/debian" -o "$outside/on_arm"
{
  "$outside/on_cccl2"
  qemu-x86_64 -cpu core2duo "$outside/on_cccl2"
  "$outside/on_libcxx"
  qemu-x86_64 -cpu max "$outside/with_fma"
  OMP_NUM_THREADS=3 qemu-aarch64 -L /usr/aarch64-linux-gnu "$outside/on_arm"
} | uniq -c | grep -E '^ +5 u\(21\) >= 57'

# The compiled library and the program compile with libc++ too.
configure_for_tools
for target in udg_io udg_run udg_program; do
  "${libcxx[@]}" "${flags[@]}" -fsyntax-only "$(unity_file_of $target)"
done
