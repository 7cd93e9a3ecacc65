from tests.page.facts.readme import python_version


def numbers(names):
    return [("need Python {} or newer", python_version())]
