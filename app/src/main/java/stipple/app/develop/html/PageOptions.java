package stipple.app.develop.html;

import static stipple.app.develop.html.PageOptions_Calls.hfyOpt;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;

/** The options of exported pages, and what they put around a page's content. */
@Feature("htmlfontify")
final class PageOptions {
    /**
     * The function that returns the start of a page. It gets the file's name, as plain text to pass through
     * `hfy-html-quote', and the page's style element.
     */
    @Defvar("hfy-default-header")
    static final String HEADER = "hfy-page-header";

    /** The function that returns the end of a page. It gets the file's name. */
    @Defvar("hfy-default-footer")
    static final String FOOTER = "hfy-page-footer";

    /** What is added to a file's name to name its page. */
    @Defvar("\".html\"")
    static final String EXTENSION = "hfy-extn";

    /** What links add to a file's name, if the pages will be renamed; nil means `hfy-extn'. */
    @Defvar
    static final String LINK_EXTENSION = "hfy-link-extn";

    /** The name, without extension, of the page that lists the files and definitions. */
    @Defvar("\"hfy-index\"")
    static final String INDEX = "hfy-index-file";

    /** The name, without extension, of the page that lists the uses of each definition. */
    @Defvar("\"hfy-instance\"")
    static final String INSTANCES = "hfy-instance-file";

    /** Non-nil gives the lists of definitions and uses a page for each first letter. */
    @Defvar
    static final String SPLIT_INDEX = "hfy-split-index";

    /**
     * A list of choices. keep-overlays exports the faces of overlays; zap-comment-links and zap-string-links leave
     * comments and strings without links; div-wrapper puts a div of the class default around the text;
     * skip-refontification exports only the faces that the text has already.
     */
    @Defvar("(keep-overlays)")
    static final String CHOICES = "hfy-optimizations";

    /** ((background light)) or ((background dark)) chooses the faces' colours for pages; nil goes by the editor's. */
    @Defvar
    static final String DISPLAY_CLASS = "hfy-display-class";

    /** The CSS declarations for links. */
    @Defvar("\"text-decoration: underline;\"")
    static final String LINK_STYLE = "hfy-src-doc-link-style";

    /** Functions run in a buffer before it is exported. */
    @Defvar
    static final String BEFORE_HOOK = "hfy-init-kludge-hooks";

    private final Lisp lisp;

    PageOptions(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the start of a page whose title is FILE and whose style element is STYLE. */
    @Defun
    static String hfyDefaultHeader(String file, String style) {
        return """
                <!DOCTYPE html>
                <html>
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s</title>
                %s
                </head>
                <body>""".formatted(Markup.quote(file), style);
    }

    /** Return the end of a page. */
    @Defun
    static String hfyDefaultFooter(Object unusedFile) {
        return "</body></html>\n";
    }

    /** Return t if CHOICE is in `hfy-optimizations'. */
    @Defun("hfy-opt")
    boolean isChosen(Symbol choice) {
        return memq(choice, lisp.value(CHOICES)) != NIL;
    }

    boolean isChosen(String choice) {
        return hfyOpt(lisp, lisp.intern(choice));
    }

    /** The whole page. */
    Rope page(String file, PageStyles styles, Rope content) {
        boolean wrapped = isChosen("div-wrapper");
        return new RopeBuilder()
                .append(toText(lisp.funcall(lisp.value(HEADER), file, styles.element())))
                .append(wrapped ? "<div class=\"default\">" : "")
                .append(content)
                .append(wrapped ? "</div>" : "")
                .append(toText(lisp.funcall(lisp.value(FOOTER), file)))
                .build();
    }

    /** The value of an option that is part of a file's name. */
    String namePart(String option) {
        String part = lisp.textValue(option.equals(LINK_EXTENSION) && !lisp.isTrue(option) ? EXTENSION : option);
        if (part.contains("/")) throw LispError.userError(option + " cannot hold a slash: " + part);
        return part;
    }
}
