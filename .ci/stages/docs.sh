# The manual's programs and commands run, and its links lead somewhere.

build_program
# Most of these searches run for a set time, and on two threads they would take the core of another stage.
OMP_NUM_THREADS=1 run_pytest tests/docs
