package stipple.app.language.scripts;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.layout.Blocks;
import stipple.app.language.layout.CodeLine;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.mode.fontlock.SyntaxFace;

/** Ruby. */
@Feature("ruby-mode")
@Provides
final class RubyMode {
    /** How many columns each level of Ruby is indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "ruby-indent-level";

    private static final String METHOD = "^[ \t]*\\(?:[a-z_]+ \\)?def +\\([^ \t\n(;]+\\)";
    private static final String TYPE = "^[ \t]*\\(?:class\\|module\\) +\\([[:upper:]][[:alnum:]_:]*\\)";
    private static final Pattern ENDLESS = Pattern.compile("def\\s+[\\w.?!]+(?:\\([^()]*\\)\\s*|\\s+)=\\s");
    private static final Blocks BLOCKS = new Blocks(RubyMode::readBlocks)
            .aligningArguments()
            .continuing("\\b(?:and|or)|&&|\\|\\||(?<![:$])[-+*=\\\\]|(?<!\\.)\\.|\\s[?:]|<<", "&?\\.(?!\\.)");

    private final Languages languages;

    RubyMode(Languages languages) {
        this.languages = languages;
    }

    /** The syntax of Ruby. */
    @Defvar
    Object rubyModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "'`", "\"");
    }

    /** Edit Ruby. */
    @MajorMode(
            value = "Ruby",
            parent = "prog-mode",
            interpreters = "j?ruby[0-9.]*",
            files = {
                "\\.\\(?:rb\\|rake\\|gemspec\\|ru\\|podspec\\)\\'",
                "/\\(?:Gem\\|Rake\\|Vagrant\\|Cap\\|Guard\\|Pod\\|Brew\\)file\\'"
            })
    void rubyMode() {
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .lexer(RubyLexer.make())
                .toolComments(
                        "(?:frozen.string.literal|(?:en)?coding|typed|warn_indent|shareable_constant_value)\\s*[:=]|:\\w+:")
                .highlight(METHOD, SyntaxFace.FUNCTION)
                .highlight(
                        "\\(?:^\\|[^:[:alnum:]]\\)\\(:[[:alpha:]_][[:alnum:]_]*[?!]?\\)\\|\\_<\\([[:alnum:]_]+:\\) ",
                        SyntaxFace.CONSTANT,
                        SyntaxFace.CONSTANT)
                .highlight("\\(\\(?:@@?\\|\\$\\)[[:alnum:]_]+\\)", SyntaxFace.VARIABLE)
                .highlight(
                        "\\(?:^\\|[^.]\\)\\_<\\(alias\\|and\\|begin\\|break\\|case\\|class\\|def\\|defined\\|do\\|else\\|elsif\\|end\\|ensure\\|for\\|if\\|in"
                                + "\\|module\\|next\\|not\\|or\\|redo\\|rescue\\|retry\\|return\\|self\\|super\\|then\\|undef\\|unless\\|until\\|when\\|while\\|yield\\)\\_>",
                        SyntaxFace.KEYWORD)
                .words(SyntaxFace.CONSTANT, "true false nil")
                .words(
                        SyntaxFace.BUILTIN,
                        "attr_accessor attr_reader attr_writer extend include lambda loop private proc protected public puts raise require require_relative")
                .highlight("\\_<\\([[:upper:]][[:alnum:]_]*\\)", SyntaxFace.TYPE)
                .guessedOffset(OFFSET)
                .layout(
                        text -> BLOCKS.layout(text.option(OFFSET)),
                        "\\(?:end\\|else\\|elsif\\|when\\|rescue\\|ensure\\).?\\|[]}).]")
                .definitions(METHOD + "\\|" + TYPE, EndWords::endOf)
                .index("", METHOD)
                .index("Types", TYPE)
                .set("indent-tabs-mode", false));
    }

    private static void readBlocks(CodeLine line, Blocks.Listener listener) {
        boolean inLoopHead = false;
        for (int at = 0, end; at < line.code().length(); at = end) {
            end = Math.max(at + 1, line.wordEnd(at));
            Blocks.Role role = Blocks.bracket(line.at(at));
            if (Character.isLowerCase(line.at(at))
                    && ".:$@".indexOf(line.at(at - 1)) < 0
                    && ":?!".indexOf(line.at(end)) < 0
                    && !line.code().startsWith("def ", at - 4)) {
                String word = line.code().substring(at, end);
                role = word.equals("do") && inLoopHead ? null : roleOf(word, line, at);
                inLoopHead |= role != null && (word.equals("while") || word.equals("until") || word.equals("for"));
            }
            if (role != null) listener.found(role, at, end);
        }
    }

    private static Blocks.@Nullable Role roleOf(String word, CodeLine line, int at) {
        return switch (word) {
            case "class", "module", "begin", "case", "do", "for" -> Blocks.Role.OPEN;
            case "def" ->
                ENDLESS.matcher(line.code()).region(at, line.code().length()).lookingAt() ? null : Blocks.Role.OPEN;
            case "if", "unless", "while", "until" -> isModifier(line, at) ? null : Blocks.Role.OPEN;
            case "else", "elsif", "when", "in", "rescue", "ensure" -> Blocks.Role.MIDDLE;
            case "end" -> Blocks.Role.CLOSE;
            default -> null;
        };
    }

    private static boolean isModifier(CodeLine line, int word) {
        int before = word - 1;
        while (line.at(before) == ' ') before--;
        return before >= 0 && ("=(,;[{|&<+".indexOf(line.at(before)) < 0 || line.at(before - 1) == '$');
    }
}
