package stipple.app.braille.play;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.image.Toning;
import stipple.app.braille.printing.PrintingCommand;
import stipple.core.display.ColorTable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.lisp.runtime.Host;
import stipple.tty.output.Abilities;

/** What --image and --play share: the options that say how an image becomes dots. */
abstract class PictureCommand extends PrintingCommand {
    static final List<String> IMAGE_OPTIONS =
            List.of("--size", "--invert", "--background", "--threshold", "--contrast", "--dither");

    PictureCommand(Host host) {
        super(host);
    }

    static void addImageOptions(CommandSpec spec) {
        addOption(
                spec,
                "--size",
                "WxH",
                "The characters to fit it into, keeping its shape. The default is the terminal, or else 80x24.");
        addOption(
                spec,
                "--background",
                "SHADE",
                "dark puts dots on the light parts, light on the dark ones. The default is the terminal's, or else light.");
        addOption(spec, "--invert", "", "The same as --background dark.");
        addOption(spec, "--threshold", "N", "The lightness, from 0 to 100, that gets half of the dots.");
        addOption(spec, "--contrast", "N", "Multiply the contrast by N. With none, the levels are not even stretched.");
        addOption(
                spec, "--dither", "KIND", "diffusion, ordered or none. The default, auto, is ordered for animations.");
        spec.addOption(OptionSpec.builder("--color")
                .type(String.class)
                .arity("0..1")
                .fallbackValue("always")
                .paramLabel("WHEN")
                .description("auto, always or never.")
                .build());
    }

    final Toning toning(ParseResult given) {
        String contrast = given.matchedOptionValue("--contrast", "1");
        // A few colours spoil a photo.
        int colors = colorCount(given);
        return new Toning(
                isDark(given),
                given.hasMatchedOption("--threshold") ? number(given, "--threshold", "") : null,
                contrast.equals("none") ? null : number(given, "--contrast", "1"),
                Toning.Dithering.named(given.matchedOptionValue("--dither", "auto")),
                colors >= 256
                        || (colors > 0
                                && given.matchedOptionValue("--color", "").equals("always")));
    }

    /** How many colours the output may use. */
    final int colorCount(ParseResult given) {
        int own = terminalSize() == null ? 0 : Abilities.of(host.environment()).colorCount();
        String when = given.matchedOptionValue("--color", "auto");
        return switch (when) {
            case "auto" -> own;
            case "always" -> own > 0 ? own : Abilities.TRUE_COLOR;
            case "never" -> 0;
            default -> throw new IllegalArgumentException("--color takes auto, always or never, not \"" + when + "\"");
        };
    }

    static double number(ParseResult given, String option, String fallback) {
        String text = given.matchedOptionValue(option, fallback);
        if (!text.matches("-?([0-9]+\\.?[0-9]*|\\.[0-9]+)"))
            throw new IllegalArgumentException(option + " takes a number, not \"" + text + "\"");
        return Double.parseDouble(text);
    }

    /** The grid's lines, in the nearest of so many colours. */
    static String lines(FrameMatrix grid, int colorCount) {
        FrameMatrix reduced = Grids.copy(
                grid,
                grid.columns(),
                grid.rows(),
                style -> colorCount == 0
                        ? Style.PLAIN
                        : Style.of(
                                nearest(Style.foreground(style), colorCount),
                                nearest(Style.background(style), colorCount),
                                Style.attributes(style)));
        return Grids.toAns(reduced);
    }

    private static int nearest(int color, int count) {
        boolean fits = count == Abilities.TRUE_COLOR || (!Style.isRgb(color) && Style.colorValue(color) < count);
        return fits ? color : ColorTable.nearest(ColorTable.toRgb(color), count);
    }

    private boolean isDark(ParseResult given) {
        boolean invert = given.hasMatchedOption("--invert");
        String shade = given.matchedOptionValue("--background", invert ? "dark" : "auto");
        if (invert && !shade.equals("dark")) throw new IllegalArgumentException("--invert means --background dark");
        return switch (shade) {
            case "dark" -> true;
            case "light" -> false;
            case "auto" -> terminalSize() != null && ShellTerminal.isDark(host.environment());
            default ->
                throw new IllegalArgumentException("--background takes dark, light or auto, not \"" + shade + "\"");
        };
    }
}
