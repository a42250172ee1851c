package stipple.app.language;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.Layout;
import stipple.app.language.lexer.Lexer;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.edit.fill.Prose;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Symbol;

/**
 * What a major mode says about its language. Every part is optional, regexps are Emacs's, and a face is a
 * {@link SyntaxFace} or a face's name. {@link Languages#install} puts it to work in a buffer.
 */
public final class Language implements LispObject {
    /** The opening of either kind of comment in C and its relatives. */
    public static final String SLASH_COMMENTS = "\\(?://+\\|/\\*+\\)\\s *";

    /** What changes a line's indentation as it is typed, in a language with braces. */
    public static final String BRACE_CLOSERS = "[]{})#]\\|else\\_>.\\|\\(?:case\\_>.*\\|default\\):\\|\\*/?";

    final Map<String, Object> variables = new LinkedHashMap<>();
    final List<Highlight> highlights = new ArrayList<>();
    final List<Symbol> painters = new ArrayList<>();
    final List<Object> index = new ArrayList<>();
    boolean ignoresCase;
    boolean keywordsOnly;
    String electric = "";

    @Nullable
    Indenter indenter;

    @Nullable
    Definitions definitions;

    @Nullable
    Lexer lexer;

    @Nullable
    Function<SourceText, Layout> layout;

    @Nullable
    Function<SourceText, Prose> prose;

    String offsetOption = "";
    boolean guessesOffset;
    String toolComments = "";
    boolean fillsOnlyComments;

    @Nullable
    SyntaxMarker marker;

    @Nullable
    BiFunction<SourceText, ParseState, Object> constructFace;

    /** With {@code words}, the pattern is a list of them. */
    record Highlight(String pattern, boolean words, boolean overrides, List<Object> faces) {}

    record Definitions(String start, DefinitionEnd end) {}

    /** Finds where a definition ends. */
    @FunctionalInterface
    public interface DefinitionEnd {
        /** The end of the definition whose first line starts at the position, or 0 if none starts there after all. */
        long of(SourceText text, long start);
    }

    /** Marks what a syntax table cannot express, with {@link SourceText#setSyntax}. */
    @FunctionalInterface
    public interface SyntaxMarker {
        /** Marks the lines between the positions. Those before them are done. */
        void mark(SourceText text, long start, long end);
    }

    /** What the comment commands insert, and a regexp for any opening of a comment. */
    public Language comments(String start, String end, String opening) {
        return set("comment-start", start)
                .set("comment-end", end)
                .set("comment-start-skip", opening)
                .set("comment-use-syntax", true);
    }

    /** Highlights these names, which are separated by white space. */
    public Language words(Object face, String names) {
        highlights.add(new Highlight(names, true, false, List.of(face)));
        return this;
    }

    /** Gives the regexp's groups these faces, in order. Text that has a face already keeps it. */
    public Language highlight(String regexp, Object... faces) {
        highlights.add(new Highlight(regexp, false, false, List.of(faces)));
        return this;
    }

    /** As {@link #highlight}, but also inside strings and over earlier rules; never inside comments. */
    public Language highlightOver(String regexp, Object... faces) {
        highlights.add(new Highlight(regexp, false, true, List.of(faces)));
        return this;
    }

    /** After the rules, calls the function with a limit, to put faces on the text from point to there by itself. */
    public Language highlightWith(Symbol function) {
        painters.add(function);
        return this;
    }

    /** Makes the highlighting and the index match in either case. */
    public Language ignoringCase() {
        ignoresCase = true;
        return this;
    }

    /** Leaves strings and comments to the rules, instead of finding them by syntax. */
    public Language keywordsOnly() {
        keywordsOnly = true;
        return this;
    }

    /** Chooses the face of a string or comment from the state inside it. */
    public Language constructFace(BiFunction<SourceText, ParseState, Object> chooser) {
        constructFace = chooser;
        return this;
    }

    /** Finds the strings and comments, for highlighting, indenting, filling and motion alike. */
    public Language lexer(Lexer rules) {
        lexer = rules;
        return syntaxMarker((text, start, end) -> text.markSyntax(rules, start, end));
    }

    /** Makes the rules of indentation from the options as they are now. It needs a lexer. The regexp is as for {@link #indenter}. */
    public Language layout(Function<SourceText, Layout> rules, String electricRegexp) {
        layout = rules;
        electric = electricRegexp;
        return this;
    }

    /** Names the option that holds the width of a level, which .editorconfig sets. */
    public Language offset(String option) {
        offsetOption = option;
        return this;
    }

    /** As {@link #offset}; and a file whose own text clearly shows a width, or tabs, gets that. */
    public Language guessedOffset(String option) {
        guessesOffset = true;
        return offset(option);
    }

    /** A Java regexp for the start of the text of comment lines that a tool reads, beyond the usual ones. They are never filled. */
    public Language toolComments(String regexp) {
        toolComments = regexp;
        return this;
    }

    /** Keeps filling to comments and docstrings, as it is anyway in a programming mode. */
    public Language fillingOnlyComments() {
        fillsOnlyComments = true;
        return this;
    }

    /** Says what may be filled, in a language whose prose is not in comments. */
    public Language prose(Function<SourceText, Prose> finder) {
        prose = finder;
        return this;
    }

    public Language syntaxMarker(SyntaxMarker syntaxMarker) {
        marker = syntaxMarker;
        return this;
    }

    /** The rules of indentation. A line is indented again when typing makes all its text so far match the regexp. */
    public Language indenter(Indenter rules, String electricRegexp) {
        indenter = rules;
        electric = electricRegexp;
        return this;
    }

    /** For C-M-a and C-M-e: a regexp that matches at the start of a definition's first line, and where it ends. */
    public Language definitions(String start, DefinitionEnd end) {
        definitions = new Definitions(start, end);
        return this;
    }

    /** Lists the regexp's first group in imenu: under the title, or at the top if that is empty. */
    public Language index(String title, String regexp) {
        index.add(list(title.isEmpty() ? NIL : title, regexp, 1));
        return this;
    }

    /** Gives the buffer its own value of a variable. */
    public Language set(String variable, Object value) {
        variables.put(variable, value);
        return this;
    }

    @Override
    public String typeName() {
        return "language";
    }

    @Override
    public String describe() {
        return "#<language>";
    }
}
