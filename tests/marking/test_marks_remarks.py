"""The text of a remark that was handed in as HTML."""

import pytest

from tools.marks.download.html_text import text_of_html

TEXTS = {
    "<table><tr><td>0.01</td><td>272</td></tr></table><p>So W is 272.</p>": (
        "| 0.01 | 272\nSo W is 272."
    ),
    "<tr><th>ka<th>W<tr><td><td>2": "| ka | W\n|  | 2",
    "<div>1</div>2<br>3<hr>4<dl><dt>5<dd>6</dl><ul><li>7<li>8": "1\n2\n3\n4\n5\n6\n7\n8",
    "10<sup>3</sup> H<sub>0</sub> 0.<b>01</b> <s>5</s>6": "10^(3) H_(0) 0.01 [struck out: 5]6",
    "<p>if a < b and\n c > d &amp; so</p>": "if a < b and c > d & so",
    "<pre>def f():\n    return 1</pre>": "def f():\n    return 1",
    "<style>p {}</style><script>f()</script><!-- a > b -->So <img src=a.png>": "So [a picture]",
    "<a title='a > b' href=https://a.invalid>here</a>": "[https://a.invalid] here",
    "https://a.invalid/mine": "https://a.invalid/mine",
    "<p>for 0<z only</p>": "for 0<z only",
    "<!-- <b> -->So": "So",
    5000 * "<i>" + "deep": "deep",
}


@pytest.mark.parametrize("page", TEXTS, ids=range(len(TEXTS)))
def test_no_two_numbers_run_together_and_no_word_is_lost(page):
    assert text_of_html(page) == TEXTS[page]
