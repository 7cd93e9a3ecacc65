import shutil
import sys

from tools import _command, book, pages
from tools.book.downloads import PDF

if __name__ == "__main__":
    parser = _command.parser("book", "Build the web book in build/book, with its PDF.")
    parser.add_argument("--solutions", action="store_true", help="include the worked solutions")
    if status := book.build(pages.BUILD / "book", solutions=parser.parse_args().solutions):
        sys.exit(status)
    shutil.copy(pages.BUILD / "book" / PDF, pages.BUILD)
    print(f"wrote build/book/index.html and build/{PDF}")
