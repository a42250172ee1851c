package stipple.app.launch.install;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man page from the options. */
final class ManPage {
    private ManPage() {}

    static String of(CommandSpec command) {
        StringBuilder options = new StringBuilder();
        for (OptionSpec option : command.options()) {
            options.append(".TP\n\\fB")
                    .append(escape(String.join(", ", option.names())))
                    .append("\\fR");
            if (option.arity().max() > 0)
                options.append(" \\fI").append(option.paramLabel()).append("\\fR");
            options.append('\n')
                    .append(escape(String.join(" ", option.description())))
                    .append('\n');
        }
        return """
                .TH STIPPLE 1 "" "%s"
                .SH NAME
                stipple \\- an Emacs for the terminal, with a mouse that draws
                .SH SYNOPSIS
                \\fBstipple\\fR [\\fIOPTION\\fR...] [[+\\fILINE\\fR[:\\fICOLUMN\\fR]] \\fIFILE\\fR...]
                .br
                \\fBstipple\\fR \\fB\\-\\-in\\-place\\fR|\\fB\\-\\-diff\\fR|\\fB\\-\\-check\\fR \\fIACTION\\fR... \\fIFILE\\fR...
                .SH DESCRIPTION
                %s
                A FILE of \\- is standard input.
                .SH OPTIONS
                %s.SH EXIT STATUS
                %s
                .SH ENVIRONMENT
                .TP
                .B JAVA_HOME
                The Java to run on, 17 or later. Failing that, the first such on PATH.
                .TP
                .B STIPPLE_JAVA_OPTIONS
                More options for the JVM, such as \\-Xmx8g.
                .TP
                .B JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS
                Passed on to child processes. Stipple takes only \\-Xmx and network properties from them.
                .TP
                .B NO_COLOR
                Turns colour off.
                .SH FILES
                .TP
                .I ~/.config/stipple/init.el
                The init file. XDG_CONFIG_HOME replaces ~/.config.
                .TP
                .I ~/.local/state/stipple/errors.log
                The traces of internal errors. XDG_STATE_HOME replaces ~/.local/state.
                .SH SEE ALSO
                The manual in share/doc/stipple.
                """.formatted(
                command.version()[0],
                escape(String.join("\n", command.usageMessage().description()).strip()),
                options,
                escape(String.join("\n", command.usageMessage().footer()).strip()));
    }

    private static String escape(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-");
    }
}
