package stipple.app.language.curly;

import java.util.ArrayList;
import java.util.List;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** What the declarations of these languages share. */
public final class Curly {
    /** An Emacs regexp for a name. */
    public static final String NAME = "[[:alpha:]_$][[:alnum:]_$]*";

    /** As {@link #NAME}, in a group. */
    public static final String NAMED = "\\(" + NAME + "\\)";

    /** A capitalized name, in a group. */
    public static final String TYPE = "\\_<\\([A-Z][[:alnum:]_]*\\)\\_>";

    /** A name in capitals, in a group. */
    public static final String CONSTANT = "\\_<\\([A-Z][A-Z0-9_]+\\)\\_>";

    /** What changes a line's indentation as it is typed. */
    public static final String ELECTRIC = Language.BRACE_CLOSERS + "\\|\\??\\.";

    private Curly() {}

    /** A syntax table with both of C's comments, and these further pairs of characters and syntax. */
    public static Object syntax(Languages languages, String... more) {
        List<String> pairs = new ArrayList<>(List.of("/", ". 124b", "*", ". 23", "\n", "> b"));
        pairs.addAll(List.of(more));
        return languages.syntax(pairs.toArray(String[]::new));
    }

    /** A language with both of C's comments, indented with spaces, whose definitions start with a match of the regexp. */
    public static Language language(Lisp lisp, String definition) {
        return new Language()
                .comments("// ", "", "\\(?://+!?\\|/\\*+\\)\\s *")
                .constructFace(Curly::faceOf)
                .definitions(definition, Curly::definitionEnd)
                .set("comment-end-skip", "[ \t]*\\(?:\\s>\\|\\*+/\\)")
                .set("comment-line-break-function", lisp.intern("c-indent-new-comment-line"))
                .set("indent-tabs-mode", false);
    }

    static Object faceOf(SourceText text, ParseState state) {
        if (state.inString()) return SyntaxFace.STRING;
        boolean documents = text.looksAt(state.constructStart(), "/\\*\\*[^*/]\\|///[^/]\\|//!");
        return documents ? SyntaxFace.DOC : SyntaxFace.COMMENT;
    }

    /** An Emacs regexp for any of the words, which spaces separate. */
    public static String anyOf(String words) {
        return "\\(?:" + words.replace(" ", "\\|") + "\\)";
    }

    /** An Emacs regexp for any number of the words, each with blanks after it. */
    public static String modifiers(String words) {
        return "\\(?:" + anyOf(words) + "[ \t]+\\)*";
    }

    /** The end of the line on which the definition that starts at the position ends, whether or not it has braces. */
    static long definitionEnd(SourceText text, long start) {
        long depth = text.indentation(start);
        long end = text.skipBlanks(start);
        for (long at = end; text.at(at) >= 0 && !text.isAt(at, ")]}"); ) {
            end = text.isAt(at, "([{\"`") ? text.across(at, 1) : at + 1;
            if (end == 0) return text.buffer().end();
            at = text.codeAfter(end);
            if (at == 0) break;
            if (at == end || at <= text.lineEnd(end)) continue;
            boolean goesOn =
                    text.indentation(at) > depth || text.isAt(end - 1, ",") || text.looksAt(at, "[{>]\\|where\\_>");
            if (!goesOn || text.isAt(end - 1, ";}")) break;
        }
        return end;
    }

    /** Keeps the while that ends a do loop from being read as the head of another, where no semicolon follows. */
    public static String withoutLoopEnd(String code) {
        return code.startsWith("} while") && !code.endsWith("{")
                ? "} until" + code.substring("} while".length())
                : code;
    }

    static String endingWith(String code, char last) {
        return code.substring(0, code.length() - 1) + last;
    }
}
