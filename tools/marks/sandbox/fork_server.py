"""Make the slow imports once, and fork a worker for each pair of pipes that comes on stdin.

No notebook passes through this process, so a worker finds nothing of the others in its memory.
"""

import gc
import os
import socket
from contextlib import suppress

from tools.marks.sandbox import worker


def main() -> None:
    """Serve until marking closes the socket, and answer each request with the worker's id."""
    worker.import_slow_modules()
    gc.freeze()  # or each worker would search all those objects for garbage, and so copy them
    marking = socket.socket(fileno=0)
    while pipes := socket.recv_fds(marking, 1, 2)[1]:
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
        if (pid := os.fork()) == 0:
            os.setsid()
            for stream, pipe in enumerate(pipes):
                os.dup2(pipe, stream)  # which also takes the socket from the worker
                os.close(pipe)
            worker.serve()
        for pipe in pipes:
            os.close(pipe)
        marking.sendall(b"%d" % pid)


if __name__ == "__main__":
    with suppress(ConnectionError):  # marking was interrupted
        main()
