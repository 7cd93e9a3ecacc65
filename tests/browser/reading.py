"""Open a page of the web book from disk, as a reader with no network would."""

from tools import pages

BOOK = pages.BUILD / "book"
WIDTHS = [320, 375, 1280]


def visit(page, path, width=None):
    """Open a page, and return the list in which its troubles collect."""
    troubles = []
    if width:
        page.set_viewport_size({"width": width, "height": 700})
    page.context.set_offline(True)
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(str(error)))
    page.on("requestfailed", lambda request: troubles.append(f"failed: {request.url}"))
    page.goto(path.as_uri())
    settle(page)
    return troubles


def show(page, name):
    """Open the book's page with this name, such as "docs/library", and wait for no script."""
    page.goto((BOOK / f"{name}.html").as_uri())


def resize(page, width):
    """Change the window's width, and wait until the side bar has slid and the text is fitted."""
    page.set_viewport_size({"width": width, "height": 700})
    page.evaluate("""async () => {
        const frame = () => new Promise(requestAnimationFrame);
        await frame();
        await Promise.allSettled(document.getAnimations().map(animation => animation.finished));
        for (let count = 0; count < 3; count++) await frame();
    }""")


def settle(page):
    """Wait until the page's formulas are typeset and fitted."""
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.wait_for_function("!window.fit || document.documentElement.matches('.fitted')")
