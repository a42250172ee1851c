package stipple.app.launch.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import stipple.app.braille.chart.PlotCommand;
import stipple.app.braille.play.ImageCommand;
import stipple.app.braille.play.PlayCommand;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.desk.calc.session.StandaloneCalculator;
import stipple.core.lisp.runtime.Host;

/** Runs --plot, --calc, --image or --play, among whose options the editor's start-up options may stand. */
final class PrintingRun {
    private PrintingRun() {}

    static int run(Host host, Invocation invocation) {
        Option option = Stream.of(Option.PLOT, Option.CALC, Option.IMAGE)
                .filter(invocation::has)
                .findFirst()
                .orElse(Option.PLAY);
        PrintingCommand command = switch (option) {
            case PLOT -> plotCommand(host);
            case CALC -> new CalcCommand(host, new StandaloneCalculator());
            case IMAGE -> new ImageCommand(host);
            default -> new PlayCommand(host);
        };
        CommandSpec spec = command.options();
        return command.run(spec, ownArguments(invocation.arguments(), option, spec));
    }

    static PlotCommand plotCommand(Host host) {
        return new PlotCommand(host, StandaloneCalculator::new);
    }

    /** The start-up options are left out, since no editor starts and --chdir has been heeded. */
    static String[] ownArguments(List<String> arguments, Option command, CommandSpec spec) {
        List<String> own = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            String argument = arguments.get(i);
            String next = i + 1 < arguments.size() ? arguments.get(i + 1) : "";
            String attached = Option.attachedValue(argument);
            Option option = Option.find(argument);
            OptionSpec known = spec.optionsMap().get(argument);
            if (argument.equals("--")) {
                own.addAll(arguments.subList(i, arguments.size()));
                break;
            } else if (isHelp(argument) || (option == command && attached == null && isHelp(next))) {
                return new String[] {"--help"};
            } else if (option == command) {
                own.add(command.names()[0] + (attached == null ? "" : "=" + attached));
            } else if (known != null && known.arity().min() > 0 && i + 1 < arguments.size()) {
                own.addAll(Arrays.asList(argument, arguments.get(++i)));
            } else if (option == null || option.stage != Option.Stage.STARTUP) {
                own.add(argument);
            } else if (option.takesValue() && attached == null) {
                i++;
            }
        }
        return own.toArray(new String[0]);
    }

    private static boolean isHelp(String argument) {
        return argument.equals("-h") || Option.find(argument) == Option.HELP;
    }
}
