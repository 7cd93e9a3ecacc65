"""Find TeX that a page has failed to typeset."""

BAD_TEX = r"""root => {
    const marks = 'mjx-merror, merror, mjx-mtext[style*="red"], mtext[mathcolor="red"]';
    const failed = [...root.querySelectorAll(marks)];
    const prose = root.cloneNode(true);
    prose.querySelectorAll('mjx-container, pre, code, script, style, .cm-editor')
        .forEach(node => node.remove());
    const raw = prose.textContent.match(/.{0,20}(\$|\\[a-zA-Z(\[]).{0,20}/g) || [];
    return [...failed.map(node => node.textContent || 'failed TeX'), ...raw];
}"""
