package stipple.app.braille.draw;

import java.io.IOException;
import java.io.InputStream;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.image.DitheredImage;
import stipple.app.kit.picture.BraillePictures;
import stipple.core.declare.Adapter;
import stipple.core.file.io.StyledFormat;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;

/** Draws other features' pictures. */
@Adapter
final class SharedPictures implements BraillePictures {
    private final Lazy<ImageSettings> settings;
    private final Lazy<StyledFormat> format;

    SharedPictures(Lazy<ImageSettings> settings, Lazy<StyledFormat> format) {
        this.settings = settings;
        this.format = format;
    }

    @Override
    public LispString ofImage(InputStream image, String name, int columns, int rows) throws IOException {
        DitheredImage dithered = DitheredImage.read(
                image, name, new CellSize(columns, rows), settings.get().toning(false, true));
        return format.get().decode(Rope.of(Grids.toAns(dithered.frame(0, ' '))));
    }

    @Override
    public String ofDots(int width, int height, Dots dots) {
        StringBuilder text = new StringBuilder();
        for (int top = 0; top < height; top += Braille.DOTS_DOWN) {
            for (int left = 0; left < width; left += Braille.DOTS_ACROSS) {
                int bits = 0;
                for (int y = top; y < Math.min(height, top + Braille.DOTS_DOWN); y++)
                    for (int x = left; x < Math.min(width, left + Braille.DOTS_ACROSS); x++)
                        if (dots.at(x, y)) bits |= Braille.bit(x, y);
                text.append(bits == 0 ? ' ' : (char) (Braille.BLANK + bits));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
