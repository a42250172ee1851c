package stipple.app.language.shell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** Scripts for the Bourne shell and its relatives. */
@Feature("sh-script")
@Provides
final class ShellScriptMode {
    private static final String FUNCTION =
            "^[ \t]*\\(?:function[ \t]+\\(?1:[[:alpha:]_][[:alnum:]_:.-]*\\)\\|\\(?1:[[:alpha:]_][[:alnum:]_:.-]*\\)[ \t]*([ \t]*)\\)";
    private static final String COMMAND_START =
            "\\(?:^\\|[;&|(){`!]\\|\\_<\\(?:then\\|else\\|do\\|if\\|elif\\|while\\|until\\)\\_>\\)[ \t]*";

    /** The shell that this script is for, as its first line or else its name says. */
    @Defvar("sh")
    static final String SHELL = "sh-shell";

    private static final Pattern NAMED_SHELL = Pattern.compile("(?:^#!.*?[/ ]|\\.(?=[^./]*$))(bash|zsh|ksh|sh(?!\\w))");

    private final Buffers buffers;
    private final Languages languages;
    private final ShellStyle style;
    private final Lisp lisp;

    ShellScriptMode(Languages languages, ShellStyle style, Lisp lisp, Buffers buffers) {
        this.buffers = buffers;
        this.style = style;
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of shell scripts. */
    @Defvar
    Object shModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "'`", "\"", "-", "_", "[]", ".");
    }

    private String shellName() {
        Buffer buffer = buffers.current();
        String start = buffer.text(buffer.begin(), Math.min(buffer.end(), buffer.begin() + 200));
        Matcher named = NAMED_SHELL.matcher(
                start.startsWith("#!") ? start.lines().findFirst().orElse("") : buffer.name());
        return named.find() ? named.group(1) : "sh";
    }

    /** Edit a script for sh, Bash, Ksh or Zsh. */
    @MajorMode(
            value = "Shell-script",
            parent = "prog-mode",
            files = {
                "\\.\\(?:ba\\|k\\|z\\)?sh\\'",
                "/\\.\\(?:profile\\|bash_profile\\|bash_aliases\\|bash_logout\\|bashrc\\|zshrc\\|zshenv\\|zprofile\\|kshrc\\)\\'"
            },
            interpreters = "\\(?:ba\\|da\\|a\\|m?k\\|z\\)?sh")
    void shMode() {
        lisp.setLocal(SHELL, lisp.intern(shellName()));
        languages.install(new Language()
                .comments("# ", "", "#+[ \t]*")
                .lexer(ShellLexer.RULES)
                .highlight(FUNCTION, SyntaxFace.FUNCTION)
                .highlight(
                        "\\_<\\([[:alpha:]_][[:alnum:]_]*\\)\\+?=\\|\\${?[#!]?\\([[:alnum:]_]+\\|[@*#?$!]\\)",
                        SyntaxFace.VARIABLE,
                        SyntaxFace.VARIABLE)
                .highlight(
                        "\\(?:^\\|[;&|(){`!]\\)[ \t]*\\(then\\|else\\|do\\|if\\|elif\\|while\\|until\\)\\_>",
                        SyntaxFace.KEYWORD)
                .highlight(
                        COMMAND_START
                                + "\\(if\\|fi\\|for\\|done\\|case\\|esac\\|select\\|function\\|return\\|exit\\|break\\|continue\\|exec\\|trap\\|time\\)\\_>",
                        SyntaxFace.KEYWORD)
                .highlight(
                        "\\_<\\(?:for\\|select\\)[ \t]+\\([[:alnum:]_]+\\)[ \t]+\\(in\\)\\_>\\|\\_<case[ \t].*[ \t]\\(in\\)\\_>",
                        SyntaxFace.VARIABLE,
                        SyntaxFace.KEYWORD,
                        SyntaxFace.KEYWORD)
                .highlight(
                        COMMAND_START
                                + "\\(alias\\|cd\\|command\\|declare\\|echo\\|eval\\|export\\|getopts\\|kill\\|let\\|local\\|printf\\|pwd\\|read\\|readonly\\|set\\|shift\\|source\\|test\\|type\\|typeset\\|umask\\|unset\\|wait\\)\\_>",
                        SyntaxFace.BUILTIN)
                .offset(ShellStyle.OFFSET)
                .layout(text -> new ShellLayout(style.current()), ShellLayout.ELECTRIC)
                .definitions(FUNCTION, ShellScriptMode::functionEnd)
                .index("", FUNCTION));
        style.guess();
    }

    /** The end of the braces or parentheses that hold a function's body. */
    private static long functionEnd(SourceText text, long start) {
        Match body = text.matchAt(start, "[^({\n]*\\(?:([ \t]*)\\)?[ \t\n]*[{(]");
        return body == null ? 0 : text.across(body.end() - 1, 1);
    }

    /** Enter `sh-mode'. */
    @Command(
            name = {"shell-script-mode", "bash-mode"},
            properties = "internal--enters-mode sh-mode")
    void shellScriptMode() {
        ShellScriptMode_Calls.shMode(lisp);
    }
}
