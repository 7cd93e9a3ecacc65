from tools import _command, pairs

if __name__ == "__main__":
    _command.parser("pairs", pairs.__doc__).parse_args()
    pairs.main()
