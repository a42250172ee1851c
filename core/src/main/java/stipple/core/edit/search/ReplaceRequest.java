package stipple.core.edit.search;

/** What a replace command looks for. */
record ReplaceRequest(
        String text, SearchPatterns.Kind kind, boolean isRegexp, boolean folds, boolean laxSpaces, boolean backward) {
    ReplaceRequest(String text, SearchPatterns.Kind kind, boolean folds, boolean laxSpaces, boolean backward) {
        this(text, kind, kind == SearchPatterns.Kind.REGEXP, folds, laxSpaces, backward);
    }
}
