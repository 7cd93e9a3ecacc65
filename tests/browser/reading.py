"""Open a page of the web book from disk, as a reader with no network would."""

from tools import pages

BOOK = pages.BUILD / "book"
WIDTHS = [320, 375, 1280]


def visit(page, path, width=None):
    """Open a page, and return the list in which its troubles collect."""
    troubles = []

    def refuse(route):
        troubles.append(f"request to {route.request.url}")
        route.abort()

    if width:
        page.set_viewport_size({"width": width, "height": 700})
    page.route(lambda url: not url.startswith("file:"), refuse)
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(str(error)))
    page.on("requestfailed", lambda request: troubles.append(f"failed: {request.url}"))
    page.goto(path.as_uri())
    settle(page)
    return troubles


def settle(page):
    """Wait until the page's formulas are typeset and fitted."""
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.wait_for_function("!window.fit || document.documentElement.matches('.fitted')")
