package stipple.app.braille.play;

import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.image.DitheredImage;
import stipple.app.braille.image.Toning;
import stipple.core.lisp.runtime.Host;

/** {@code stipple --image FILE}: prints a picture as braille. */
public final class ImageCommand extends PictureCommand {
    public ImageCommand(Host host) {
        super(host);
    }

    @Override
    public CommandSpec options() {
        CommandSpec spec = CommandSpec.create().name("stipple");
        spec.usageMessage()
                .customSynopsis("stipple --image FILE [OPTION...]")
                .description("Print a picture as dithered braille.");
        addOption(spec, "--image", "FILE", "A PNG, JPEG or GIF file, or - for standard input.");
        addImageOptions(spec);
        return spec;
    }

    @Override
    protected String picture(ParseResult given) throws IOException {
        String file = given.matchedOptionValue("--image", "-");
        CellSize size = size(given);
        Toning toning = toning(given);
        try (InputStream in = open(file)) {
            return lines(DitheredImage.read(in, file, size, toning).frame(0, ' '), colorCount(given));
        }
    }
}
