"""Whether the tests must find the course that we ship, or may find one that a teacher changed."""

import os

MUST_BE_AS_SHIPPED = os.environ.get("COURSE_AS_SHIPPED") == "1"  # .ci/run sets it
