package stipple.app.braille.draw;

import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toSymbol;

import org.jspecify.annotations.Nullable;
import stipple.app.braille.image.Toning;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.display.Faces;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The options that say how an image becomes dots. */
@Feature("braille")
final class ImageSettings {
    /** The lightness, from 0 to 100, that gets half of an image's dots. With nil it is chosen from the image. */
    @Defvar(safe = "numberp")
    static final String THRESHOLD = "braille-image-threshold";

    /** What an image's contrast is multiplied by, once its levels are stretched. With nil the levels are left alone. */
    @Defvar(value = "1", safe = "numberp")
    static final String CONTRAST = "braille-image-contrast";

    /** How shades become dots: `diffusion', `ordered' or `none'. With `auto', stills get the first and animations the second. */
    @Defvar(value = "auto", safe = "symbolp")
    static final String DITHER = "braille-image-dither";

    /** Whether images get color. With `auto' they do when visited, and when inserted in a file named .ans. */
    @Defvar(value = "auto", safe = "symbolp")
    static final String COLOR = "braille-image-color";

    private final Lisp lisp;
    private final Lazy<Faces> faces;

    ImageSettings(Lisp lisp, Lazy<Faces> faces) {
        this.lisp = lisp;
        this.faces = faces;
    }

    /** Dots suit the terminal's background, or with {@code invert} the opposite one. In batch the background is paper. */
    Toning toning(boolean invert, boolean usuallyColored) {
        boolean dark = !lisp.host().batch() && faces.get().isDark();
        try {
            return new Toning(
                    dark != invert,
                    number(THRESHOLD),
                    number(CONTRAST),
                    Toning.Dithering.named(
                            lisp.isTrue(DITHER) ? toSymbol(lisp.value(DITHER)).toString() : "none"),
                    isSymbol(lisp.value(COLOR), "auto") ? usuallyColored : lisp.isTrue(COLOR));
        } catch (IllegalArgumentException badValue) {
            throw LispError.userError(String.valueOf(badValue.getMessage()));
        }
    }

    private @Nullable Double number(String variable) {
        return lisp.isTrue(variable) ? toDouble(lisp.value(variable)) : null;
    }
}
