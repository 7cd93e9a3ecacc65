"""Run marking as a command, which cleans up however it is asked to stop."""

import signal

from tools.marks import main

# Ctrl-C, `kill`, and closing the terminal. Windows has no SIGHUP.
STOP_SIGNALS = [one for one in signal.Signals if one.name in ("SIGINT", "SIGTERM", "SIGHUP")]


def _interrupt(*_: object) -> None:
    """Stop as Ctrl-C does. A terminal that closes may signal twice, so ignore the next."""
    for stop_signal in STOP_SIGNALS:
        signal.signal(stop_signal, lambda *_: None)
    raise KeyboardInterrupt


if __name__ == "__main__":
    for stop_signal in STOP_SIGNALS:
        if signal.getsignal(stop_signal) is not signal.SIG_IGN:  # as it is under nohup
            signal.signal(stop_signal, _interrupt)
    main()
