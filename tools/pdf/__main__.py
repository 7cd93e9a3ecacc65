from tools import _command, pages, pdf

if __name__ == "__main__":
    _command.parser("pdf", pdf.__doc__).parse_args()
    print("typesetting the PDF", flush=True)
    pdf.build(pages.BUILD / "kessenikh.pdf")
    print("wrote build/kessenikh.pdf")
