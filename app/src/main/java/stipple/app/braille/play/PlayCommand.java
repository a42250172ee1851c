package stipple.app.braille.play;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.image.DitheredImage;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.runtime.Host;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.tty.output.Abilities;

/** {@code stipple --play FILE}: plays an animation in the shell. */
public final class PlayCommand extends PictureCommand {
    private static final int LARGEST_FILE = 128 << 20;
    private static final Pattern IMAGE_START = Pattern.compile("GIF8[79]a|\\x89PNG|\\xFF\\xD8\\xFF");

    public PlayCommand(Host host) {
        super(host);
    }

    @Override
    public CommandSpec options() {
        CommandSpec spec = CommandSpec.create().name("stipple");
        spec.usageMessage()
                .customSynopsis("stipple --play FILE [OPTION...]")
                .description(
                        "Play an animation until q or C-c. Of the options from --size on, only --color is for drawings too.");
        addOption(
                spec,
                "--play",
                "FILE",
                "A drawing whose frames are parted by form feeds, or a GIF; - is standard input.");
        addOption(spec, "--rate", "N", "Frames each second. The default is 8, or a GIF's own delays.");
        addOption(spec, "--loops", "N", "Stop after N rounds. The default is never, but 1 if output is no terminal.");
        addImageOptions(spec);
        return spec;
    }

    /** A single frame is printed, and stays. */
    @Override
    protected String picture(ParseResult given) throws IOException {
        double rate = number(given, "--rate", "8");
        if (rate < 0.01 || rate > 1000) throw new IllegalArgumentException("--rate must be from 0.01 to 1000");
        double loops = number(given, "--loops", "1");
        if (loops < 1 || loops % 1 != 0) throw new IllegalArgumentException("--loops must be a whole number from 1");
        int colors = colorCount(given);
        List<Player.Frame> frames = frames(given, 1 / rate);
        if (frames.size() == 1) return lines(frames.get(0).grid(), colors);
        boolean atTerminal = terminalSize() != null;
        if (atTerminal && "dumb".equals(host.environment().get("TERM")))
            throw new IOException("terminal type \"dumb\" cannot move the cursor; set TERM");
        Abilities own = Abilities.of(host.environment());
        new Player(
                        host.out(),
                        new Abilities(colors, own.attributes(), own.features(), own.repeatLimit()),
                        atTerminal ? ShellTerminal.open(host.environment()) : null)
                .play(frames, atTerminal && !given.hasMatchedOption("--loops") ? Long.MAX_VALUE : (long) loops);
        return "";
    }

    private List<Player.Frame> frames(ParseResult given, double seconds) throws IOException {
        String file = given.matchedOptionValue("--play", "-");
        byte[] bytes;
        try (InputStream in = open(file)) {
            bytes = in.readNBytes(LARGEST_FILE);
            if (in.read() >= 0) throw new IOException(file + ": Too large to play");
        }
        List<Player.Frame> frames = new ArrayList<>();
        if (IMAGE_START
                .matcher(new String(bytes, 0, Math.min(8, bytes.length), StandardCharsets.ISO_8859_1))
                .lookingAt()) {
            DitheredImage image =
                    DitheredImage.readAll(new ByteArrayInputStream(bytes), file, size(given), toning(given), () -> {});
            for (int delay : image.delays())
                frames.add(new Player.Frame(
                        image.frame(frames.size(), ' '), given.hasMatchedOption("--rate") ? seconds : delay / 100.0));
            return frames;
        }
        for (String option : IMAGE_OPTIONS)
            if (given.hasMatchedOption(option))
                throw new IllegalArgumentException(option + " is for images, and " + file + " is text");
        for (FrameMatrix grid :
                Grids.ofAns(TextDecoder.decode(bytes, Coding.UTF_8).text()))
            frames.add(new Player.Frame(grid, seconds));
        if (frames.isEmpty()) throw new IOException(file + ": There is nothing to play");
        return frames;
    }
}
