package stipple.app.kit.picture;

import java.io.IOException;
import java.io.InputStream;
import stipple.core.lisp.value.LispString;

/** Pictures as lines of braille. A character has two dots across and four down. */
public interface BraillePictures {
    /** Says where the dots are. */
    @FunctionalInterface
    interface Dots {
        boolean at(int x, int y);
    }

    /** A PNG, JPEG or GIF image, as large as fits so many characters. The name is for complaints. */
    LispString ofImage(InputStream image, String name, int columns, int rows) throws IOException;

    /** Each line ends with a newline. */
    String ofDots(int width, int height, Dots dots);
}
