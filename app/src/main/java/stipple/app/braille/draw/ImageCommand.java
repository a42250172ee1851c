package stipple.app.braille.draw;

import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.image.DitheredImage;
import stipple.app.braille.printing.Complaints;
import stipple.app.braille.printing.PrintingCommand;
import stipple.core.lisp.runtime.Host;

/** {@code stipple --image FILE}: prints a picture as braille. */
public final class ImageCommand extends PrintingCommand {
    public ImageCommand(Host host) {
        super(host);
    }

    @Override
    public CommandSpec options() {
        CommandSpec spec = CommandSpec.create().name("stipple");
        spec.usageMessage()
                .customSynopsis("stipple --image FILE [--size WxH] [--invert]")
                .description("Print a picture as dithered braille.");
        addOption(spec, "--image", "FILE", "A PNG, JPEG or GIF file, or - for standard input.");
        addOption(
                spec,
                "--size",
                "WxH",
                "The characters to fit it into, keeping its shape. The default is the terminal, or else 80x24.");
        addOption(spec, "--invert", "", "Put the dots on the light parts, as suits a dark terminal.");
        return spec;
    }

    @Override
    protected String picture(ParseResult given) throws IOException {
        String file = given.matchedOptionValue("--image", "-");
        CellSize size = size(given);
        String lack = Complaints.missingModule("java.desktop", "Reading a picture");
        if (lack != null) throw new IOException(lack);
        try (InputStream in = open(file)) {
            return DitheredImage.read(in, file, size, given.hasMatchedOption("--invert"))
                    .text(' ');
        }
    }
}
