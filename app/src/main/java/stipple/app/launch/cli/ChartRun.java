package stipple.app.launch.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.chart.Chart;
import stipple.app.braille.chart.ChartKind;
import stipple.app.braille.chart.FormulaTable;
import stipple.app.braille.chart.PlotCommand;
import stipple.app.braille.chart.interactive.SketchMode;
import stipple.app.braille.printing.Complaints;
import stipple.app.braille.printing.PrintingCommand;
import stipple.core.lisp.runtime.Host;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.local.LocalMachine;

/** Runs --plot --interactive and --sketch: checks the options, and starts an editor that shows the chart. */
final class ChartRun {
    private static final int BAD_USAGE = 2;

    private ChartRun() {}

    /** Whether the command line is one of the two. A fault in it is left for --plot to report. */
    static boolean isWanted(Host host, Invocation invocation) {
        if (!invocation.has(Option.PLOT)) return invocation.has(Option.SKETCH);
        if (!invocation.arguments().contains(PlotCommand.INTERACTIVE)) return false;
        try {
            return parse(PrintingRun.plotCommand(host).options(), invocation, Option.PLOT)
                    .hasMatchedOption(PlotCommand.INTERACTIVE);
        } catch (IllegalArgumentException fault) {
            return false;
        }
    }

    static int run(Host host, Invocation invocation, EmergencyExit emergency) throws IOException {
        List<String> arguments = new ArrayList<>();
        try {
            if (invocation.has(Option.PLOT)) arguments.addAll(forChart(host, invocation));
            else {
                ParseResult given = parse(sketchOptions(), invocation, Option.SKETCH);
                if (given.isUsageHelpRequested()) {
                    host.out()
                            .write(Complaints.bytesOf(
                                    given.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF)));
                    return 0;
                }
                arguments.addAll(forSketch(host, given));
            }
            if (invocation.isBatch())
                throw new IllegalArgumentException("This chart needs a terminal, so --batch is not for it");
        } catch (IllegalArgumentException | IOException fault) {
            Main.complain(host, "stipple: " + PrintingCommand.printable(String.valueOf(fault.getMessage())));
            return fault instanceof IOException ? 1 : BAD_USAGE;
        }
        for (Option option : List.of(Option.NO_INIT_FILE, Option.DEBUG_INIT, Option.KILL))
            if (invocation.has(option)) arguments.add(option.names()[0]);
        return TerminalRun.run(host, new Invocation(arguments.toArray(new String[0])), emergency);
    }

    private static List<String> forChart(Host host, Invocation invocation) throws IOException {
        PlotCommand command = PrintingRun.plotCommand(host);
        ParseResult given = parse(command.options(), invocation, Option.PLOT);
        ChartKind kind = PlotCommand.kind(given);
        Set<String> own = Set.of("--plot", PlotCommand.INTERACTIVE, FormulaTable.OPTION);
        List<String> words = words(given, own);
        for (OptionSpec option : given.matchedOptionsSet())
            if (!own.contains(option.longestName()) && !Chart.takes(option.longestName()))
                throw new IllegalArgumentException(option.longestName() + " is not for --interactive");
        Chart.checkOptions(kind, words);
        String name = given.matchedPositionalValue(0, "-");
        String start = "(plot--start '" + kind.word() + " " + quoted(words) + " ";
        String computed = command.formulaTable(given);
        if (computed != null)
            return List.of(
                    "--eval",
                    "(progn (switch-to-buffer \"*formula*\") (insert " + quoted(computed) + ") " + start + "nil))");
        if (name.equals("-")) return List.of("-", "--eval", start + "nil)");
        String file = absolute(host, name);
        FileSystem files = new LocalMachine().files();
        if (files.isRegular(file) || !files.exists(file) || files.isDirectory(file))
            PrintingCommand.openFile(files, file, name).close();
        else throw new IOException(name + ": Not a regular file; give it on standard input");
        return List.of("--eval", start + quoted(file) + ")");
    }

    private static List<String> forSketch(Host host, ParseResult given) throws IOException {
        List<String> words = words(given, Set.of("--sketch"));
        SketchMode.checkOptions(words);
        String name = given.matchedOptionValue("--sketch", "");
        if (name.equals("-")) throw new IllegalArgumentException("--sketch needs the name of a file to save in");
        String file = absolute(host, name);
        FileSystem files = new LocalMachine().files();
        if (files.exists(file)) PrintingCommand.openFile(files, file, name).close();
        return List.of("--eval", "(plot--start-sketch " + quoted(file) + " " + quoted(words) + ")");
    }

    private static CommandSpec sketchOptions() {
        CommandSpec spec = CommandSpec.create().name("stipple");
        spec.usageMessage()
                .customSynopsis("stipple --sketch FILE [OPTION...]")
                .description("Draw a curve with the mouse, and save it as rows of x and y.");
        PrintingCommand.addOption(spec, "--sketch", "FILE", "The file of the curve. It need not exist yet.");
        PrintingCommand.addOption(
                spec, "--xlim", "LOW,HIGH", "The ends of the x axis. The default is the curve's, or 0,1.");
        PrintingCommand.addOption(spec, "--ylim", "LOW,HIGH", "The ends of the y axis, likewise.");
        PrintingCommand.addOption(spec, "--title", "TEXT", "A title above the axes.");
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        return spec;
    }

    private static ParseResult parse(CommandSpec spec, Invocation invocation, Option command) {
        return PrintingCommand.parse(spec, PrintingRun.ownArguments(invocation.arguments(), command, spec));
    }

    /** The options that were given, but for these, as plot-buffer takes them. */
    private static List<String> words(ParseResult given, Set<String> except) {
        List<String> words = new ArrayList<>();
        for (OptionSpec option : given.matchedOptionsSet()) {
            String name = option.longestName();
            if (except.contains(name)) continue;
            if (option.arity().max() == 0) words.add(name);
            else for (String value : option.originalStringValues()) words.add(name + "=" + value);
        }
        return words;
    }

    private static String absolute(Host host, String name) {
        return name.startsWith("/") ? name : Names.child(host.directory(), name);
    }

    private static String quoted(List<String> words) {
        StringBuilder list = new StringBuilder("'(");
        for (String word : words) list.append(quoted(word));
        return list.append(')').toString();
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
