package stipple.app.launch.cli;

import java.io.File;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The options as picocli sees them, for help, suggestions and shell completion. It does not walk the arguments, because
 * Lisp may take some of them for itself while they run.
 */
public final class Usage {
    private Usage() {}

    public static CommandLine commandLine() {
        CommandSpec spec = CommandSpec.create().name("stipple").version("Stipple " + Startup.VERSION);
        spec.usageMessage()
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(40)
                .abbreviateSynopsis(true)
                .description(
                        "An Emacs for the terminal, with a mouse that draws.",
                        "Files and actions are taken in the order given. In the editor, C-x C-c quits and C-h t teaches.",
                        "")
                .footer(
                        "",
                        "In batch the exit status is 0, or what kill-emacs is given, or 255 after an error.",
                        "With --check it is 1 if a file would change. An edit of files gives 255 if any of them failed.");
        for (Option option : Option.values()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.names()).description(option.description);
            if (option.takesValue())
                builder.paramLabel(option.valueLabel)
                        .arity("1")
                        .type(
                                option.valueLabel.equals("FILE") || option.valueLabel.equals("DIR")
                                        ? File.class
                                        : String.class);
            spec.addOption(builder.build());
        }
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .arity("0..*")
                .type(File[].class)
                .description("A file to visit, or - for standard input. +LINE or +LINE:COLUMN before it moves there.")
                .build());
        return new CommandLine(spec);
    }

    static String help() {
        return commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    static String unknownOption(String argument) {
        List<String> similar =
                new CommandLine.UnmatchedArgumentException(commandLine(), List.of(argument)).getSuggestions();
        return "Unknown option ‘" + argument + "’"
                + (similar.isEmpty()
                        ? ""
                        : "; perhaps " + String.join(" or ", similar.subList(0, Math.min(3, similar.size()))));
    }
}
