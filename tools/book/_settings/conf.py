"""Sphinx settings for the web book. It must work from a disk, with no network."""

project = html_title = "kessenikh"
author = "The kessenikh developers"
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx-mathjax-offline",
    "tools.book.extension",
]

myst_enable_extensions = ["dollarmath", "html_image"]
# The Tab key goes from link to link, without a stop at each formula between them.
mathjax3_config = {"options": {"menuOptions": {"settings": {"inTabOrder": False}}}}
myst_heading_anchors = 3
nb_execution_mode = "off"  # the stored outputs are the ones that nbval has checked
nb_render_markdown_format = "myst"
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"

default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"

html_theme = "sphinx_book_theme"
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "navbar_persistent": [],
}
html_context = {"default_mode": "auto"}
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = ["downloads.js", "equations.js", "fitting.js", "focus.js", "frames.js"]
html_js_files += ["previews.js", "search.js", "theme.js", "wrapping.js"]
html_copy_source = False
html_use_index = False
html_domain_indices = False
html_show_copyright = False
html_show_search_summary = False  # a page on a disk cannot fetch another: see search.js
