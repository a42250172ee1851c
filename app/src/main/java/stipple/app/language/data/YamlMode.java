package stipple.app.language.data;

import java.util.List;
import java.util.TreeSet;
import stipple.app.language.IndentedBlocks;
import stipple.app.language.Indenter;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.Match;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** YAML. */
@Feature("yaml-mode")
@Provides
final class YamlMode {
    /** How many columns each level of YAML is indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "yaml-indent-offset";

    private static final String KEY = "\\([^][ \t\n#{},\"'-][^\n#]*?\\)[ \t]*:\\(?:[ \t]\\|$\\)";
    private static final String OPENS_BLOCK =
            ".*\\(?::\\(?:[ \t]+[&!][^ \t\n]+\\)?\\|[:-][ \t]+[|>][-+0-9]*\\|[[{]\\)[ \t]*\\(?:#.*\\)?$";

    private final Languages languages;

    private final Lisp lisp;

    YamlMode(Lisp lisp, Languages languages) {
        this.lisp = lisp;
        this.languages = languages;
    }

    /** The syntax of YAML. */
    @Defvar
    Object yamlModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "\"\\", ".", "-", "_");
    }

    /** Edit YAML. Repeating TAB tries each depth that the line could have, and DEL in the indentation goes out one. */
    @MajorMode(
            value = "YAML",
            parent = "prog-mode",
            files = "\\.ya?ml\\'",
            map = {"DEL = language-dedent-or-delete", "<backtab> = language-dedent-line"})
    void yamlMode() {
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .lexer(YamlLexer.RULES)
                .offset(OFFSET)
                .set("indent-region-function", lisp.intern("ignore"))
                .highlight("^\\(---\\|\\.\\.\\.\\)\\(?:[ \t]\\|$\\)", SyntaxFace.COMMENT)
                .highlight("^[ \t]*\\(?:-[ \t]+\\)*" + KEY, SyntaxFace.VARIABLE)
                .highlight(
                        "[:-][ \t]+\\(?:\\([&*][[:alnum:]_-]+\\)\\|\\(!+[[:alnum:]_/:.-]+\\)\\)",
                        SyntaxFace.FUNCTION,
                        SyntaxFace.TYPE)
                .highlight(
                        "[:-][ \t]+\\(true\\|false\\|True\\|False\\|null\\|yes\\|no\\|~\\|-?[0-9][0-9_.]*\\)[ \t]*\\(?:$\\|#\\)",
                        SyntaxFace.CONSTANT)
                .indenter(new Depths(), "")
                .definitions("^" + KEY, YamlMode::entryEnd)
                .index("", "^" + KEY)
                .set("electric-indent-inhibit", true)
                .set("indent-tabs-mode", false));
    }

    private static long entryEnd(SourceText text, long start) {
        Match next = text.find(
                "^[^ \t\n#-]\\|^---", text.nextLine(start), text.buffer().end());
        return text.nextLine(text.codeBefore(next == null ? text.buffer().end() : next.start()));
    }

    private static final class Depths implements Indenter {
        @Override
        public long column(SourceText text, long line) {
            long above = text.previousLine(line);
            if (above == 0) return 0;
            long content = contentStart(text, above);
            if (text.looksAt(text.skipBlanks(above), OPENS_BLOCK) && text.at(content) != '#')
                return text.columnOf(content) + (text.isAt(content, "|>") ? 0 : text.option(OFFSET));
            boolean isItem = text.startsWith(text.skipBlanks(line), "- ");
            for (long item = above; isItem && item != 0; item = enclosing(text, item))
                if (text.startsWith(text.skipBlanks(item), "- ")) return text.indentation(item);
            return text.looksAt(content, KEY) ? text.columnOf(content) : text.indentation(above);
        }

        /** The line's own depth is always among them, since no rule can tell that it is wrong. */
        @Override
        public List<Long> choices(SourceText text, long line) {
            TreeSet<Long> depths = new TreeSet<>(List.of(0L, column(text, line), text.indentation(line)));
            for (long outer = text.previousLine(line); outer != 0; outer = enclosing(text, outer)) {
                depths.add(text.indentation(outer));
                depths.add(text.columnOf(contentStart(text, outer)));
            }
            return List.copyOf(depths.descendingSet());
        }

        private static long contentStart(SourceText text, long line) {
            long at = text.skipBlanks(line);
            while (text.startsWith(at, "- ")) at = text.skipBlanks(at + 1);
            return at;
        }

        private static long enclosing(SourceText text, long line) {
            return IndentedBlocks.enclosing(text, line, outer -> text.at(text.skipBlanks(outer)) != '#');
        }
    }
}
