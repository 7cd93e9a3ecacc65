"""Close, by seccomp, the ways out of a notebook's folder that Landlock leaves open on Linux."""

import errno
import os
import socket

# A Unix socket would reach a service such as Docker, which has rights that the notebook has not.
# A process in a group of its own would outlive the notebook.
REFUSED = ["socket", "setsid", "setpgid", "setpriority", "tkill", "pidfd_send_signal"]
SIGNALS = ["kill", "tgkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo"]  # the first argument is a pid
# These change a file's permissions, owner or attributes. A filter cannot see which file is meant,
# and shutil.copy fails if they do. So they report success, and do nothing.
IGNORED: list[str | int] = [
    *("chmod", "fchmod", "fchmodat", "chown", "fchown", "lchown", "fchownat"),
    *("setxattr", "lsetxattr", "fsetxattr", "removexattr", "lremovexattr", "fremovexattr"),
    *("utime", "utimes", "futimesat"),
    *(452, 463, 466),  # fchmodat2, setxattrat and removexattrat, which libseccomp 2.5 cannot name
]


def filter_system_calls() -> None:
    """Apply the filter to this process and its children, for good."""
    import pyseccomp  # here, since only Linux has it
    from pyseccomp import EQ, MASKED_EQ, NE, Arg

    refuse, ignore = pyseccomp.ERRNO(errno.EPERM), pyseccomp.ERRNO(0)
    calls = pyseccomp.SyscallFilter(pyseccomp.ALLOW)
    for name in REFUSED:
        calls.add_rule(refuse, name)
    for name in SIGNALS:
        calls.add_rule(refuse, name, Arg(0, NE, os.getpid()))
    for call in IGNORED:
        calls.add_rule(ignore, call)
    # The resource limits of another process.
    calls.add_rule(refuse, "prlimit64", Arg(0, NE, 0))
    # asyncio needs a pair of stream sockets. A datagram socket could send to any address.
    calls.add_rule(refuse, "socketpair", Arg(1, MASKED_EQ, socket.SOCK_DGRAM, socket.SOCK_DGRAM))
    # shutil.copy2 sets a file's times. Path.touch gives none, and creates the file if that fails.
    calls.add_rule(ignore, "utimensat", Arg(2, NE, 0))
    calls.add_rule(refuse, "utimensat", Arg(2, EQ, 0))
    calls.load()
