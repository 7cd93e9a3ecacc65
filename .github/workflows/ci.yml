name: CI
on: [push, pull_request]
permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: .ci/run

  without-make: # as in docs/installing.md, one command a step, since PowerShell ignores a failure
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: python -m pip install -c requirements.txt -e ".[notebooks,test]"
      - run: python -m pytest --nbval --nbval-current-env tests notebooks
      - run: python -m kessenikh_lib reproduce
      - run: python -m tools.execute
      - run: python -m tools.work
      - if: runner.os == 'macOS' # Windows cannot confine a student's code
        run: |
          python -m pip install -c requirements.txt -e ".[marking]"
          python -m pytest tests/marking/test_marks_systems.py::test_one_student_is_marked_in_confinement

  publish: # off until the repository's variable PUBLISH_BOOK is true: see docs/publishing.md
    if: >-
      vars.PUBLISH_BOOK == 'true' && github.event_name == 'push'
      && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    needs: linux
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: make book # which leaves out the solutions
      - uses: actions/upload-pages-artifact@v5
        with:
          path: build/book
      - id: deploy
        uses: actions/deploy-pages@v5
