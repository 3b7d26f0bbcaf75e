"""jalsolve's benchmark: judges AMPL solvers, and writes models for them. See docs/benchmarks.md."""

import argparse
import importlib
import sys

PROGRAM = "python3 src/bench"

# A command's module is imported only when it runs, so scoring needs nothing but the standard library.
COMMANDS = {
    "score": ("scoring.score", "run solvers over a set of models, and judge every answer"),
    "speed": ("scoring.speed", "print the table of times against a peer, resident and cold"),
    "cases": ("scoring.cases", "check a solver against models whose answers are known"),
    "truths": ("scoring.truths", "check verdicts on random models with a known truth"),
    "soak": ("scoring.soak", "check the resident process under many calls and random kills"),
    "generate": ("models.growing", "write seven models that grow with a scale"),
    "families": ("models.families", "write large models after COPS and Mittelmann's benchmark"),
    "opf": ("models.opf", "write AC power flow models of PGLib-OPF's grids"),
    "papers": ("models.papers", "write the test problems of the papers behind the Lagrangians"),
    "reproduce": ("reproduce", "run those papers' tables, and print our figures beside theirs"),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog=PROGRAM,
        description=__doc__,
        epilog="commands, each with its own --help:\n"
        + "\n".join(f"  {name:<11}{about}" for name, (_, about) in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("command", choices=COMMANDS)
    command = parser.parse_args(sys.argv[1:2]).command
    try:
        module = importlib.import_module(COMMANDS[command][0])
        own_parser = argparse.ArgumentParser(
            prog=f"{PROGRAM} {command}", description=module.__doc__, formatter_class=parser.formatter_class
        )
        module.add_arguments(own_parser)
        module.run(own_parser.parse_args(sys.argv[2:]))
    except ModuleNotFoundError as error:
        package = str(error.name).partition(".")[0]
        sys.exit(f"{command} needs the Python package {package}: pip install {package}")
    except OSError as error:
        sys.exit(f"{command}: {error}")


if __name__ == "__main__":
    main()
