import io
import sys

from tools.hand_out.command import main

if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):  # the course's text has letters such as π
        sys.stdout.reconfigure(errors="backslashreplace")
    main()
