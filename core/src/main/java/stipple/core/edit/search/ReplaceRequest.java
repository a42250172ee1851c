package stipple.core.edit.search;

/** What a replace command looks for. The function makes a regexp of the text; it is t for words, or else nil. */
record ReplaceRequest(
        String text, boolean isRegexp, Object function, boolean folds, boolean laxSpaces, boolean backward) {}
