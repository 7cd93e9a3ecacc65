import shutil

from tools import ROOT, _command, pages, pdf
from tools.pages.edition import edition, version_and_year

if __name__ == "__main__":
    parser = _command.parser("pdf", pdf.__doc__)
    parser.add_argument(
        "--release",
        action="store_true",
        help="name no commit, and also write derivation.pdf, which the release's commit will hold",
    )
    is_release = parser.parse_args().release
    print("typesetting the PDF", flush=True)
    built = pages.BUILD / "kessenikh.pdf"
    pdf.build(built, version_and_year() if is_release else edition())
    print("wrote build/kessenikh.pdf")
    if is_release:
        shutil.copy(built, ROOT / "derivation.pdf")
        print("wrote derivation.pdf")
