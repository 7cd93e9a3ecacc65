"""Sphinx settings for the web book. It must work from a disk, with no network."""

project = html_title = "kessenikh"
author = "The kessenikh developers"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]

myst_enable_extensions = ["dollarmath", "html_image"]
# A centred equation reserves the width of its number on both sides, and so would not fit.
mathjax3_config = {"chtml": {"displayAlign": "left", "displayIndent": "1.5em"}}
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
html_context = {"default_mode": "light"}
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = ["frames.js"]
html_copy_source = False
html_use_index = False
html_domain_indices = False
html_show_copyright = False
html_show_search_summary = False  # it fetches pages, which a browser forbids on file://
