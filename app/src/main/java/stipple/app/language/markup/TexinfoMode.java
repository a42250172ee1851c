package stipple.app.language.markup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.MarkedProse;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Scan;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.mode.fontlock.SyntaxFace;

/** Texinfo. Its lines are not indented, since blanks at their start would show. */
@Feature("texinfo")
@Provides
final class TexinfoMode {
    private static final String KEY = "texinfo-mode-map: ";
    private static final String HEADINGS =
            "\\(?:top\\|chapter\\|\\(?:unnumbered\\|appendix\\)\\(?:\\(?:sub\\)*sec\\)?\\|\\(?:sub\\)*section\\)";
    private static final String NODE = "@node[ \t]+\\([^,\n]+\\)";
    private static final String FIXED =
            "(?:small)?(?:example|lisp|display|format)|verbatim|menu|direntry|flushleft|flushright|tex|html|xml|docbook|ignore|macro|rmacro";
    private static final String BLOCKS = FIXED
            + "|[fv]?table|multitable|itemize|enumerate|quotation|group|cartouche|copying|titlepage|float|if[a-z]+|def[a-z]*[^x\\s]";
    private static final Lexer RULES = new Lexer()
            .rawString("@", "@(" + FIXED + ")(?![a-zA-Z{])", "@end $1")
            .token("@", "@verb\\{(.).*?\\1\\}")
            .on("@", TexinfoMode::command);

    private final Lisp lisp;
    private final Languages languages;
    private final Caret caret;
    private final SourceText text;

    TexinfoMode(Lisp lisp, Languages languages, Caret caret, SourceText text) {
        this.lisp = lisp;
        this.languages = languages;
        this.caret = caret;
        this.text = text;
    }

    private static boolean command(Scan scan) {
        long at = scan.position();
        String name = scan.text(at + 1, scan.nameEnd(at + 1));
        return name.equals("c") || name.equals("comment") ? scan.lineComment() : scan.code(at + 2);
    }

    /** The syntax of Texinfo. */
    @Defvar
    Object texinfoModeSyntaxTable() {
        return languages.syntax("\"\\", ".", "@", "/", "'", "w");
    }

    /** Edit Texinfo. C-c C-o inserts a block, and C-c C-c e ends the one that point is in. */
    @MajorMode(value = "Texinfo", parent = "text-mode", files = "\\.\\(?:texi\\(?:nfo\\)?\\|txi\\)\\'", menu = """
            ("Texinfo" ["Insert Block..." texinfo-insert-block] ["End Block" texinfo-insert-@end] ["Go to Node..." imenu])""")
    void texinfoMode() {
        String inline = "@(?:[a-zA-Z]+\\{|[^a-zA-Z])";
        languages.install(new Language()
                .comments("@c ", "", "@c\\(?:omment\\)?\\(?:[ \t]+\\|$\\)")
                .lexer(RULES)
                .prose(source -> new MarkedProse(
                        source,
                        RULES,
                        "(?<!@)(?!" + inline + ")@|@\\*|^\\\\input|@$|^\\*|@w\\{|@anchor",
                        "@\\w+(?:\\s|$)|\\*|\\\\input"))
                .highlight("^" + NODE + "\\|^@" + HEADINGS + "[ \t]+\\(.*\\)", SyntaxFace.FUNCTION, SyntaxFace.TYPE)
                .highlight(
                        "@\\(?:code\\|samp\\|file\\|command\\|option\\|env\\|kbd\\){\\([^{}\n]*\\)\\|@\\(?:p?x?ref\\|ur[le]f?\\){\\([^{}\n]*\\)",
                        SyntaxFace.STRING,
                        SyntaxFace.CONSTANT)
                .highlight("@\\(?:var\\|emph\\|dfn\\){\\([^{}\n]*\\)\\|@strong{\\([^{}\n]*\\)", "italic", "bold")
                .highlight("\\(@\\(?:[a-zA-Z]+\\|.\\)\\)", SyntaxFace.KEYWORD)
                .definitions(NODE, TexinfoMode::nodeEnd)
                .index("", "^" + NODE)
                .set("outline-regexp", "@" + HEADINGS + "\\>")
                .set("outline-level", lisp.intern("texinfo-outline-level"))
                .set("indent-region-function", lisp.intern("ignore"))
                .set("electric-indent-inhibit", true)
                .set("indent-tabs-mode", false));
    }

    /** Return the depth of the heading at point. */
    @Defun
    int texinfoOutlineLevel() {
        String name = text.chars(caret.point(), caret.lineEnd()).split(" ", -1)[0];
        return name.equals("@top") ? 1 : name.contains("sec") ? 2 + name.split("sub", -1).length : 2;
    }

    private static long nodeEnd(SourceText source, long start) {
        Match next = source.find(
                "^@\\(?:node\\|bye\\)\\>",
                source.nextLine(start),
                source.buffer().end());
        return next == null ? source.buffer().end() : next.start();
    }

    /** Insert the @end of the block that point is in. */
    @Command(
            name = "texinfo-insert-@end",
            value = "*",
            keys = {KEY + "C-c C-c e", KEY + "C-c C-e"})
    void insertEnd() {
        Deque<String> open = new ArrayDeque<>();
        Matcher mark = Pattern.compile("(?m)^@(end )?(" + BLOCKS + ")(?=\\s|$)")
                .matcher(text.chars(caret.pointMin(), caret.point()));
        while (mark.find())
            if (mark.group(1) == null) open.push(mark.group(2));
            else open.remove(mark.group(2));
        if (open.isEmpty()) throw LispError.userError("No block is open here");
        caret.insert((caret.atLineStart() ? "" : "\n") + "@end " + open.peek() + "\n");
    }

    /** Insert a block called NAME, with point inside. */
    @Command(value = "*sBlock name: ", keys = KEY + "C-c C-o")
    void texinfoInsertBlock(String name) {
        caret.insert((caret.atLineStart() ? "" : "\n") + "@" + name + "\n");
        caret.buffer().replace(caret.point(), caret.point(), "\n@end " + name.split(" ", -1)[0] + "\n");
    }
}
