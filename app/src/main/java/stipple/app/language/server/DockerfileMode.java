package stipple.app.language.server;

import org.jspecify.annotations.Nullable;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.layout.CodeLine;
import stipple.app.language.layout.Layout;
import stipple.app.language.lexer.Lexer;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.mode.fontlock.SyntaxFace;

/** The recipes of container images. */
@Feature("dockerfile-mode")
@Provides
final class DockerfileMode {
    /** How many columns the later lines of a Dockerfile's instruction are indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "dockerfile-indent-offset";

    private static final String STAGE = "^FROM[ \t]+\\(?:.*[ \t]\\)?\\([^ \t\n]+\\)";

    private final Languages languages;

    DockerfileMode(Languages languages) {
        this.languages = languages;
    }

    /** The syntax of Dockerfiles. */
    @Defvar
    Object dockerfileModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "'", "\"");
    }

    /** Edit a Dockerfile. */
    @MajorMode(
            value = "Dockerfile",
            parent = "prog-mode",
            files = {"\\(?:[dD]ocker\\|[cC]ontainer\\)file\\'", "/\\(?:Docker\\|Container\\)file\\.[^/]*\\'"})
    void dockerfileMode() {
        Lexer lexer = new Lexer()
                .on("#", scan -> scan.atIndentation() && scan.lineComment())
                .escapes()
                .code("<", "<<<")
                .hereDocument("<", "<<(?<indented>-)?(['\"]?)(?<word>[A-Za-z_]\\w*)\\2");
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .lexer(ConfSyntax.withQuotes(lexer))
                .toolComments("\\w+\\s*=|hadolint|[A-Z]{3,} ")
                .ignoringCase()
                .highlight(
                        "^\\(\\(?:ONBUILD +\\)?\\(?:ADD\\|ARG\\|CMD\\|COPY\\|ENTRYPOINT\\|ENV\\|EXPOSE\\|FROM\\|HEALTHCHECK\\|LABEL"
                                + "\\|MAINTAINER\\|RUN\\|SHELL\\|STOPSIGNAL\\|USER\\|VOLUME\\|WORKDIR\\)\\)\\_>",
                        SyntaxFace.KEYWORD)
                .highlight("^FROM .* \\(AS\\) +\\(.+\\)", SyntaxFace.KEYWORD, SyntaxFace.FUNCTION)
                .highlight("^\\(?:ARG\\|ENV\\) +\\([[:alnum:]_]+\\)", SyntaxFace.VARIABLE)
                .highlightOver("\\${?\\([[:alnum:]_]+\\)", SyntaxFace.VARIABLE)
                .offset(OFFSET)
                .layout(text -> new Instructions(text.option(OFFSET)), "")
                .definitions(STAGE, DockerfileMode::stageEnd)
                .index("", STAGE)
                .set("indent-tabs-mode", false));
    }

    private static long stageEnd(SourceText text, long start) {
        long line = text.nextLine(start);
        while (line < text.buffer().end() && !(text.looksAt(line, STAGE) && text.isCode(line)))
            line = text.nextLine(line);
        return line;
    }

    /** The later lines of an instruction are another program's text, so the depth that their author chose stays. */
    private static final class Instructions implements Layout {
        private final long offset;
        private @Nullable CodeLine continued;

        Instructions(long offset) {
            this.offset = offset;
        }

        @Override
        public long column(CodeLine line) {
            if (continued == null) return 0;
            String code = continued.code();
            boolean splitsWord = code.length() > 1 && code.charAt(code.length() - 2) > ' ';
            if (splitsWord || (line.had() > 0 && !line.text().isEmpty())) return KEEP;
            return continued.indent() > 0 ? continued.indent() : offset;
        }

        @Override
        public void advance(CodeLine line) {
            if (!line.code().isEmpty()) continued = line.last() == '\\' || line.last() == '`' ? line : null;
        }

        @Override
        public Layout copy() {
            Instructions copy = new Instructions(offset);
            copy.continued = continued;
            return copy;
        }

        @Override
        public Object settings() {
            return offset;
        }
    }
}
