"""Builds the CUDA backend and tries it on this machine's GPU. It needs nvcc, g++ and fmt's headers, and no network.

  compare   the GPU's records must equal the host's
  sanitize  compute-sanitizer's memcheck, synccheck and racecheck, on small cases
  speed     the work per second on the GPU and on all the host's cores

The status is 1 if a case fails, and 2 if the GPU or a tool is missing. A speed below its goal is no failure.
"""

import argparse
import platform
import signal
import sys
import time
from pathlib import Path

from parts import Parts, figures_in
from processes import Runner
from programs import BUILD, CXX, ROOT, Missing, answer_of, build, copy_fmt, find_cards, toolkit_program

# A part gets its share of the time that is left, so one that hangs cannot starve those after it.
SHARES = {"compare": 2, "sanitize": 2, "speed": 3}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("./run gpu", None, __doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help="by default, all three")
    parser.add_argument("--prepare", action="store_true", help="only copy fmt's headers into build-fmt/")
    parser.add_argument("--out", type=Path, default=BUILD, help="for gpu.log and speed.md (default: build-gpu)")
    parser.add_argument("--time", type=float, default=470, help="seconds for everything (default: 470)")
    parser.add_argument("--programs", type=Path, nargs=2, metavar=("GPU", "HOST"), help="use these, and build none")
    parser.add_argument("--interpreted", action="store_true", help="the first of those runs under the interpreter")
    options = parser.parse_args()
    if unknown := [part for part in options.parts if part not in SHARES]:
        parser.error(f"there is no part '{unknown[0]}'; choose from {', '.join(SHARES)}")
    if options.interpreted and not options.programs:
        parser.error("--interpreted needs --programs; `./run cuda` builds them")
    return options


def describe(cards: list[list[str]]) -> str:
    nvcc = [
        line for line in answer_of(toolkit_program("nvcc") or "nvcc", "--version").splitlines() if "release" in line
    ]
    processor = [line.split(":")[1].strip() for line in answer_of("lscpu").splitlines() if "Model name:" in line]
    facts = [
        *dict.fromkeys("{}, compute capability {}, {}, driver {}".format(*card) for card in cards),
        *(processor[:1] or [platform.machine()]),
        *nvcc,
        *answer_of(CXX, "--version").splitlines()[:1],
        "commit " + (answer_of("git", "-C", ROOT, "describe", "--always", "--dirty") or "unknown"),
    ]
    return "; ".join(
        facts if cards else ["The interpreter on small cases, and no GPU: these times mean nothing", *facts]
    )


def machine_of(program: Path, runner: Runner) -> dict[str, float]:
    outcome = runner.run([program, "machine"], 60, {"UDG_INTERPRETER_MULTIPROCESSORS": "1"})
    if figures := figures_in(outcome):
        return figures
    raise Missing(f"{program} does not start: {outcome.failure}")


def try_gpu(options: argparse.Namespace) -> int:
    end = time.monotonic() + options.time
    cards = [] if options.interpreted else find_cards()
    options.out.mkdir(parents=True, exist_ok=True)
    log = options.out / "gpu.log"
    runner = Runner(log, end)
    description = describe(cards)
    runner.say(description)
    programs = [path.resolve() for path in options.programs] if options.programs else build(runner, cards, 4)
    if programs:
        gpu, host = (machine_of(program, runner) for program in programs)
        description += f"; udg {gpu['udg']}, fmt {gpu['fmt']}; {gpu['teams']} warps against {host['teams']} threads."
        table = options.out / "speed.md"
        parts = Parts(runner, programs[0], programs[1], options.interpreted, gpu, host, description, table)
        waiting = {name: share for name, share in SHARES.items() if name in (options.parts or SHARES)}
        while waiting:
            name, now = next(iter(waiting)), time.monotonic()
            runner.deadline = now + (end - now) * waiting[name] / sum(waiting.values())
            getattr(parts, name)()
            del waiting[name]
    verdict = [f"{len(runner.failures)} failed:", *runner.failures] if runner.failures else ["Every case passed."]
    seconds = options.time - (end - time.monotonic())
    runner.say("\n".join(["", *verdict, f"It took {seconds:.0f} s. The log is {log}."]))
    return 1 if runner.failures else 0


def main() -> int:
    options = parse_options()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if not options.prepare:
            return try_gpu(options)
        print(f"fmt's headers are in {copy_fmt()}. Take that folder to the GPU's machine with the checkout.")
        return 0
    except (Missing, OSError) as cause:
        print(f"./run gpu: {cause}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
