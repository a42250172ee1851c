package stipple.app.writing.org.babel;

import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgNode;

/** Code to run: a source block or inline code, with the header arguments that hold for it. Its name may be "". */
record Block(String language, String name, String body, HeaderArguments header, OrgNode node) {
    Block with(HeaderArguments other) {
        return new Block(language, name, body, other, node);
    }

    boolean isLisp() {
        return language.equals("emacs-lisp") || language.equals("elisp");
    }

    boolean isShell() {
        return language.matches("sh|shell|bash|zsh|dash|ash|ksh|mksh|posh");
    }

    /** Puts a comma before lines that Org would take for its own. */
    static String escaped(String code) {
        return code.replaceAll("(?md)^([ \\t]*)(,*(?:\\*|#\\+))", "$1,$2");
    }

    /** The number of blanks that all lines but the empty ones start with. */
    static int margin(String code) {
        return code.lines()
                .filter(line -> !line.isBlank())
                .mapToInt(line -> OrgText.indentOf(line).length())
                .min()
                .orElse(0);
    }

    static String unindented(String code) {
        return code.replaceAll("(?md)^[ \\t]{0," + margin(code) + "}", "");
    }

    static String indented(String code, String indent) {
        return code.replaceAll("(?md)^(?=.)", indent);
    }

    static String chomped(String code) {
        return code.endsWith("\n") ? code.substring(0, code.length() - 1) : code;
    }
}
