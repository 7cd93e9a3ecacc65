import sys

from tools import _command, pairs


def main() -> None:
    """Synchronise every pair that can be, and end with a message for each of the others."""
    problems = []
    for path in pairs.find_pairs():
        try:
            pairs.sync(path)
        except (pairs.PairError, OSError) as problem:
            problems.append(str(problem))
    if problems:
        sys.exit("\n\n".join(problems))


if __name__ == "__main__":
    _command.parser("pairs", pairs.__doc__).parse_args()
    main()
