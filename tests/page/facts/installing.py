from tests.page.facts.readme import python_version


def numbers(names):
    return [("You need Python {} or newer", python_version())]
